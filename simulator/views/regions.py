"""The picture that `check` draws of a DXF sheet on which a body's region, axis, half or unit is in doubt."""

import math
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from simulator.case.drawing_doubts import DrawingProblem, Sketch, point_in
from simulator.io.cad.curves import pairs
from simulator.io.cad.sheet import CENTRE, HIDDEN, VISIBLE
from simulator.views.paper import BLUE, GREY, INK, LETTER, RED, Plot, colour, styled
from simulator.views.words import printable

WIDTH, HEIGHT, MARGIN = 13.0, 7.0, 0.8  # inches, of each drawing
MOST_DRAWINGS, MOST_ENDS = 6, 200
STROKES: dict[str, Any] = {
    VISIBLE: {"colors": INK, "linewidths": 0.7},
    HIDDEN: {"colors": GREY, "linewidths": 0.6, "linestyles": "--"},
    CENTRE: {"colors": GREY, "linewidths": 0.6, "linestyles": "-."},
}
LABEL: Any = {"ha": "center", "va": "center", "fontweight": "bold", "zorder": 5}


@styled
def draw_regions(doubts: Sequence[DrawingProblem]) -> Plot:
    """Each sheet in its own coordinates, with the numbers and letters of its message. Loose ends are ringed."""
    shown, row = doubts[:MOST_DRAWINGS], HEIGHT + 1.1
    plot = Plot.sheet("Regions", "In the coordinates of each file.", row * len(shown), WIDTH)
    for number, doubt in enumerate(shown):
        title = printable(f"{doubt.key}: {doubt.message.partition(';')[0].splitlines()[0]}", int(WIDTH / LETTER / 1.2))
        axes = plot.place(MARGIN, 0.45 + number * row, WIDTH - MARGIN - 0.2, HEIGHT, title, "x")
        axes.set_ylabel("y")
        _draw_sketch(axes, doubt.sketch)
    return plot


def _draw_sketch(axes: Axes, sketch: Sketch) -> None:
    for kind, style in STROKES.items():
        lines = [pairs(stroke.curve.points) for stroke in sketch.sheet.strokes if stroke.kind == kind]
        axes.add_collection(LineCollection(lines, **style))
    labels: list[complex] = []
    for index, region in enumerate(sketch.regions):
        rings = (pairs([*(p for curve in loop for p in curve.points), loop[0].start]) for loop in region.loops)
        path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
        axes.add_patch(PathPatch(path, facecolor=colour(index), edgecolor=INK, linewidth=0.5, alpha=0.45))
        point = point_in(region)
        labels.append(_free_place(point, labels, sketch.sheet.size / 50))
        axes.plot(*np.transpose(pairs([point, labels[-1]])), color=INK, linewidth=0.5, marker=".", markersize=3)
        box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": colour(index)}
        axes.text(labels[-1].real, labels[-1].imag, str(index + 1), bbox=box, **LABEL)
    for letter, line in zip(ascii_uppercase, sketch.axes, strict=False):
        axes.plot(*np.transpose(pairs(line.points)), color=BLUE, linewidth=1.3, linestyle="-.")
        box = {"boxstyle": "circle,pad=0.2", "facecolor": "white", "edgecolor": BLUE}
        axes.text(line.end.real, line.end.imag, letter, color=BLUE, bbox=box, **LABEL)
    if sketch.loose_ends:
        ends = np.transpose(pairs(sketch.loose_ends[:MOST_ENDS]))
        axes.plot(*ends, "o", markerfacecolor="none", markeredgecolor=RED, markersize=9)
    axes.autoscale_view()
    axes.set_aspect("equal", adjustable="datalim")


def _free_place(point: complex, taken: list[complex], room: float) -> complex:
    """The point itself, or the nearest place above or below it that no other label covers."""
    places = (point + 1j * room * math.ceil(step / 2) * (-1) ** step for step in range(2 * len(taken) + 3))
    return next((place for place in places if all(abs(place - other) >= 0.99 * room for other in taken)), point)
