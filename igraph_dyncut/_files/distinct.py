"""Equal values in a large array. ``numpy.unique`` takes several times as long, and loses the order of appearance."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._kernel import number_keys

Indices = NDArray[np.signedinteger[Any]]

SLICE = 1 << 13  # rows at a time, so that temporary arrays stay in the cache
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def slices(count: int) -> Iterator[slice]:
    return (slice(start, min(start + SLICE, count)) for start in range(0, count, SLICE))


def number_by_appearance(keys: NDArray[Any]) -> tuple[Indices, Indices]:
    """The row at which each distinct key first stands, and for each row its key's index among those.

    Keys are objects, integers from 0 up, or have a multiple of 8 bytes.
    """
    if keys.dtype == object:
        seen: dict[Any, int] = {}
        keys = np.array([seen.setdefault(key, row) for row, key in enumerate(keys)], np.int64)
    elif keys.dtype.kind != "i":
        keys = _first_rows(keys.view(np.uint64) if keys.itemsize == 8 else keys)
    elif keys.max() > len(keys):
        keys = _first_rows(keys.astype(np.uint64))
    # The keys are now small enough to index a table.
    return number_keys(np.ascontiguousarray(keys), int(keys.max()) + 1)


def repeated(keys: NDArray[np.int64]) -> tuple[Indices, NDArray[np.bool_]]:
    """The rows whose key comes more than once, key by key, and which of them is its key's first. Spoils ``keys``."""
    row_bits = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + row_bits > 63:
        rows = np.argsort(keys, kind="stable")
        in_group, is_first = _groups(np.diff(keys[rows]) == 0)
        return rows[in_group], is_first
    # To sort numbers is several times faster than to argsort them, so each carries its row in its low bits.
    for part in slices(len(keys)):
        keys[part] = keys[part] << row_bits | np.arange(part.start, part.stop)
    keys.sort()
    is_as_next = [(keys[:-1][part] ^ keys[1:][part]) >> row_bits == 0 for part in slices(len(keys) - 1)]
    in_group, is_first = _groups(np.concatenate([np.empty(0, bool), *is_as_next]))
    return keys[in_group] & ((1 << row_bits) - 1), is_first


def fingerprints(keys: NDArray[Any]) -> NDArray[np.uint64]:
    """A hash of each key of a multiple of 8 bytes, which trailing zero bytes do not change."""
    hashes = np.zeros(len(keys), np.uint64)
    for word in keys.view(np.uint64).reshape(len(keys), keys.itemsize // 8).T[::-1]:
        hashes ^= word
        hashes *= _MIXER
        hashes ^= hashes >> np.uint64(32)
    return hashes * _MIXER


def sorted_set(values: NDArray[Any]) -> NDArray[Any]:
    ordered = np.sort(values)
    return ordered[np.append(True, ordered[1:] != ordered[:-1])]


def _index_type(count: int) -> type[np.signedinteger[Any]]:
    return np.int32 if count < 2**31 else np.int64


def _groups(is_as_next: NDArray[np.bool_]) -> tuple[Indices, NDArray[np.bool_]]:
    is_as_previous = np.append(False, is_as_next)
    places = np.flatnonzero(is_as_previous | np.append(is_as_next, False))
    return places, ~is_as_previous[places]


def _first_rows(keys: NDArray[Any]) -> Indices:
    """Each slot of a hash table goes to the first key that falls on it. The keys that lose play another round."""
    bits = len(keys).bit_length()
    owners = np.full(1 << bits, len(keys), _index_type(len(keys)))
    firsts: Indices = np.empty(len(keys), _index_type(len(keys)))
    has_lost = np.empty(len(keys), bool)
    for part in slices(len(keys)):
        # The table's size chooses the bits, so that keys which collided once part in the next round.
        slots = (fingerprints(keys[part]) << np.uint64(bits) >> np.uint64(64 - bits)).view(np.int64)
        np.minimum.at(owners, slots, np.arange(part.start, part.stop, dtype=owners.dtype))
        firsts[part] = owners[slots]
        has_lost[part] = keys[firsts[part]] != keys[part]
    losers = np.flatnonzero(has_lost)
    if len(losers):
        firsts[losers] = losers[_first_rows(keys[losers])]
    return firsts
