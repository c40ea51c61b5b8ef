"""Questions answered from a tree. They take and give the engine's vertices."""
