"""The plain data in pickles. docs/design.md describes the format."""

from typing import Any

from igraph_dyncut._engine.settings import Settings

FORMAT = 1


def pack(settings: Settings, attributes: dict[str, Any], **fields: Any) -> dict[str, Any]:
    return {"format": FORMAT, **settings.to_plain(), **fields, "attributes": attributes}


def unpack(stored: Any, **kinds: Any) -> Settings:
    """Check a pickle's state, in which the named fields must be of the given types."""
    if not isinstance(stored, dict):
        raise ValueError(f"this pickle is damaged: its state is a {type(stored).__name__}")
    if stored.get("format") != FORMAT:
        raise ValueError(
            f"this pickle has format {stored.get('format')!r}, and this igraph-dyncut reads format {FORMAT}; upgrade it"
        )
    common = {"attributes": dict, "backend": object, "witnesses": bool, "witness_memory": int | None}
    for name, kind in {**common, **kinds}.items():
        if name not in stored or not isinstance(stored[name], kind):
            raise ValueError(f"this pickle is damaged: {name!r} is missing or of the wrong type")
    return Settings.from_plain(stored)
