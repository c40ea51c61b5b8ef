"""The same question under many assumed changes."""

import warnings
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

from numpy.typing import NDArray

from igraph_dyncut._analyses.fixed_graph import Ends
from igraph_dyncut._analyses.outages import Bundles, outages
from igraph_dyncut._analyses.sweep import Assumption, Pairs, Scenario, sweep
from igraph_dyncut._analyses.workers import Workers
from igraph_dyncut._engine.capacities import BAD_CAPACITY, to_capacity
from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._kernel import Failing
from igraph_dyncut._questions.host import Cut, Graph, Host, Partition, Vertex

NO_PAIR = "pairs must be a list of pairs, and {!r} is no pair; for one pair, write [(s, t)]"
_NO_CHANGE = "{!r} is no (u, v, capacity); for one scenario of one change, write [[(u, v, capacity)]]"
_TWO_SETS = "these two sets are read as two pairs; for one pair of sets, write [(S, T)]"


class _Misshapen(TypeError, ValueError):
    """It is both, as unpacking a list raises either."""


class ScenarioQuestions(Host[Vertex, Cut, Partition, Graph]):
    __slots__ = ()

    def sweep(
        self,
        scenarios: Iterable[Iterable[tuple[Any, Any, Any]]],
        pairs: Iterable[tuple[Any, Any]] | None = None,
        executor: Executor | None = None,
        *,
        progress: bool = False,
    ) -> NDArray[Any]:
        """The pairs' values under each scenario, as an array ``[scenario, pair]``. Each costs about an update.

        Args:
            scenarios: Lists of ``(u, v, capacity)``: the total capacity to assume between two vertices.
            pairs: What to ask in each, as the arguments of `value`. Without, the result is `mean` for each scenario.
            executor: A pool, or Dask's ``client.get_executor()``. Each worker builds the tree once.
            progress: Show a progress bar.

        >>> DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)]).sweep([[(0, 1, 1)], [(0, 2, 5)]], [(0, 2)]).tolist()
        [[1], [7]]
        """
        asked = self._asked(pairs)
        judged = [self._scenario(number, scenario) for number, scenario in enumerate(scenarios)]
        return sweep(self._upkeep(), judged, asked, Workers(executor, progress))

    def outages(
        self,
        pairs: Iterable[tuple[Any, Any]] | None = None,
        executor: Executor | None = None,
        *,
        vertices: bool = False,
        progress: bool = False,
    ) -> NDArray[Any]:
        """Each edge failing alone, parallel ones one by one, in the host's order.

        A pair costs a flow, and a detour for each edge of that. Without pairs, each edge costs an update.

        Args:
            pairs: With these, the result is an array ``[edge, pair]`` of values. Without, it is `mean` for each edge.
            vertices: Each vertex loses all its edges instead, and the result is ``[vertex, pair]``.
            executor, progress: As in `sweep`.

        >>> triangle = DynamicCutTree(3, [(0, 1, 4), (1, 2, 2), (0, 2, 1)])
        >>> triangle.outages([(0, 2)]).tolist(), triangle.outages([(0, 2)], vertices=True).tolist()
        ([[1], [2], [1]], [[0], [1], [0]])
        """
        if vertices not in (True, False):
            raise TypeError(f"vertices must be True or False, not {vertices!r}")
        asked, graph, table = self._asked(pairs), self._upkeep(), self._read().table
        edges, failing = Bundles.of(table, self._edge_of_rows(table)), Failing.VERTICES if vertices else Failing.EDGES
        return outages(graph, edges, failing, asked, Workers(executor, progress))

    def _asked(self, pairs: Iterable[Any] | None) -> Pairs | None:
        graph = self._upkeep()
        if pairs is None:
            return None
        asked = [self._pair_of_ends(graph, pair) for pair in pairs]
        if isinstance(pairs, tuple) and len(pairs) == 2 and all(isinstance(end, set | frozenset) for end in pairs):
            warnings.warn(_TWO_SETS, stacklevel=3)
        return asked

    def _pair_of_ends(self, graph: Upkeep, pair: Any) -> Ends | None:
        s, t = _parts(pair, 2, NO_PAIR)
        try:
            if isinstance(pair, str) and self._is_vertex(pair):
                raise _Misshapen  # though its two letters may be vertices too
            return None if s is None and t is None else self._ends(graph, s, t)
        except (TypeError, ValueError):
            if isinstance(pair, str) or self._is_vertex(pair):  # as the tuples of a NetworkX grid are
                raise _Misshapen(NO_PAIR.format(pair)) from None
            raise

    def _is_vertex(self, candidate: Any) -> bool:
        try:
            self._position(candidate)
        except (TypeError, ValueError):
            return False
        return True

    def _scenario(self, number: int, scenario: Any) -> Scenario:
        try:
            changes = scenario if isinstance(scenario, Iterable) else [scenario]
            return [
                Assumption(self._position(u), self._position(v), to_capacity(c, "the capacity of {!r}-{!r}", u, v))
                for u, v, c in (_parts(change, 3, _NO_CHANGE) for change in changes)
            ]
        except BAD_CAPACITY as error:
            raise type(error)(f"scenario {number}: {error}") from None


def _parts(given: Any, count: int, complaint: str) -> list[Any]:
    try:
        parts = [] if isinstance(given, str) and count != 2 else list(given)
    except TypeError:
        parts = []
    if len(parts) != count:
        raise _Misshapen(complaint.format(given))
    return parts
