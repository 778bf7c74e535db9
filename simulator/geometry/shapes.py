"""The outline of a body, from its sections, its corners or its mesh."""

import math
from collections.abc import Sequence
from itertools import accumulate, chain

from simulator.case.findings import Findings
from simulator.case.model import Body
from simulator.case.schema.bodies import Section
from simulator.geometry.drawn import checked_loop, drawn_loop, hole_loops
from simulator.geometry.outline import TOLERANCE, Point, Segment, lines, polygon_of, rounded
from simulator.geometry.tracing import trace


def body_outline(body: Body, findings: Findings) -> tuple[Segment, ...] | None:
    """Round the outside and then round each hole, or None after an error."""
    shape, key = body.shape, body.key
    outline_key = f"{key}.drawing" if shape.drawing else f"{key}.outline"
    if body.mesh is not None:
        return tuple(chain(*trace(body.mesh)))
    if shape.sections is not None:
        before, key = len(findings.errors), f"{key}.sections"
        _check_sections(shape.sections, key, findings)
        if len(findings.errors) > before:
            return None
        outside = checked_loop(_stepped(shape.sections, shape.start, key, findings), key, findings)
    else:
        assert shape.outline is not None
        outside = drawn_loop(shape.outline, outline_key, findings)
    if outside is None:
        return None
    least = polygon_of(outside).bounds[0]
    if least < -TOLERANCE:
        findings.error(outline_key, f"an arc swings out to r = {least:.4g}; keep it on this side of the axis")
        return None
    holes = hole_loops(outside, shape.holes, f"{body.key}.holes", findings)
    return None if holes is None else tuple(chain(outside, *holes))


def _check_sections(sections: Sequence[Section], key: str, findings: Findings) -> None:
    for index, section in enumerate(sections):
        previous = sections[index - 1]
        if section.bore >= section.outer - 10 * TOLERANCE:
            message = f"{section.bore:g} mm must be less than the outer diameter of {section.outer:g} mm"
            findings.error(f"{key}.{index}.bore", message)
        elif index and previous.outer > previous.bore and not _shared_wall(previous, section) > 0:
            findings.error(
                f"{key}.{index}",
                f"diameters {section.bore:g} to {section.outer:g} mm do not meet the previous section's "
                f"{previous.bore:g} to {previous.outer:g} mm; make them overlap, or use a body of its own",
            )


def _shared_wall(first: Section, second: Section) -> float:
    return min(first.outer, second.outer) - max(first.bore, second.bore)


def _stepped(sections: Sequence[Section], start: float, key: str, findings: Findings) -> list[Segment]:
    stations = list(accumulate((section.length for section in sections), initial=start))
    fillets = [section.fillet for section in sections]
    outside, on_outside = _profile([section.outer / 2 for section in sections], stations, fillets, 1)
    inside, on_inside = _profile([section.bore / 2 for section in sections], stations, fillets, -1)
    for index, fillet in enumerate(fillets):
        if fillet and index not in on_outside | on_inside:
            findings.error(
                f"{key}.{index}.fillet",
                f"there is no inner corner with room for {fillet:g} mm at z = {stations[index]:g}; a fillet "
                "rounds the step at its section's start, and must be shorter than the section that it lies on",
            )
    back = [segment.reversed() for segment in reversed(inside)]
    return [
        *outside,
        *lines([outside[-1].end, back[0].start]),
        *back,
        *lines([back[-1].end, outside[0].start]),
    ]


def _profile(
    radii: list[float], stations: list[float], fillets: list[float], outward: int
) -> tuple[list[Segment], set[int]]:
    """The outside (`outward` 1) or the bore (-1) from left to right, and the sections whose fillet it has."""
    segments: list[Segment] = []
    filleted = set()
    here: Point = (radii[0], stations[0])
    for index in range(1, len(radii)):
        before, after, z, fillet = radii[index - 1], radii[index], stations[index], fillets[index]
        # The inner corner lies on the section that stands back, which is the later one if `later`.
        later = outward * after < outward * before
        room = stations[index + 1] - z if later else z - here[1]
        recess, sense = (after, 1) if later else (before, -1)
        # A fillet larger than its step runs out at the top of that step.
        height = min(fillet, abs(after - before))
        length = math.sqrt(fillet**2 - (fillet - height) ** 2)
        if not 10 * TOLERANCE < length <= room + TOLERANCE or recess == 0:
            segments += lines([here, (before, z), (after, z)])
            here = (after, z)
            continue
        filleted.add(index)
        centre = (recess + outward * fillet, z + sense * length)
        on_face, on_seat = rounded(recess + outward * height, z), rounded(recess, centre[1])
        if later:
            segments += [*lines([here, (before, z), on_face]), Segment(on_face, on_seat, centre)]
            here = on_seat
        else:
            segments += [
                *lines([here, on_seat]),
                Segment(on_seat, on_face, centre),
                *lines([on_face, (after, z)]),
            ]
            here = (after, z)
    return segments + lines([here, (radii[-1], stations[-1])]), filleted
