"""Snaps the seats and shoulders of bodies from CAD to what sits on them. Points are z + i r, in mm.

A CAD model has its seats at the middle of their tolerance, or rounded in another unit. Here a seat has its nominal
size, and the difference is a fit.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise

import shapely

from simulator.case.bearings.mounted import MountedBearing
from simulator.case.findings import Findings
from simulator.case.model import Body
from simulator.io.cad.curves import Curve, Loop, Region
from simulator.io.cad.tidying import with_corners

SHOULDER = 0.02  # mm by which a face may miss a ring
UNSAID = 2e-4  # mm: a change that is left from rounding, and no news
OUTWARD, INWARD = 1, -1  # the way in which a surface faces


def seat_reach(diameter: float) -> float:
    """By how much a seat's diameter may be off, in mm: 49 um at 40 mm, which takes in the classes f6 to p6."""
    return 0.025 + 6e-4 * diameter


@dataclass(frozen=True)
class Seat:
    """Where a surface that faces one way should lie: r = radius + slope (z - left), between two values of z."""

    left: float
    right: float
    radius: float
    faces: int
    slope: float = 0.0
    owner: str = ""  # what sits there, in words
    fit_key: str = ""

    def miss(self, point: complex) -> float:
        return point.imag - self.radius - self.slope * (point.real - self.left)

    def overlap(self, curve: Curve) -> float:
        """Along z; negative if the curve faces the other way. One that faces outward runs toward -z."""
        low, high = (curve.end, curve.start) if self.faces == OUTWARD else (curve.start, curve.end)
        return min(high.real, self.right) - max(low.real, self.left)

    def is_near(self, curve: Curve) -> bool:
        if curve.sweep or self.overlap(curve) <= SHOULDER:
            return False
        first, last = self.miss(curve.start), self.miss(curve.end)
        # A lead-in or a short flat beside the seat is no part of it.
        is_parallel = abs(last - first) < 2e-3 * curve.length
        return is_parallel and 2 * max(abs(first), abs(last)) <= seat_reach(2 * self.radius)


def bearing_seats(bearings: Mapping[str, MountedBearing]) -> list[Seat]:
    seats = []
    for name, mounted in bearings.items():
        bearing, owner = mounted.bearing, f"bearing {name}"
        left, right, bore = mounted.z - bearing.width / 2, mounted.z + bearing.width / 2, bearing.bore / 2
        rise = bearing.width / 2 / bearing.taper if bearing.taper else 0.0
        cones = [(bore, rise / bearing.width), (bore + rise, -rise / bearing.width)] if rise else []
        for radius, slope in [(bore, 0.0), *cones]:
            seats.append(Seat(left, right, radius, OUTWARD, slope, owner, f"bearings.{name}.shaft_fit"))
        seats.append(Seat(left, right, bearing.outer / 2, INWARD, 0.0, owner, f"bearings.{name}.housing_fit"))
    return seats


def seated(half: Region, seats: Iterable[Seat]) -> Seat | None:
    """A seat that the body has, under a good part of its width."""
    for seat in seats:
        if sum(seat.overlap(curve) for curve in half.loops[0] if seat.is_near(curve)) > 0.4 * (seat.right - seat.left):
            return seat
    return None


def snapped(
    halves: dict[str, Region], bodies: Mapping[str, Body], bearings: Mapping[str, MountedBearing], findings: Findings
) -> dict[str, Region]:
    """The half sections of the bodies from CAD, with each change said in a warning."""
    outlines = {name: half.loops[0] for name, half in halves.items()}
    keys = {name: f"{bodies[name].key}.drawing" for name in halves}
    for seat in bearing_seats(bearings):
        for name in halves:
            _snap_seat(outlines, name, seat, keys, findings, with_mates=True)
    for name, mounted in bearings.items():
        _snap_shoulders(outlines, name, mounted, keys, findings)
    for name in halves:
        for seat in _seats_on_others(name, bodies, outlines):
            _snap_seat(outlines, name, seat, keys, findings, with_mates=False)
    return {name: Region((outlines[name], *half.loops[1:])) for name, half in halves.items()}


def _snap_seat(
    outlines: dict[str, Loop], name: str, seat: Seat, keys: dict[str, str], findings: Findings, with_mates: bool
) -> None:
    """A spacer that is drawn line to line on the seat is a mate, and goes with it."""
    for line in [curve for curve in outlines[name] if seat.is_near(curve)]:
        miss = max(seat.miss(line.start), seat.miss(line.end), key=abs)
        if abs(miss) < 1e-9:
            continue
        for other in outlines if with_mates else (name,):
            moves = {
                index: (-1j * seat.miss(curve.start), -1j * seat.miss(curve.end))
                for index, curve in enumerate(outlines[other])
                if curve == line or (other != name and _lies_on(curve, line))
            }
            outlines[other] = _moved(outlines[other], moves, 1j)
        if abs(miss) > UNSAID:
            findings.warn(
                keys[name],
                f"the seat of {seat.owner} is drawn {2000 * miss:+.1f} um off its nominal diameter of "
                f"{2 * seat.radius:g} mm, and is snapped to that; the fit comes from {seat.fit_key} alone",
            )


def _lies_on(curve: Curve, line: Curve) -> bool:
    ends = (curve.start, curve.end)
    is_in_line = not curve.sweep and all(abs(line.at(line.fraction_at(end)) - end) < UNSAID for end in ends)
    low, high = sorted(map(line.fraction_at, ends))
    return is_in_line and low < 1 and high > 0


def _snap_shoulders(
    outlines: dict[str, Loop], bearing: str, mounted: MountedBearing, keys: dict[str, str], findings: Findings
) -> None:
    bore, outer = mounted.bearing.bore / 2, mounted.bearing.outer / 2
    for side in (-1, 1):
        z = mounted.z + side * mounted.bearing.width / 2
        for name, loop in outlines.items():
            moves = {}
            for index, face in enumerate(loop):
                # With the material on its left, a face that looks toward +z runs outward.
                low, high = (face.start, face.end) if side < 0 else (face.end, face.start)
                is_beside = not face.sweep and min(high.imag, outer) - max(low.imag, bore) > SHOULDER
                if is_beside and low.real == high.real and 1e-9 < abs(low.real - z) <= SHOULDER:
                    moves[index] = (complex(z - low.real), complex(z - low.real))
            outlines[name] = _moved(loop, moves, 1)
            miss = max((abs(move) for move, _ in moves.values()), default=0.0)
            if miss > UNSAID:
                message = f"a shoulder is drawn {1000 * miss:.1f} um off the face of bearing {bearing} at z = {z:g}"
                findings.warn(keys[name], f"{message}, and is snapped to that")


def _moved(loop: Loop, moves: dict[int, tuple[complex, complex]], direction: complex) -> Loop:
    """With the ends of some lines moved. A fillet or chamfer goes along whole, if the side beyond it can stretch."""
    count = len(loop)
    shifts: dict[int, complex] = {}
    for index, (at_start, at_end) in moves.items():
        for corner, step, shift in ((index, -1, at_start), (index + 1, 1, at_end)):
            shifts[corner % count] = shift
            corner_piece, beyond = loop[(index + step) % count], loop[(index + 2 * step) % count]
            if not _runs_along(corner_piece, direction) and _runs_along(beyond, direction):
                shifts.setdefault((corner + step) % count, shift)
    return with_corners(loop, [curve.start + shifts.get(index, 0) for index, curve in enumerate(loop)])


def _runs_along(curve: Curve, direction: complex) -> bool:
    return not curve.sweep and abs(((curve.end - curve.start) / direction).imag) < 1e-9


def _seats_on_others(name: str, bodies: Mapping[str, Body], outlines: dict[str, Loop]) -> Iterator[Seat]:
    """The cylinders of earlier or typed bodies that this one cuts into; or nearly meets, if there is a fit."""
    for other, body in bodies.items():
        if other in outlines and list(bodies).index(other) >= list(bodies).index(name):
            continue
        joined = bodies[name] if list(bodies).index(other) < list(bodies).index(name) else body
        for line in outlines.get(other) or _typed_lines(body):
            if not _runs_along(line, 1) or line.start.imag == 0:
                continue
            left, right = sorted((line.start.real, line.end.real))
            faces = OUTWARD if line.start.real < line.end.real else INWARD
            seat = Seat(left, right, line.start.imag, faces, 0.0, f"it on {other}", f"{joined.key}.fit")
            misses = [faces * seat.miss(curve.start) for curve in outlines[name] if seat.is_near(curve)]
            if misses and (joined.fit or max(misses) > -UNSAID):
                yield seat


def _typed_lines(body: Body) -> list[Curve]:
    """The straight sides of a body of sections or corners, with the material on their left."""
    shape = body.shape
    if shape.sections:
        stations = pairwise(accumulate((section.length for section in shape.sections), initial=shape.start))
        return [
            line
            for section, (left, right) in zip(shape.sections, stations, strict=True)
            for line in (
                Curve(complex(left, section.bore / 2), complex(right, section.bore / 2)),
                Curve(complex(right, section.outer / 2), complex(left, section.outer / 2)),
            )
        ]
    corners = shape.outline or []
    if len(corners) < 3:
        return []
    sides = [(one, two) for one, two in pairwise([*corners, corners[0]]) if two.via is None]
    lines = [Curve(complex(one.z, one.r), complex(two.z, two.r)) for one, two in sides]
    is_anticlockwise = shapely.LinearRing([(corner.z, corner.r) for corner in corners]).is_ccw
    return lines if is_anticlockwise else [line.reversed() for line in lines]
