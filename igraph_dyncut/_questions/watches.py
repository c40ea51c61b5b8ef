"""Callbacks on the value of a pair, and the pins that keep hold of vertices while their positions shift."""

from collections.abc import Callable

from igraph_dyncut._engine.capacities import Value
from igraph_dyncut._engine.upkeep import Upkeep


class Pin:
    """Stays with a vertex through renumbering. Its position is None once the vertex is gone."""

    def __init__(self, position: int, kernel_id: int) -> None:
        self.position: int | None = position
        self.kernel_id = kernel_id  # finds the vertex again after the what_if() in which the pin was made


class Watch:
    """A running ``cuts.watch``. It ends with `cancel`, or when one of its vertices is deleted.

    >>> tree = DynamicCutTree(2, [(0, 1, 4)])
    >>> watch = tree.watch(0, 1, print)
    >>> watch.cancel()
    >>> tree.set_capacity(0, 1, 5)
    """

    def __init__(self, source: Pin, target: Pin, value: Value, callback: Callable[[Value, Value], object]) -> None:
        self._source, self._target = source, target
        self._value = value
        self._callback: Callable[[Value, Value], object] | None = callback

    def cancel(self) -> None:
        """Stop calling back. Cancelling twice does no harm."""
        self._callback = None

    def _report(self, graph: Upkeep) -> None:
        s, t = self._source.position, self._target.position
        if s is None or t is None or s == t:
            self.cancel()
        elif self._callback is not None and _differ(value := graph.value(s, t), self._value):
            old, self._value = self._value, value
            self._callback(old, value)


def _differ(new: Value, old: Value) -> bool:
    # A fraction anywhere in the graph turns a long integer into the nearest float, and that is no change.
    return new != old if type(new) is type(old) else float(new) != float(old)


def report(watches: list[Watch], graph: Callable[[], Upkeep | None]) -> None:
    """Call every watch whose value changed, and then raise the first exception that a callback raised."""
    errors = []
    for watch in list(watches):
        try:
            if upkeep := graph():  # a callback may have left the graph in any state
                watch._report(upkeep)
        except Exception as error:
            errors.append(error)
    watches[:] = [watch for watch in watches if watch._callback is not None]
    if errors:
        raise errors[0]
