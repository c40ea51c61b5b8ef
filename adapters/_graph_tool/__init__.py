"""The private parts of the graph-tool adapter."""
