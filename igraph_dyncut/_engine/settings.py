"""How a tree is to be kept."""

from dataclasses import dataclass
from numbers import Integral
from typing import Any

from igraph_dyncut._backends import Backend, find_backend


@dataclass(frozen=True)
class Settings:
    backend: str | Backend = "local"
    witnesses: bool = True
    witness_memory: int | None = None

    def __post_init__(self) -> None:
        find_backend(self.backend)
        if self.witnesses not in (True, False):
            raise TypeError(f"witnesses must be True or False, not {self.witnesses!r}")
        memory: object = self.witness_memory
        if memory is not None and not (isinstance(memory, Integral) and 0 <= int(memory) < 2**63):
            raise ValueError(f"witness_memory must be None or a whole number of bytes, not {memory!r}")

    def to_plain(self) -> dict[str, Any]:
        memory = None if self.witness_memory is None else int(self.witness_memory)
        return {"backend": self.backend, "witnesses": bool(self.witnesses), "witness_memory": memory}

    @staticmethod
    def from_plain(stored: dict[str, Any]) -> "Settings":
        return Settings(stored["backend"], stored["witnesses"], stored["witness_memory"])
