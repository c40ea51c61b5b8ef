"""The follower of an igraph graph, and the one way each kind of mutation reaches it."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from igraph import Edge, EdgeSeq, Graph, GraphBase

from igraph_dyncut._engine.cutters import LIBRARY_CUT_WORK
from igraph_dyncut.adapters._igraph import host
from igraph_dyncut.adapters._shared.follower import BAD_CAPACITY, Edit, Follower, Judged

_Result = TypeVar("_Result")

_LOCAL_QUESTIONS = 6  # the kernel builds a tree for about this many of igraph's maximum flows


class Observer(Follower):
    reshapings = 0  # mutations that did more than append or reweight
    _questions = 0  # passed on to igraph since there last was a tree
    _credit = 0  # the work that a tree which the user never asked for may still cost
    _charged = 0

    def in_step(self, graph: Graph) -> bool:
        return self.synced and self.edge_count == graph.ecount() and len(self.numbering.slots) == graph.vcount()

    def follows(self, graph: Graph) -> bool:
        """Whether the coming mutation must be observed. A graph with no valid tree may be changed in any way."""
        if self.live is None:
            return False
        if self.in_step(graph):
            return True
        self.synced = False
        self.reshapings += 1
        if self.asked:
            try:
                self.load(*host.read(graph, self.capacity))
            except BAD_CAPACITY:
                return False
        else:
            self.drop()
        return self.synced

    def drop(self) -> None:
        self.synced = False
        self.live = None
        self._questions = 0

    def admit(self, edits: Iterable[Edit]) -> Judged | None:
        """Judge edits. Bad ones raise if the user has asked, and otherwise cost us the tree."""
        try:
            return self.judge(edits)
        except BAD_CAPACITY:
            if self.asked:
                raise
            self.drop()
            return None

    def commit(self, graph: Graph, judged: Judged | None) -> None:
        if judged is not None:
            self.synced = self.record(judged, graph.ecount())
            if self.synced or self.follows(graph):
                self.finish()
            if not self.asked:
                self._charge()

    def edit(self, graph: Graph, mutate: Callable[[], _Result], written: Iterable[int] = ()) -> _Result:
        """Run a mutation that appends edges or writes to the ``written`` ones. Bad capacities take it back."""
        attribute, first, names = self.capacity, graph.ecount(), graph.edge_attributes()
        olds = {edge: host.attribute_value(Edge(graph, edge), attribute) for edge in written}
        self.synced = False
        try:
            return mutate()
        finally:  # igraph may have failed half way, so what counts is what it did
            reentered = self.synced or self.live is None  # by the user's code in an argument, such as a generator
            edits = []
            for index in (*olds, *range(first, graph.ecount())):
                edge = Edge(graph, index)
                edits.append(
                    (index, edge.source, edge.target, olds.get(index, 0), host.attribute_value(edge, attribute))
                )
            try:
                judged = self.admit(edits)
            except BAD_CAPACITY:
                if graph.ecount() > first:
                    GraphBase.delete_edges(graph, range(first, graph.ecount()))
                if olds and attribute in names:
                    EdgeSeq(graph, list(olds))[attribute] = list(olds.values())
                for name in set(graph.edge_attributes()).difference(names):
                    del EdgeSeq(graph)[name]
                self.synced = not reentered
                raise
            if reentered:
                self.synced = False
                self.follows(graph)
                self.finish()
            else:
                self.commit(graph, judged)

    def removal(self, graph: Graph, edges: Iterable[int]) -> Judged:
        """The changes that deleting these distinct edges will make."""
        self.reshapings += 1
        edits = []
        for index in edges:
            edge = Edge(graph, index)
            edits.append((index, edge.source, edge.target, host.attribute_value(edge, self.capacity), 0))
        return self.judge(edits)

    def reshape(self, graph: Graph, mutate: Callable[[], _Result], renumber: Any = None) -> _Result:
        """Run a mutation that may change anything, and compare afterwards. ``renumber`` maps old ids to new ones."""
        self.reshapings += 1
        if not self.asked:
            self.drop()
        if not self.follows(graph):
            return mutate()
        saved, pinned = GraphBase.copy(graph), self.numbering.pinned()
        self.synced = False
        try:
            result = mutate()
            state = None if graph.is_directed() else host.read(graph, self.capacity)
        except BaseException:
            host.restore(graph, saved, only_grown=False)
            raise
        if state is not None:
            self.load(*state)
            for pin, vertex in pinned if renumber is not None else ():
                pin.slot = self.numbering.slots[renumber[vertex]]
            self.finish()
        return result

    def worth_a_tree(self, graph: Graph) -> bool:
        """Count one of igraph's own questions, and say whether they have cost as much as a tree by now."""
        self._questions += 1
        return self._questions > (_LOCAL_QUESTIONS if self.settings.backend == "local" else graph.vcount())

    def earn(self, graph: Graph) -> None:
        """The tree has saved igraph one maximum flow. Its credit never exceeds what a rebuild would cost."""
        assert self.live is not None and self.live.ready is not None
        most = self.live.rebuild_work(self.live.ready)
        saved = LIBRARY_CUT_WORK * (100 + graph.vcount() + graph.ecount())
        self._credit = min(most, self._credit + saved) if self._credit > 0 else most
        self._charged = self.live.work

    def _charge(self) -> None:
        if self.live is not None:
            self._credit -= self.live.work - self._charged
            self._charged = self.live.work
            if self._credit <= 0:
                self.drop()
