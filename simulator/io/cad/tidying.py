"""Makes a half section from CAD the outline that one would have typed. Points are z + i r, in mm."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from simulator.io.cad.curves import Curve, Loop, Region, through

SPECK = 2e-3  # mm: a side that is shorter is left from rounding
STRAIGHT = 2e-4  # mm that two lines may stand off the one that replaces them
# A line is meant to be square to the axis, or along it, if it is out by less than this in mm, and as a slope.
SQUARE, SQUARE_SLOPE = 5e-3, 1e-3
# So many equal chords of one circle, each turning by no more than this from the last, stand for an arc.
LEAST_FACETS, FACET = 4, math.radians(23)
DECIMALS = 5


def tidied(region: Region) -> tuple[Region, int]:
    """The region, with its holes in the order of z; and how many of its arcs were drawn as chords."""
    loops, faceted = [], 0
    for drawn in region.loops:
        loop = _merged(_closed([curve for curve in drawn if curve.length > SPECK]))
        if len(loop) < 2:
            continue
        smooth = _with_arcs(loop)
        faceted += sum(curve not in loop for curve in smooth)
        loops.append(_from_first_corner(_squared(smooth)))
    holes = sorted(loops[1:], key=lambda hole: (hole[0].start.real, hole[0].start.imag))
    return Region((*loops[:1], *holes)), faceted


def with_corners(loop: Sequence[Curve], corners: Sequence[complex]) -> Loop:
    """The loop with each curve's start at a new place."""
    ends = pairwise([*corners, *corners[:1]])
    return tuple(Curve(start, end, curve.sweep) for curve, (start, end) in zip(loop, ends, strict=True))


def _closed(chain: list[Curve]) -> list[Curve]:
    """Where a speck was taken out, the longer curve keeps its end."""
    before = chain[-1:] + chain[:-1]
    corners = [one.end if one.length > two.length else two.start for one, two in zip(before, chain, strict=True)]
    return list(with_corners(chain, corners))


def _merged(loop: list[Curve]) -> list[Curve]:
    loop, index = list(loop), 0
    while index < len(loop) and len(loop) > 2:
        both = _as_one(loop[index - 1], loop[index])
        if both is None:
            index += 1
        else:
            loop[index - 1] = both
            del loop[index]
    return loop


def _as_one(one: Curve, two: Curve) -> Curve | None:
    if one.start == two.end:
        return None
    if not one.sweep and not two.sweep:
        line = Curve(one.start, two.end)
        # The chords of a finely faceted arc are each almost in line with the next.
        return line if line.distance(one.end) < STRAIGHT and abs(_turn(one, two)) < 0.005 else None
    if one.sweep * two.sweep <= 0 or abs(one.sweep + two.sweep) > 1.001 * math.pi:
        return None
    return Curve(one.start, two.end, one.sweep + two.sweep) if abs(one.centre - two.centre) < SPECK else None


def _turn(one: Curve, two: Curve) -> float:
    """From the chord of one curve to that of the next."""
    return cmath.phase((two.end - two.start) * (one.end - one.start).conjugate())


def _are_facets(one: Curve, two: Curve) -> bool:
    return not one.sweep and not two.sweep and abs(_turn(one, two)) < FACET and abs(one.length / two.length - 1) < 0.05


def _with_arcs(loop: list[Curve]) -> list[Curve]:
    """Some programs save each arc as a polygon. Its corners would each raise the stress in a fillet."""
    first = next((index for index in range(len(loop)) if not _are_facets(loop[index - 1], loop[index])), 0)
    runs: list[list[Curve]] = []
    for curve in loop[first:] + loop[:first]:
        if runs and _are_facets(runs[-1][-1], curve):
            runs[-1].append(curve)
        else:
            runs.append([curve])
    return [curve for run in runs for curve in _arcs_of(run)]


def _arcs_of(run: list[Curve]) -> list[Curve]:
    if len(run) < LEAST_FACETS:
        return run
    middle = len(run) // 2
    if abs(sum(_turn(*pair) for pair in pairwise(run))) > math.pi:
        return _arcs_of(run[:middle]) + _arcs_of(run[middle:])
    arc = through(run[0].start, run[middle].start, run[-1].end)
    return [arc] if arc.sweep and all(arc.distance(chord.end) < SPECK for chord in run) else run


def _squared(loop: list[Curve]) -> Loop:
    corners = [curve.start for curve in loop]
    for index, curve in enumerate(loop):
        step, following = curve.end - curve.start, (index + 1) % len(loop)
        for along in (1, 1j):
            out = (step / along).imag
            if not curve.sweep and abs(out) < min(SQUARE, SQUARE_SLOPE * abs(step)):
                corners[index] += 0.5j * out * along
                corners[following] -= 0.5j * out * along
    rounded = [
        complex(round(corner.real, DECIMALS), round(corner.imag, DECIMALS) if corner.imag > SQUARE else 0.0)
        for corner in corners
    ]
    flat = [replace(curve, sweep=0.0) if abs(curve.sweep) * curve.length / 8 < 1e-5 else curve for curve in loop]
    return with_corners(flat, rounded)


def _from_first_corner(loop: Loop) -> Loop:
    """So that a body's mesh does not depend on the order in which it was drawn."""
    first = min(range(len(loop)), key=lambda index: (loop[index].start.real, loop[index].start.imag))
    return loop[first:] + loop[:first]
