"""Graph formats: each is read by its own rules or refused under its own name, and never taken for a table."""

from igraph_dyncut._files.formats.catalogue import FORMAT_NAMES, find_format, read_format

__all__ = ["FORMAT_NAMES", "find_format", "read_format"]
