"""The distinct values of a large array, in order of appearance. ``numpy.unique`` sorts, and takes far longer."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int64]

SLICE = 1 << 15  # rows at a time, so that temporary arrays stay in the cache
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def number_by_appearance(keys: NDArray[Any]) -> tuple[Indices, Indices]:
    """The row at which each distinct key first stands, and for each row its key's index among those.

    Keys are objects, or have a multiple of 8 bytes.
    """
    if keys.dtype == object:
        seen: dict[Any, int] = {}
        firsts = np.array([seen.setdefault(key, row) for row, key in enumerate(keys)], np.int64)
    else:
        firsts = _first_rows(keys.view(np.uint64) if keys.itemsize == 8 else keys)
    rows = np.flatnonzero(firsts == np.arange(len(keys)))
    indices = np.empty(len(keys), np.int64)
    indices[rows] = np.arange(len(rows))
    return rows, indices[firsts]


def fingerprints(keys: NDArray[Any]) -> NDArray[np.uint64]:
    """A hash of each key of a multiple of 8 bytes, which trailing zero bytes do not change."""
    hashes = np.zeros(len(keys), np.uint64)
    for word in keys.view(np.uint64).reshape(len(keys), keys.itemsize // 8).T[::-1]:
        hashes = (hashes ^ word) * _MIXER
        hashes ^= hashes >> np.uint64(32)
    return hashes * _MIXER


def sorted_set(values: NDArray[Any]) -> NDArray[Any]:
    ordered = np.sort(values)
    return ordered[np.append(True, ordered[1:] != ordered[:-1])]


def _first_rows(keys: NDArray[Any]) -> Indices:
    """Each slot of a hash table goes to the first key that falls on it. The keys that lose play another round."""
    bits = len(keys).bit_length()
    row_type = np.min_scalar_type(len(keys))
    owners = np.full(1 << bits, len(keys), row_type)
    firsts = np.empty(len(keys), np.int64)
    for start in range(0, len(keys), SLICE):
        some = keys[start : start + SLICE]
        # The table's size chooses the bits, so that keys which collided once part in the next round.
        slots = (fingerprints(some) << np.uint64(bits) >> np.uint64(64 - bits)).view(np.int64)
        np.minimum.at(owners, slots, np.arange(start, start + len(some), dtype=row_type))
        firsts[start : start + SLICE] = owners[slots]
    losers = np.flatnonzero(keys[firsts] != keys)
    if len(losers):
        firsts[losers] = losers[_first_rows(keys[losers])]
    return firsts
