"""The cut tree as the rows of an outline. Where there are more vertices than rows, a row stands for a subtree."""

from typing import NamedTuple

from igraph_dyncut._drawing.scene import Scene


class Link(NamedTuple):
    """A tree edge, seen from the end that is farther from the root."""

    vertex: int
    parent: int
    value: float


class Row(NamedTuple):
    vertex: int  # the one that gives the row its name
    size: int
    depth: int
    parent: int  # a row above; the first row is its own parent
    value: float  # of the tree edge to that row
    cut: bool  # whether that edge joins the two sides


def outline(scene: Scene, most_rows: int) -> list[Row]:
    """Each row comes after its parent, with its subtree directly below it. Takes O(n) for each row."""
    if not scene.n:
        return []
    links = _depth_first(scene)
    heads = _heads(scene, links, most_rows)
    rows: list[Row] = []
    members: list[list[int]] = []
    row_of: dict[int, int] = {}
    for vertex, parent, value in links:
        if vertex in heads:
            above = row_of.get(parent, 0)
            depth = rows[above].depth + 1 if rows else 0
            row_of[vertex] = len(rows)
            rows.append(Row(vertex, 1, depth, above, value, scene.separates(vertex, parent)))
            members.append([])
        members[row_of.setdefault(vertex, row_of[parent])].append(vertex)
    return [
        row._replace(vertex=max(group, key=lambda v: (v in scene.ends, scene.degrees[v])), size=len(group))
        for row, group in zip(rows, members, strict=True)
    ]


def _depth_first(scene: Scene) -> list[Link]:
    """From the vertex with the most tree edges, and along the highest value first."""
    neighbours: list[list[Link]] = [[] for _ in range(scene.n)]
    for u, v, value in sorted(scene.tree, key=lambda edge: edge[2]):
        neighbours[u].append(Link(v, u, value))
        neighbours[v].append(Link(u, v, value))
    root = max(range(scene.n), key=lambda vertex: len(neighbours[vertex]))
    links, waiting = [], [Link(root, root, 0)]
    while waiting:
        link = waiting.pop()
        links.append(link)
        waiting += (onward for onward in neighbours[link.vertex] if onward.vertex != link.parent)
    return links


def _heads(scene: Scene, links: list[Link], count: int) -> set[int]:
    """The top vertex of each group. The cut's tree edges part groups first, then those that part one most evenly."""
    if count >= scene.n:
        return set(range(scene.n))
    heads = {links[0].vertex}
    in_cut = {vertex for vertex, parent, _ in links if scene.separates(vertex, parent)}
    while len(heads) < count:
        below = [1] * scene.n  # within the group
        for vertex, parent, _ in reversed(links):
            if vertex not in heads:
                below[parent] += below[vertex]
        group_size, candidates = below.copy(), []
        for vertex, parent, value in links:
            if vertex not in heads:
                group_size[vertex] = group_size[parent]
                smaller = min(below[vertex], group_size[vertex] - below[vertex])
                candidates.append((vertex in in_cut, smaller, -value, vertex))
        heads.add(max(candidates)[-1])
    return heads
