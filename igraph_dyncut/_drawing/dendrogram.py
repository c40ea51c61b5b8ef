"""The vertices in a row, such that the value of any pair is the least between neighbours on the way."""

from collections.abc import Sequence
from typing import NamedTuple

from scipy.cluster.hierarchy import DisjointSet

from igraph_dyncut._drawing.scene import TreeEdge


class Dendrogram(NamedTuple):
    order: list[int]
    values: list[float]  # between each vertex of the order and the next
    sizes: list[int]  # of the class that begins after each of those gaps


def dendrogram(n: int, tree: Sequence[TreeEdge]) -> Dendrogram:
    """Classes are joined along the tree from the highest value down, and laid out largest first. Takes O(n log n)."""
    # Classes 0 to n - 1 are the vertices, and class n + i is made by the i-th join.
    joins = sorted(tree, key=lambda edge: -edge[2])
    joined, class_of, sizes, halves = DisjointSet(range(n)), list(range(n)), [1] * n, []
    for u, v, _ in joins:
        first, second = class_of[joined[u]], class_of[joined[v]]
        joined.merge(u, v)
        class_of[joined[u]] = len(sizes)
        sizes.append(sizes[first] + sizes[second])
        halves.append((first, second))

    def parts(whole: int) -> list[int]:
        """What a class falls into above its value."""
        found, opened = [], [whole]
        for part in opened:
            if part >= n and joins[part - n][2] == joins[whole - n][2]:
                opened.extend(halves[part - n])
            else:
                found.append(part)
        return sorted(found, key=lambda part: (sizes[part], part))

    result = Dendrogram([], [], [])
    waiting: list[tuple[int, float | None]] = [(len(sizes) - 1, None)]
    while waiting:
        whole, gap_before = waiting.pop()
        if gap_before is not None:
            result.values.append(gap_before)
            result.sizes.append(sizes[whole])
        if whole < n:
            result.order.append(whole)
        else:
            *smaller, largest = parts(whole)
            waiting += [*((part, joins[whole - n][2]) for part in smaller), (largest, None)]
    return result
