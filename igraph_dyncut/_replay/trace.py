"""What each change of a replay cost."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Trace:
    """Arrays with one entry for each change. ``kinds`` holds the names in `KINDS`."""

    kinds: NDArray[np.str_]
    cuts: NDArray[np.int64]
    static_cuts: NDArray[np.int64]
    seconds: NDArray[np.float64]

    def totals(self, kind: str | None = None) -> dict[str, float]:
        """The sums over the changes of one kind, or over all."""
        chosen = self._of_kind(kind)
        return {
            "changes": int(chosen.sum()),
            "seconds": float(self.seconds[chosen].sum()),
            "cut_computations": int(self.cuts[chosen].sum()),
            "static_cut_computations": int(self.static_cuts[chosen].sum()),
        }

    def cumulative_ratio(self, kind: str | None = None) -> NDArray[np.float64]:
        """Dynamic over static cuts up to each change; NaN while a rebuild would have needed none."""
        chosen = self._of_kind(kind)
        static = np.cumsum(self.static_cuts * chosen)
        return np.divide(np.cumsum(self.cuts * chosen), static, out=np.full(len(static), np.nan), where=static > 0)

    def _of_kind(self, kind: str | None) -> NDArray[np.bool_]:
        return np.full(len(self.kinds), True) if kind is None else self.kinds == kind
