"""Lays a study's chart out in the coordinates of a small SVG. The page sets as many in a row as it has room for."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.studies.charts import Chart, Series
from simulator.views.words import printable

WIDTH, TOP, FLOOR, RIGHT = 320, 8, 178, 306
LETTER = 6.6  # the width of a figure
MOST_POINTS = 600  # of one series; of more, every so many are drawn


class Point(NamedTuple):
    x: float
    y: float
    note: str = ""


class Text(NamedTuple):
    x: float
    y: float
    words: str
    anchor: str = "middle"
    turn: int = 0


@dataclass(frozen=True)
class Line:
    """A series, as the `d` of an SVG path and as points."""

    label: str
    style: str
    colour: str
    path: str = ""
    points: list[Point] = field(default_factory=list)
    weight: float = 1.0


class ChartLayout:
    """The name of x is left to the page, where it can wrap."""

    width = WIDTH

    def __init__(self, chart: Chart) -> None:
        self._chart, self.title, self.below = chart, chart.title, chart.x.label
        names = [printable(text, 16) for text in chart.x.ticks.values()]
        longest = LETTER * max(map(len, names))
        self._left = round(max(46, 24 + LETTER * max(map(len, chart.y.ticks.values())))) if chart.y.ticks else 8
        is_crowded = (longest + 4) * len(names) > RIGHT - self._left
        self.height = FLOOR + (round(18 + 0.7 * longest) if is_crowded else 20)
        across, up = self._x(np.array(list(chart.x.ticks))), self._y(np.array(list(chart.y.ticks)))
        self.axes = f"M{self._left} {TOP}V{FLOOR}H{RIGHT}"
        self.grid = "".join([*(f"M{x} {TOP}V{FLOOR}" for x in across), *(f"M{self._left} {y}H{RIGHT}" for y in up)])
        self.texts = [
            Text(x + 3, FLOOR + 12, name, "end", -45) if is_crowded else Text(x, FLOOR + 15, name)
            for x, name in zip(across, names, strict=True)
        ]
        self.texts += [
            Text(self._left - 5, y + 4, own, "end") for y, own in zip(up, chart.y.ticks.values(), strict=True)
        ]
        self.texts.append(Text(11, (TOP + FLOOR) / 2, chart.y.label, turn=-90))
        self.lines = [self._line(series) for series in chart.series]
        self.legend = [_sample(series) for series in chart.series if series.label]

    def _x(self, values: Array) -> Array:
        return np.round(self._left + (RIGHT - self._left) * self._chart.x.share(values), 1)

    def _y(self, values: Array) -> Array:
        return np.round(FLOOR - (FLOOR - TOP) * self._chart.y.share(values), 1)

    def _line(self, series: Series) -> Line:
        x, y, path, points = self._x(series.x), self._y(series.y), "", list[Point]()
        match series.style:
            case "upright":
                path = "".join(f"M{own} {TOP}V{FLOOR}" for own in x)
            case "level":
                path = f"M{self._left} {y[0]}H{RIGHT}"
            case "columns":
                path = f"M{x[0]} {FLOOR}" + "".join(f"V{top}H{end}" for top, end in zip(y, x[1:], strict=True))
                path += f"V{FLOOR}Z"
            case "bars":
                path = "".join(
                    f"M{self._left} {at - 11:.1f}H{end}v22H{self._left}Z" for end, at in zip(x, y, strict=True)
                )
                points = [Point(self._left + 4, at, note) for at, note in zip(y, series.notes, strict=True)]
            case _:
                y = np.full(len(x), FLOOR) if series.style == "crosses" else y
                drawn = range(0, len(x), max(1, math.ceil(len(x) / MOST_POINTS)))
                if series.style in ("line", "dotted", "joined"):
                    path = _through(x[drawn], y[drawn])
                if series.style not in ("line", "dotted"):
                    points = [Point(x[n], y[n], series.notes[n] if series.notes else "") for n in drawn]
        points = [own for own in points if math.isfinite(own.y)]
        return Line(series.label, series.style, series.colour, path, points, series.weight)


def _through(x: Array, y: Array) -> str:
    """Broken where a value is missing."""
    known = np.isfinite(y)
    return "".join(f"{'L' if n and known[n - 1] else 'M'}{x[n]} {y[n]}" for n in np.flatnonzero(known))


def _sample(series: Series) -> Line:
    """For the legend, in a box of 22 by 14."""
    path = {"columns": "M4 2h14v10H4Z", "dots": "", "rings": "", "crosses": ""}.get(series.style, "M0 7H22")
    has_point = series.style in ("dots", "joined", "rings", "crosses")
    return Line(series.label, series.style, series.colour, path, [Point(11, 7)] if has_point else [])
