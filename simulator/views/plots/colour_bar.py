"""A map's colours in bands, and their bar. A scale that is cut off says so on the picture."""

from dataclasses import dataclass
from functools import cached_property

import matplotlib
import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap

from simulator.arrays import Array, Mask
from simulator.views.paper import WIDTH, Plot
from simulator.views.scales import ABOVE, BELOW, Quantity, cut_off, levels_between, scale_ends

ROOM = WIDTH - 1.9  # inches left of the bar
MARK = "#00b8d4"  # the colour of the ring round a peak
BANDS = 16  # at most
SINGULAR = " * At a sharp corner or the edge of a contact: it grows with a finer mesh, and is no strength figure."


@dataclass(frozen=True)
class ColourBar:
    """`low` and `high` are the true ends of what is shown. `darkest` is the share of the colours that is left out."""

    quantity: Quantity
    levels: Array
    low: float
    high: float
    darkest: float = 0.0

    @classmethod
    def of(
        cls,
        quantity: Quantity,
        values: Array,
        areas: Array | None = None,
        rings: Mask | None = None,
        darkest: float = 0.0,
    ) -> "ColourBar":
        levels = levels_between(quantity, *scale_ends(quantity, values, areas, rings), BANDS)
        return cls(quantity, levels, float(values.min()), float(values.max()), darkest)

    @property
    def extend(self) -> str:
        """Which ends are cut off, as matplotlib calls them."""
        below, above = self.low < self.levels[0] - self._hair, self.high > self.levels[-1] + self._hair
        return "both" if below and above else "min" if below else "max" if above else "neither"

    @property
    def _hair(self) -> float:
        return 1e-3 * float(self.levels[1] - self.levels[0])

    def held(self, values: Array) -> Array:
        """Within each end that is not cut off: a body that is held at that value would be left blank."""
        low = -np.inf if self.extend in ("min", "both") else self.levels[0] + self._hair
        high = np.inf if self.extend in ("max", "both") else self.levels[-1] - self._hair
        return np.clip(values.astype(float), low, high)

    @cached_property
    def colours(self) -> ScalarMappable:
        count = len(self.levels) - 1
        shares = self.darkest + (1 - self.darkest) * (np.arange(count) + 0.5) / count
        bands = ListedColormap(matplotlib.colormaps[self.quantity.colours](shares))
        return ScalarMappable(BoundaryNorm(self.levels, count), bands.with_extremes(over=ABOVE, under=BELOW))

    def paint(self, values: Array) -> Array:
        """(..., red, green and blue)."""
        return np.asarray(self.colours.to_rgba(self.held(values)))[..., :3]

    def draw(self, plot: Plot, top: float, height: float, note_at: float) -> None:
        """At the right of a sheet; the note on a scale that is cut off stands so many inches from its top."""
        axes, every = plot.place(ROOM + 0.9, top, 0.16, height), 1 + len(self.levels) // 9
        ticks = self.levels[np.rint(self.levels / (self.levels[1] - self.levels[0])) % every == 0]
        plot.colorbar(self.colours, cax=axes, ticks=ticks, extend=self.extend)
        axes.minorticks_off()
        axes.set_title(
            self.quantity.unit, fontweight="normal", loc="left", y=1.0 if self.extend in ("neither", "min") else 1.06
        )
        note = cut_off(self.quantity, self.levels, self.low, self.high)
        if note:
            plot.text(1 - 0.1 / WIDTH, 1 - note_at / plot.get_figheight(), note, ha="right", va="center", fontsize=8)
