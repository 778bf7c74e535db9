"""Polygons, outlines and arrows on matplotlib's axes."""

from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from shapely.geometry.polygon import orient

from simulator.arrays import Array
from simulator.geometry.outline import Segment
from simulator.views.paper import INK

STANDING = "#dedad2"  # the colour of a part that stands still


def fill(axes: Axes, region: shapely.Geometry, colour: str, *, turned: bool = True, **style: Any) -> None:
    """A region in r and z is `turned`, so that z runs to the right."""
    for polygon in (part for part in shapely.get_parts(region) if part.area):
        # A hole is left empty only if it runs against the outside.
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(orient(polygon))]
        path = Path.make_compound_path(*(Path(ring[:, ::-1] if turned else ring, closed=True) for ring in rings))
        # `add_patch` would spend most of the drawing's time on limits that are set already.
        axes.add_artist(PathPatch(path, **{"facecolor": colour, "edgecolor": INK, "linewidth": 0.5, **style}))


def trace(segments: list[Segment]) -> Array:
    """(2, points) of one line that is broken between the segments."""
    shares = np.append(np.linspace(0, 1, 9), np.nan)
    return np.vstack([np.zeros((0, 2)), *(s.at(shares if s.centre else shares[[0, -2, -1]]) for s in segments)]).T


def arrow(axes: Axes, tail: Any, tip: Any) -> None:
    style = {"arrowstyle": "-|>", "color": INK, "linewidth": 1.4, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tip, tail, arrowprops=style, annotation_clip=False)
