"""The regions of a DXF sheet that could be a body: what is hatched, and what its visible lines enclose."""

import cmath
import math
import re
from collections import Counter
from collections.abc import Collection
from functools import cached_property
from itertools import compress

import numpy as np
import shapely
from scipy.spatial import KDTree

from simulator.case.findings import advice
from simulator.io.cad.curves import Curve, Region, line_of, pairs
from simulator.io.cad.errors import CadError
from simulator.io.cad.network import Network, enclosed, healed
from simulator.io.cad.sheet import CENTRE, HIDDEN, VISIBLE, Sheet, Stroke

# Layers whose names say what they are for, in English and German, once digits and signs are taken out.
CENTRE_LAYER = re.compile(r"(cent(er|re)|ax[ie]s|cl|mittel|achsen?)(lines?|linien?|marks?)?(iso|ansi)?")
NOTE_LAYER = re.compile(
    r"(dims?|dimensions?|bema(ss)?ung|defpoints|texts?|notes?|annotations?|title(block)?|border|construction|hidden)"
    r"(lines?)?(iso|ansi)?"
)
LEAST_HATCH_LINES = 6
SMALL = 1e-3  # of the largest region's area: such as the head of an arrow
PAPER = (1.25, 1.6)  # the length over the width of a sheet's frame, from US letter to US tabloid


class Regions:
    """Of the layers that are named; by default of all that are switched on and are not for notes; and `added` lines.

    Attributes
    ----------
    hatched, faces
        The hatched regions, and all that lines enclose; each largest first.
    centre_lines, hidden_lines
        Of any layer.
    """

    def __init__(self, sheet: Sheet, layers: Collection[str] | None, *added: Curve) -> None:
        self.sheet, self.named_layers = sheet, _named_layers(sheet, layers)
        shown = [stroke for stroke in sheet.strokes if self._is_shown(stroke.layer)]
        self.centre_lines = [stroke.curve for stroke in shown if self._kind(stroke) == CENTRE]
        self.hidden_lines = [stroke.curve for stroke in shown if self._kind(stroke) == HIDDEN]
        drawn = [stroke.curve for stroke in shown if self._kind(stroke) == VISIBLE and self._is_used(stroke.layer)]
        hatching = _hatch_lines(drawn, sheet.gap)
        outlines = [curve for curve in drawn if curve not in hatching]
        self.lines, self._gaps = healed([*outlines, *added], sheet.tolerance, sheet.gap)
        self.network = Network(self.lines, sheet.tolerance)
        self.faces = _faces(self.network, sheet)
        self.hatched = self._hatched(hatching)

    def _is_shown(self, layer: str) -> bool:
        return layer.casefold() in self.named_layers or layer.casefold() not in self.sheet.switched_off

    def _is_used(self, layer: str) -> bool:
        return layer.casefold() in self.named_layers if self.named_layers else not NOTE_LAYER.fullmatch(_letters(layer))

    def _kind(self, stroke: Stroke) -> str:
        if stroke.layer.casefold() in self.named_layers:
            return stroke.kind
        if CENTRE_LAYER.fullmatch(_letters(stroke.layer)):
            return CENTRE
        return HIDDEN if _letters(stroke.layer).startswith("hidden") else stroke.kind

    def _hatched(self, hatching: set[Curve]) -> list[Region]:
        sheet = self.sheet
        hatches = [hatch for hatch in sheet.hatches if self._is_shown(hatch.layer) and self._is_used(hatch.layer)]
        found = []
        for hatch in [hatch for hatch in hatches if hatch.is_pattern] or hatches:
            curves, gaps = healed(hatch.curves, sheet.tolerance, sheet.gap)
            self._gaps |= gaps
            found += enclosed(curves, sheet.tolerance)
        if hatching:
            middles = shapely.multipoints(pairs(line.at(0.5) for line in hatching))
            found += [face for face in self.faces if face.polygon.intersects(middles)]
        largest = max((region.polygon.area for region in found + self.faces), default=0.0)
        has_pattern = bool(hatching) or any(hatch.is_pattern for hatch in hatches)
        kept: list[Region] = []
        for region in sorted(found, key=_by_size):
            is_speck = not has_pattern and region.polygon.area < 10 * SMALL * largest
            if not is_speck and not any(overlap(region.polygon, other.polygon) > 0.99 for other in kept):
                kept.append(region)
        return kept

    @cached_property
    def all(self) -> list[Region]:
        """The hatched regions, then the faces that are not hatched."""
        hatching = shapely.union_all([region.polygon for region in self.hatched])
        bare = [face for face in self.faces if face.polygon.intersection(hatching).area < 0.9 * face.polygon.area]
        return self.hatched + bare

    @cached_property
    def views(self) -> list[shapely.Polygon]:
        """The outline of each group of faces that hang together, within the sheet's frame."""
        together = shapely.union_all([face.polygon for face in self.faces if not is_frame(face)])
        return [shapely.Polygon(part.exterior) for part in shapely.get_parts(together)]

    @cached_property
    def end_views(self) -> list[shapely.Polygon]:
        """Those views that are circles."""
        return [view for view in self.views if 4 * math.pi * view.area > 0.995 * view.length**2]

    def widest_gap(self, region: Region) -> float:
        """Of those that were closed in its outline, in the file's unit."""
        places = shapely.points(np.reshape(pairs(self._gaps), (-1, 2)))
        is_on = shapely.dwithin(region.polygon.boundary, places, self.sheet.gap)
        return max(compress(self._gaps.values(), is_on), default=0.0)

    def has_hidden_lines(self, region: Region) -> bool:
        """Within it. Some programs draw the back of each visible edge as a hidden one too."""
        core = region.polygon.buffer(-self.sheet.gap)
        return any(core.intersects(line_of(line)) for line in self.hidden_lines)

    def is_in_end_view(self, region: Region) -> bool:
        return any(view.contains(region.polygon.representative_point()) for view in self.end_views)

    @cached_property
    def loose(self) -> list[Curve]:
        return self.network.loose()

    def loose_ends(self) -> list[complex]:
        """The ends of lines that meet nothing: first those that almost meet another such end."""
        counts = Counter(end for edge in self.network.edges for end in (edge.start, edge.end))
        ends = [end for end, count in counts.items() if count == 1]
        if len(ends) < 2:
            return ends
        distances = KDTree(pairs(ends)).query(pairs(ends), k=2)[0][:, 1]
        return [ends[index] for index in np.argsort(distances, kind="stable")]

    def layers(self) -> list[str]:
        """Those with visible lines or hatches."""
        strokes = (stroke.layer for stroke in self.sheet.strokes if self._kind(stroke) == VISIBLE)
        return sorted({*strokes, *(hatch.layer for hatch in self.sheet.hatches)})

    def open_outlines(self) -> list[shapely.Polygon]:
        """The convex hull of each group of loose lines that hang together."""
        lines = shapely.buffer([line_of(edge) for edge in self.loose], self.sheet.tolerance, quad_segs=1)
        return [group.convex_hull for group in shapely.get_parts(shapely.union_all(lines))]


def _faces(network: Network, sheet: Sheet) -> list[Region]:
    """Without the slivers between lines that were meant to coincide."""
    faces = [face for face in network.faces if face.area > 10 * sheet.tolerance * face.length]
    return sorted(map(network.region, faces), key=_by_size)


def overlap(one: shapely.Polygon, two: shapely.Polygon) -> float:
    """The area that two polygons share, over that which they cover."""
    common = one.intersection(two).area
    return float(common / (one.area + two.area - common)) if common else 0.0


def is_frame(face: Region) -> bool:
    """Whether it has the shape of a sheet of paper, less a title block, and has something drawn within."""
    left, low, right, high = face.polygon.bounds
    short, long = sorted((right - left, high - low))
    is_square = all(not c.sweep and abs(math.sin(2 * cmath.phase(c.end - c.start))) < 1e-6 for c in face.loops[0])
    fills = shapely.Polygon(face.polygon.exterior).area > 0.7 * short * long
    # The holes in a part are cooling channels, and are small.
    holes = max((math.dist(ring.bounds[:2], ring.bounds[2:]) for ring in face.polygon.interiors), default=0.0)
    return is_square and fills and PAPER[0] < long / short < PAPER[1] and holes > 0.2 * long


def _by_size(region: Region) -> tuple[float, float, float]:
    """Largest first; of two alike, the upper."""
    return -float(f"{region.polygon.area:.6g}"), -region.polygon.bounds[3], region.polygon.bounds[0]


def _letters(layer: str) -> str:
    return re.sub(r"[^a-z]", "", layer.casefold())


def _named_layers(sheet: Sheet, layers: Collection[str] | None) -> set[str]:
    known = sorted({stroke.layer for stroke in sheet.strokes} | {hatch.layer for hatch in sheet.hatches})
    for layer in layers or ():
        if layer.casefold() not in map(str.casefold, known):
            raise CadError(f'has nothing on a layer "{layer}"; {advice(layer, known[:60])}')
    return {layer.casefold() for layer in layers or ()}


def _hatch_lines(curves: list[Curve], gap: float) -> set[Curve]:
    """A hatch that was saved as lines: many of them at one slant. Unlike chamfers, they do not end at corners."""
    slants: dict[float, set[Curve]] = {}
    ends = KDTree(np.reshape(pairs({end for curve in curves for end in (curve.start, curve.end)}), (-1, 2)))
    counts = Counter(end for curve in set(curves) for end in (curve.start, curve.end))
    for curve in curves:
        slant = round(math.degrees(cmath.phase(curve.end - curve.start)), 1) % 180
        if curve.sweep or not 20 < slant % 90 < 70:
            continue
        own = (curve.start, curve.end)
        if any(counts[end] == 1 and len(ends.query_ball_point(pairs([end])[0], gap)) == 1 for end in own):
            slants.setdefault(round(slant, 1), set()).add(curve)
    return {curve for family in slants.values() if len(family) >= LEAST_HATCH_LINES for curve in family}
