"""The routines of Hartmann and Wagner, "Dynamic Gomory-Hu Tree Construction: fast and simple" (2013).

Lemmas, corollaries and theorems carry the paper's numbers. Each update routine starts from a cut tree of the graph
before the change, with the network already changed, and leaves a cut tree whose edges are all fat.
"""

import heapq

from igraph_dyncut._engine.cutters import NO_VERTEX, Cutter
from igraph_dyncut._engine.prover import Prover
from igraph_dyncut._kernel import Network, Tree


class Routines:
    def __init__(self, network: Network, tree: Tree, cutter: Cutter, prover: Prover | None) -> None:
        self._network = network
        self._tree = tree
        self._cutter = cutter
        self._prover = prover

    def cut_tree(self) -> None:
        """Algorithm 1, from any valid intermediate tree (Theorem 1)."""
        tree, cutter = self._tree, self._cutter
        for edge in tree.gather_nodes(self._network):
            if cutter.takes_over():
                return
            value, side = cutter.cut(edge)
            tree.split(edge, value, side)  # Lemma 3 bends the cut, and Lemma 2 keeps the cut pairs
        tree.draw_all_fat()

    def insert_vertex(self, b: int, neighbour: int) -> None:
        """A new vertex is a component, so an edge of cost 0 to any other vertex will do."""
        self._tree.grow(self._network.vertex_count())
        if neighbour != NO_VERTEX:
            self._tree.add_leaf(b, neighbour)

    def delete_vertex(self, b: int) -> int:
        """All tree edges at an isolated vertex cost 0, so they may end anywhere. Returns a vertex that remains."""
        return self._tree.dissolve(b)

    def increase_or_insert(self, b: int, d: int, old: int, delta: int) -> bool:
        """The capacity of {b,d} rose from ``old`` by ``delta``. Returns whether witnesses prove the result."""
        tree, cutter = self._tree, self._cutter
        connectivity = tree.value(b, d)
        if connectivity == 0:  # Lemma 4: a new bridge
            tree.replace_cheapest(b, d, delta)
            return False
        tree.shift_path(b, d, delta)
        if connectivity == old:  # Corollaries 1 and 2: a bridge
            return False
        if self._prover and self._prover.prove():
            return True

        doubtful = tree.path(b, d)  # Lemma 1 (i): all other edges stay
        cutter.start()
        if self._prover:
            self._draw_thin_if_invalid(doubtful, self._prover)
        else:
            tree.draw_thin(doubtful)
        tree.reuse_cheapest(b, d)  # Corollary 1: one minimum b-d cut stays
        self.cut_tree()
        return False

    def _draw_thin_if_invalid(self, edges: list[int], prover: Prover) -> None:
        """The smoothness that the paper's conclusion announces: every cut that is still minimal stays fat."""
        tree, cutter, witnesses = self._tree, self._cutter, prover.witnesses
        unproven = [edge for edge in edges if not witnesses.proven(edge)]
        tree.draw_thin(unproven)
        for edge in unproven:
            if witnesses.refuted(edge):
                continue
            if cutter.takes_over():
                return
            if cutter.cut(edge)[0] == tree.edge(edge)[2]:
                tree.draw_fat([edge])

    def decrease_or_delete(self, b: int, d: int, old: int, delta: int) -> bool:
        """Algorithm 2: {b,d} fell from ``old`` by ``delta``. Returns whether witnesses prove the result."""
        tree, cutter = self._tree, self._cutter
        is_bridge = tree.value(b, d) == old  # Corollary 2
        tree.shift_path(b, d, -delta)  # Lemma 1 (ii)
        if is_bridge:  # Lemma 5
            return False
        if not self._prover:
            tree.draw_all_thin()
        elif self._prover.prove():
            return True
        else:
            tree.draw_thin(self._prover.witnesses.unproven())
        tree.draw_fat(tree.path(b, d))

        cutter.start()
        flanks = tree.flanks(b, d)  # the paper's L, for each vertex on the path
        queue = [step for v in flanks for step in self._thin_steps(v)]
        heapq.heapify(queue)
        # Lemma 6: the subtree behind an edge that stays is valid as a whole, so its edges never enter the queue.
        while queue:
            edge = heapq.heappop(queue)[1]
            u, v, connectivity = tree.edge(edge)
            if u in flanks:
                u, v = v, u
            if flanks[v] >= connectivity or self._network.capacity(u, v) == connectivity:  # Lemma 7, Corollary 3
                tree.draw_fat([edge])
                continue
            if cutter.takes_over():
                break
            value, side = cutter.cut(edge, v)
            tree.draw_fat([edge])
            if value < connectivity:
                tree.set_value(edge, value)
                for step in self._thin_steps(u):  # u is about to join the path
                    heapq.heappush(queue, step)
                tree.reconnect(edge, v, side)  # Theorem 2 and Lemma 3 bend the cut
                flanks = tree.flanks(b, d)
        tree.draw_all_fat()
        return False

    def _thin_steps(self, v: int) -> list[tuple[int, int]]:
        """The thin edges at a vertex, keyed so that a heap gives the most expensive first."""
        return [(-self._tree.edge(edge)[2], edge) for edge in self._tree.thin_edges_at(v)]
