"""The version of the plain data in pickles. docs/design.md describes the formats."""

from typing import Any

FORMAT = 1


def check_format(stored: dict[str, Any]) -> None:
    if stored.get("format") != FORMAT:
        raise ValueError(
            f"this pickle has format {stored.get('format')!r}, and this igraph-dyncut reads format {FORMAT}; upgrade it"
        )
