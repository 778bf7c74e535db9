"""What a drawing leaves in doubt, with all that `check` needs to draw it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import shapely
from shapely.ops import polylabel

from simulator.errors import Problem
from simulator.io.cad.curves import Curve, Region
from simulator.io.cad.sheet import Sheet

MOST_LISTED = 40


@dataclass(frozen=True, eq=False)
class Sketch:
    """A sheet with numbered regions, lettered axes, and the ends of lines that meet nothing."""

    sheet: Sheet
    regions: Sequence[Region] = ()
    axes: Sequence[Curve] = ()
    loose_ends: Sequence[complex] = ()


class DoubtError(Exception):
    """`message` reads on from the file's name, and says what to write."""

    def __init__(self, message: str, sketch: Sketch) -> None:
        super().__init__(message)
        self.message, self.sketch = message, sketch


@dataclass(frozen=True)
class DrawingProblem(Problem):
    """An error that a picture explains."""

    sketch: Sketch = field(compare=False, repr=False)


def point_in(region: Region) -> complex:
    """Well within it, and with as few digits as that allows."""
    polygon = region.polygon
    thickness = 2 * polygon.area / polygon.length
    deepest = polylabel(polygon, max(thickness / 5, polygon.length / 2000))
    if not polygon.contains(deepest):
        deepest = polygon.representative_point()
    digits = max(0, math.ceil(-math.log10(shapely.distance(polygon.boundary, deepest))))
    return complex(round(deepest.x, digits), round(deepest.y, digits))


def written(point: complex, digits: int = 7) -> str:
    """As in a case file."""
    return f"[{round(point.real, digits) + 0.0:.12g}, {round(point.imag, digits) + 0.0:.12g}]"


def listed(lines: Iterable[str]) -> str:
    return "".join(f"\n    {line}" for line in lines)


def numbered(regions: Sequence[Region], hatched: int = 0) -> str:
    """A line for each region, with what to write for it. The first so many are hatched."""
    lines = []
    for number, region in enumerate(regions[:MOST_LISTED], 1):
        left, low, right, high = region.polygon.bounds
        about = f"{right - left:.4g} by {high - low:.4g}" + (", hatched" if number <= hatched else "")
        lines.append(f"{number}: inside = {written(point_in(region))}   ({about})")
    if len(regions) > MOST_LISTED:
        lines.append(f"and {len(regions) - MOST_LISTED} smaller ones")
    return listed(lines)
