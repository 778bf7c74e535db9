"""Finds the shoulders, grooves and press fits of a shaft in its outline, however that was drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from simulator.case.model import CaseData
from simulator.geometry.interfaces import BONDED
from simulator.geometry.layout import Layout
from simulator.geometry.outline import KINK, TOLERANCE, Point, Segment, loops_of
from simulator.geometry.tracing import FACET, turn

BESIDE = 20 * TOLERANCE  # mm from a step or a load, at which a section lies on one side of it
LEVEL = math.radians(10)  # a surface that slopes less is no flank of a notch
LEAST_SWEEP = math.radians(3)  # of a fillet
LONGEST_FACET = 0.1  # of its radius from the axis: a chord of a fillet that is drawn as a polygon

# A retaining ring's groove is no wider and no rounder than these times its depth, and no deeper than this share of its
# diameter (estimated from the sizes of DIN 471).
RING_WIDTH, RING_RADIUS, RING_DEPTH = 6.0, 0.5, 0.1


@dataclass(frozen=True)
class Notch:
    """A place at which the shaft is rated.

    Attributes
    ----------
    kind
        "shoulder", "groove", "ring-groove", "press-fit", "plain", or that of a `NotchTable`.
    fibre, planes
        The radius of its root, and the z of each section through it.
    radius
        Of its root; 0 if that is drawn sharp.
    depth, far_depth, width
        The heights of its higher and its lower flank, and how far apart these are.
    arcs
        Its fillets.
    source
        The part that is pressed on, or the key that gives it.
    """

    kind: str
    fibre: float
    planes: tuple[float, ...]
    radius: float | None = None
    depth: float = 0.0
    far_depth: float = 0.0
    width: float = 0.0
    is_in_bore: bool = False
    arcs: tuple[Segment, ...] = ()
    source: str | None = None


class _Piece(NamedTuple):
    """A segment of the outline, or the corner at its start. A `bend` is positive where the outline is concave."""

    segment: Segment
    is_corner: bool
    bend: float


class _Hollow(NamedTuple):
    """One concave stretch of the outline. `flanks` are the heights that it rises by, before and after its root."""

    root: Point
    side: int  # 1 on the outside, -1 in the bore
    radius: float
    flanks: tuple[float, float]
    pieces: tuple[_Piece, ...]


def drawn_notches(outline: Sequence[Segment]) -> list[Notch]:
    """Those on its outside and in its bore. Channels within it are not looked at."""
    hollows = list(_hollows(outline[loops_of(outline)[0]]))
    notches = []
    while hollows:
        hollow = hollows.pop(0)
        groove = _flat_groove(hollow, hollows[0]) if hollows else None
        if groove:
            hollows.pop(0)
        notches.append(groove or _notch(hollow))
    return notches


def _pieces(loop: Sequence[Segment]) -> list[_Piece]:
    """Corners and segments in turn, from the most convex corner, so that no hollow is cut in two."""
    pieces = []
    for before, segment in zip([loop[-1], *loop], loop, strict=False):
        bend = -float(turn(np.array(before.normal(1.0)), np.array(segment.normal(0.0))))
        pieces += [_Piece(segment, True, bend), _Piece(segment, False, -segment.sweep)]
    first = min(range(len(pieces)), key=lambda index: pieces[index].bend)
    return pieces[first:] + pieces[:first]


def _is_concave(pieces: list[_Piece], index: int) -> bool:
    """A smooth joint between two fillets belongs to them, and so does a chord between two slight corners."""
    piece, beside = pieces[index], (pieces[index - 1].bend, pieces[(index + 1) % len(pieces)].bend)
    if piece.bend > 1e-3:
        return True
    if piece.is_corner:
        return piece.bend > -LEAST_SWEEP and min(beside) > 1e-3
    is_chord = piece.segment.centre is None and piece.segment.length < LONGEST_FACET * piece.segment.middle[0]
    return is_chord and all(1e-3 < bend < FACET for bend in beside)


def _hollows(loop: Sequence[Segment]) -> Iterator[_Hollow]:
    pieces = _pieces(loop)
    for is_concave, numbers in groupby(range(len(pieces)), key=lambda index: _is_concave(pieces, index)):
        first, *rest = numbers
        last = first + len(rest)
        run = pieces[first : last + 1]
        is_curved = any(not piece.is_corner for piece in run)
        if not is_concave or sum(piece.bend for piece in run) < (LEAST_SWEEP if is_curved else KINK):
            continue
        # The root is where the surface is most nearly a cylinder.
        marks = [(piece.segment, share) for piece in run for share in ([0.0] if piece.is_corner else _shares(piece))]
        marks += [(pieces[first - 1].segment, 1.0)] if run[0].is_corner else []
        segment, share = max(marks, key=lambda mark: abs(mark[0].normal(mark[1])[0]))
        (r, z), side = segment.at(share).tolist(), 1 if segment.normal(share)[0] > 0 else -1
        ends = run[0].segment.start, run[-1].segment.start if run[-1].is_corner else run[-1].segment.end
        before = [piece.segment.reversed() for piece in reversed(pieces[:first]) if not piece.is_corner]
        after = [piece.segment for piece in pieces[last + 1 :] if not piece.is_corner]
        flanks = [side * (_top(end, way, side) - r) for end, way in zip(ends, (before, after), strict=True)]
        if r > TOLERANCE and max(flanks) > 10 * TOLERANCE:
            yield _Hollow((r, z), side, _radius(run), (max(flanks[0], 0.0), max(flanks[1], 0.0)), tuple(run))


def _shares(piece: _Piece) -> list[float]:
    """Of its length: its ends, and where an arc runs along the axis."""
    centre = piece.segment.centre
    level = piece.segment.fractions_at_z(centre[1]) if centre else []
    return [0.0, 1.0, *(share for share in level if 0 < share < 1)]


def _top(start: Point, way: list[Segment], side: int) -> float:
    """The radius at which a flank ends, followed away from its notch."""
    top = start[0]
    for segment in way:
        if side * (segment.end[0] - segment.start[0]) < math.sin(LEVEL) * segment.length:
            break
        top = segment.end[0]
    return top


def _radius(run: list[_Piece]) -> float:
    """The least; 0 at a sharp corner. Chords stand for the circle that they follow."""
    corners = [piece.bend for piece in run if piece.is_corner]
    arcs = [piece.segment.length / piece.bend for piece in run if not piece.is_corner and piece.bend]
    chords = [piece.segment.length for piece in run if not piece.is_corner and not piece.bend]
    if max(corners, default=0.0) > (FACET if chords else KINK):
        return 0.0
    return min(arcs + [length / max(corners) for length in chords], default=0.0)


def _notch(hollow: _Hollow) -> Notch:
    """Its section lies just off the root, on the side of the lower flank."""
    (r, z), (far_depth, depth) = hollow.root, sorted(hollow.flanks)
    away = hollow.side * (1 if hollow.flanks[0] > hollow.flanks[1] else -1)
    return Notch(
        "groove" if far_depth > 0.1 * depth else "shoulder",
        r,
        (z + away * BESIDE,),
        hollow.radius,
        depth,
        far_depth if far_depth > 10 * TOLERANCE else 0.0,
        is_in_bore=hollow.side < 0,
        arcs=tuple(piece.segment for piece in hollow.pieces if not piece.is_corner),
    )


def _flat_groove(one: _Hollow, two: _Hollow) -> Notch | None:
    """The groove that two corners make, if one narrow cylinder joins them; they are two shoulders otherwise."""
    floor = abs(two.root[1] - one.root[1])
    if one.side != two.side or abs(one.root[0] - two.root[0]) > 0.02 * floor + TOLERANCE:
        return None
    flanks, radius = (one.flanks[0], two.flanks[1]), min(one.radius, two.radius)
    if max(one.flanks[1], two.flanks[0]) > 0.1 * min(flanks):
        return None
    middle = one.root[0], (one.root[1] + two.root[1]) / 2
    groove = _notch(_Hollow(middle, one.side, radius, flanks, one.pieces + two.pieces))
    width, low = floor + one.radius + two.radius, groove.far_depth
    is_small = groove.depth <= min(2 * low, RING_DEPTH * 2 * groove.fibre)
    if is_small and width <= RING_WIDTH * low and radius <= RING_RADIUS * low:
        return replace(groove, kind="ring-groove", width=width)
    return groove if floor <= max(2 * radius, low) else None


def press_fits(case: CaseData, layout: Layout) -> Iterator[Notch]:
    """Each part that grips the shaft, with a section at both of its edges. One that has play or can slide does not."""
    assembly = layout.assembly
    for name, joint in assembly.joints.items():
        part, faces = layout.parts[name], (assembly.interfaces[number] for number in joint.seats)
        seats = [face for face in faces if face.joins("shaft") and face.touches]
        if not seats or (part.bearing and part.ring in case.bearings[part.bearing].bearing.missing):
            continue
        interference = seats[0].interference
        if interference > 0 or joint.kind == BONDED or (interference == 0 and joint.kind == "fixed"):
            ends = sorted((z, r) for face in seats for r, z in (face.line.start, face.line.end))
            outward = seats[0].line.normal()[0] * (1 if seats[0].first == "shaft" else -1)
            planes = ends[0][0] + BESIDE, ends[-1][0] - BESIDE
            yield Notch("press-fit", min(ends[0][1], ends[-1][1]), planes, is_in_bore=outward < 0, source=name)
