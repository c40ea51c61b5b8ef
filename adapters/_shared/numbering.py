"""A host's vertex ids, which shift, against the engine's slots, which do not."""

from collections.abc import Callable, Collection
from weakref import WeakSet

import numpy as np
from numpy.typing import NDArray


class Pin:
    """Stays with a vertex through renumbering. Its slot is None once the vertex is gone."""

    def __init__(self, slot: int) -> None:
        self.slot: int | None = slot


class Numbering:
    def __init__(self) -> None:
        self.slots: list[int] = []  # by host id
        self._spare: list[int] = []
        self._pins: WeakSet[Pin] = WeakSet()
        self._arrays: tuple[NDArray[np.int64], NDArray[np.int64]] | None = None

    def append(self, count: int) -> list[int]:
        """Give slots to new vertices at the end, and return them."""
        self._arrays = None
        bound = len(self.slots) + len(self._spare)
        fresh = [self._spare.pop() for _ in range(min(count, len(self._spare)))]
        fresh += range(bound, bound + count - len(fresh))
        self.slots += fresh
        return fresh

    def remove(self, ids: Collection[int], fill_from_end: bool = False) -> list[int]:
        """Free and return the slots of distinct vertices. The ids above move down, or the last one fills the gap."""
        self._arrays = None
        freed = [self.slots[vertex] for vertex in ids]
        for vertex in sorted(ids, reverse=True):
            if fill_from_end:
                self.slots[vertex] = self.slots[-1]
            del self.slots[-1 if fill_from_end else vertex]
        self._spare += freed
        self._unpin(set(freed))
        return freed

    def resize(self, count: int) -> None:
        """Keep the first ``count`` ids or add more, and mend what an interrupted change has left half done."""
        self._arrays = None
        self.slots = list(dict.fromkeys(self.slots))
        self._spare = sorted(set(range(max(self.slots + self._spare, default=-1) + 1)).difference(self.slots))
        self._unpin(set(self._spare))
        self.append(max(count - len(self.slots), 0))
        self.remove(range(count, len(self.slots)))

    def slot_array(self) -> NDArray[np.int64]:
        return self._both_arrays()[0]

    def id_array(self) -> NDArray[np.int64]:
        """Host ids by slot."""
        return self._both_arrays()[1]

    def pin(self, vertex: int) -> Pin:
        pin = Pin(self.slots[vertex])
        self._pins.add(pin)
        return pin

    def pinned(self) -> list[tuple[Pin, int]]:
        """The pins with the ids of their vertices."""
        return [(pin, int(self.id_array()[pin.slot])) for pin in self._pins if pin.slot is not None]

    def save(self) -> Callable[[], None]:
        """Returns a function that puts the numbering back as it is now."""
        slots, spare, pins = list(self.slots), list(self._spare), [(pin, pin.slot) for pin in self._pins]

        def restore() -> None:
            if slots != self.slots:
                self._unpin(set(self.slots).difference(slots))
                self._arrays = None
            self.slots, self._spare = slots, spare
            for pin, slot in pins:
                pin.slot = slot

        return restore

    def _unpin(self, freed: set[int]) -> None:
        for pin in self._pins:
            if pin.slot in freed:
                pin.slot = None

    def _both_arrays(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        if self._arrays is None:
            slots = np.array(self.slots, np.int64)
            ids = np.full(len(slots) + len(self._spare), -1, np.int64)
            ids[slots] = np.arange(len(slots))
            self._arrays = slots, ids
        return self._arrays
