"""How a tree is to be kept."""

from dataclasses import dataclass
from numbers import Integral
from typing import Any

from igraph_dyncut._backends import Backend, LocalBackend, find_backend


@dataclass(frozen=True)
class Settings:
    backend: str | Backend = "local"
    witnesses: bool = True
    witness_memory: int | None = None
    eager: bool = False
    progress: bool = False

    def __post_init__(self) -> None:
        find_backend(self.backend)
        for name in ("witnesses", "eager", "progress"):
            if getattr(self, name) not in (True, False):
                raise TypeError(f"{name} must be True or False, not {getattr(self, name)!r}")
            object.__setattr__(self, name, bool(getattr(self, name)))
        memory: object = self.witness_memory
        if memory is not None:
            if not (isinstance(memory, Integral) and 0 <= int(memory) < 2**63):
                raise ValueError(f"witness_memory must be None or a whole number of bytes, not {memory!r}")
            object.__setattr__(self, "witness_memory", int(memory))

    @property
    def by_solver(self) -> bool:
        """Whether cuts go through the strategy interface, and not straight to the kernel."""
        return type(find_backend(self.backend)) is not LocalBackend

    def to_plain(self) -> dict[str, Any]:
        return dict(vars(self))

    @staticmethod
    def from_plain(stored: dict[str, Any]) -> "Settings":
        later = {name: stored.get(name, False) for name in ("eager", "progress")}
        return Settings(stored["backend"], stored["witnesses"], stored["witness_memory"], **later)
