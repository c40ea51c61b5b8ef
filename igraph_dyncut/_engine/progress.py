"""A progress bar for builds."""

from typing import Any

from igraph_dyncut._libraries import library


class ProgressBar:
    """It appears at the first report, which a short build never makes."""

    def __init__(self) -> None:
        self._bar: Any = None

    def __call__(self, done: int, total: int) -> None:
        if self._bar is None:
            self._bar = library("tqdm").tqdm(desc="cut tree", total=total, unit=" cuts", leave=False)
        self._bar.total = total
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
