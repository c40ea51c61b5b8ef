"""What can be worked out from a graph and its tree. Vertices are positions."""
