"""What a study's plot shows, apart from how it is drawn: as a PNG file, and in the report."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from simulator.arrays import Array

RED, AMBER, GREY, INK = "#b2182b", "#b87800", "#666666", "#222222"
# Red and amber are kept for the checks.
COLOURS = ("#0072b2", "#009e73", "#6a3d9a", "#56b4e9", "#cc79a7", "#8c6d31", "#444444", "#9bb82e", "#17becf", "#999999")
LEAST_SPAN = 0.005  # of its values: an axis that showed less would magnify the solver's last digits
MOST_DECADES = 5  # that are labelled

# "joined" is dots on a line, and "rings" go round the dots of another series. "crosses" lie on the x axis. The x of
# "columns" are their edges. "bars" run from 0 to each x. An "upright" or a "level" crosses the whole chart.
Style = Literal["line", "dotted", "dots", "joined", "rings", "crosses", "columns", "bars", "upright", "level"]


@dataclass(frozen=True)
class Scale:
    """An axis: its words with their unit, its two ends, and the text at each tick."""

    label: str
    low: float
    high: float
    ticks: dict[float, str]
    is_log: bool = False
    is_named: bool = False

    @classmethod
    def over(cls, label: str, values: Array, is_log: bool = False, is_count: bool = False) -> "Scale":
        """With round ticks. A count starts at 0."""
        from matplotlib.ticker import MaxNLocator  # a study that is not saved draws nothing

        low, high = float(np.nanmin(values)), float(np.nanmax(values))
        if is_log:
            first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
            decades = [10.0**power for power in range(first, last + 1, math.ceil((last - first + 1) / MOST_DECADES))]
            return cls(label, 10 ** (first - 0.1), 10 ** (last + 0.1), _labelled(decades, is_log), is_log)
        middle, span = (low + high) / 2, max(high - low, LEAST_SPAN * max(abs(low), abs(high))) or 1.0
        low, high = (0.0, max(1.06 * high, 1.0)) if is_count else (middle - 0.56 * span, middle + 0.56 * span)
        ticks = MaxNLocator(5, steps=[1, 2, 5, 10], integer=is_count, min_n_ticks=3).tick_values(low, high)
        return cls(label, low, high, _labelled([float(tick) for tick in ticks if low <= tick <= high], is_log))

    @classmethod
    def named(cls, label: str, names: Sequence[str], most: int = 12) -> "Scale":
        """At 0, 1, 2 and so on. Of more than `most`, only some are written."""
        ticks = {float(number): names[number] for number in range(0, len(names), math.ceil(len(names) / most))}
        return cls(label, -0.5, len(names) - 0.5, ticks, is_named=True)

    def share(self, values: Array | float) -> Array:
        """0 at its low end, and 1 at the other."""
        along = np.log if self.is_log else np.asarray
        return np.asarray((along(values) - along(self.low)) / (along(self.high) - along(self.low)))


def _labelled(ticks: list[float], is_log: bool) -> dict[float, str]:
    """Thousands are written as k, millions as M and so on, where the figures would be long."""
    greatest = max(map(abs, ticks))

    def text(tick: float) -> str:
        for size, prefix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")) if greatest >= 1e5 and tick else ():
            if (tick if is_log else greatest) >= size:
                return f"{tick / size:.6g}{prefix}"
        return f"{tick if is_log else round(tick / greatest, 12) * greatest + 0.0:.6g}"

    return {tick: text(tick) for tick in ticks}


@dataclass(frozen=True)
class Series:
    """`label` is for the legend, and may be empty. `notes` has a text for each point, shown on pointing at it."""

    label: str
    style: Style
    colour: str
    x: Array = field(default_factory=lambda: np.empty(0))
    y: Array = field(default_factory=lambda: np.empty(0))
    notes: Sequence[str] = ()
    weight: float = 1.0  # of its line and dots: each curve is thinner than the one beneath it, so that equal ones show


@dataclass(frozen=True)
class Chart:
    title: str
    x: Scale
    y: Scale
    series: Sequence[Series]


@dataclass(frozen=True)
class Plate:
    """Charts that belong together: one PNG file, and one chapter of the report."""

    file: str
    heading: str
    caption: str
    charts: Sequence[Chart]


def colour(number: int) -> str:
    return COLOURS[number % len(COLOURS)]
