"""Benchmarks of igraph-dyncut. Run `python -m benchmarks --help` in the checkout."""
