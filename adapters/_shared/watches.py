"""Callbacks on the value of a pair."""

from collections.abc import Callable

from igraph_dyncut._engine.answers import Value
from igraph_dyncut._engine.live_tree import LiveTree
from igraph_dyncut.adapters._shared.numbering import Pin


class Watch:
    """A running ``g.cuts.watch``. It ends with `cancel`, or when one of its vertices is deleted."""

    def __init__(self, source: Pin, target: Pin, value: Value, callback: Callable[[Value, Value], object]) -> None:
        self._source, self._target = source, target
        self._value = value
        self._callback: Callable[[Value, Value], object] | None = callback

    def cancel(self) -> None:
        """Stop calling back. Cancelling twice does no harm."""
        self._callback = None

    def _report(self, live: LiveTree) -> None:
        s, t = self._source.slot, self._target.slot
        if s is None or t is None or s == t:
            self.cancel()
        elif self._callback is not None and (value := live.current().value(s, t)) != self._value:
            old, self._value = self._value, value
            self._callback(old, value)


def report(watches: list[Watch], live: LiveTree) -> None:
    """Call every watch whose value changed, and then raise the first exception that a callback raised."""
    errors = []
    for watch in list(watches):
        try:
            watch._report(live)
        except Exception as error:
            errors.append(error)
    watches[:] = [watch for watch in watches if watch._callback is not None]
    if errors:
        raise errors[0]
