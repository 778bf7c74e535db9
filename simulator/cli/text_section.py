"""A machine's half section in a terminal's letters. Each is two square dots, one above the other."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
import shapely
from rich.text import Text

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.geometry.outline import polygon_of
from simulator.geometry.rings import element_sections, ring_outline
from simulator.views.subject import Subject
from simulator.views.words import printable

# Neighbouring bodies take turns at the shades.
TURNING, STANDING = ("steel_blue", "sky_blue3"), ("grey50", "grey62", "grey42")
RING, ELEMENT = "dark_goldenrod", "gold1"


def _shapes(subject: Subject) -> Iterator[tuple[shapely.Polygon, str]]:
    """In (r, z), with their colours; each lies over those before it."""
    case, layout = subject.case, subject.layout
    for number, (name, part) in enumerate(layout.parts.items() if layout else ()):
        shades = TURNING if layout and layout.assembly.sides[name] == case.operation.rotating else STANDING
        if not part.bearing:
            yield part.polygon, shades[number % len(shades)]
    for mounted in case.bearings.values():
        yield from ((polygon_of(ring_outline(mounted.bearing, ring, mounted.z)), RING) for ring in (INNER, OUTER))
        yield from ((section, ELEMENT) for section in element_sections(mounted.bearing, mounted.z))


def text_section(subject: Subject, columns: int, rows: int) -> Text:
    """To scale, with z to the right, in at most so many letters; below it the bearings' names."""
    shapes = list(_shapes(subject))
    _, left, top, right = shapely.total_bounds([shape for shape, _ in shapes])
    size = max((right - left) / columns, top / (2 * (rows - 1)))  # mm, of a dot
    across, down = max(1, round((right - left) / size)), 2 * int(np.ceil(top / size / 2 - 1e-9))
    z, r = np.meshgrid(left + size * (np.arange(across) + 0.5), size * (np.arange(down)[::-1] + 0.5))
    colours = np.full(z.shape, "", dtype=object)
    for shape, colour in shapes:
        # A wall that is thinner than a dot would have gaps.
        colours[shapely.contains_xy(shape.buffer(0.25 * size, quad_segs=1), r, z)] = colour
    drawn = Text(no_wrap=True)
    for upper, lower in zip(colours[::2], colours[1::2], strict=True):
        for (above, below), run in groupby(zip(upper, lower, strict=True)):
            letter = "▀" if above else "▄" if below else " "
            drawn.append(letter * len(list(run)), f"{above} on {below}" if above and below else above or below)
        drawn.append("\n")
    names = ""
    for name, mounted in sorted(subject.case.bearings.items(), key=lambda entry: entry[1].z):
        names = names.ljust(round((mounted.z - left) / size - len(name) / 2)) + f"{printable(name, 20)} "
    return drawn.append(names[:columns])
