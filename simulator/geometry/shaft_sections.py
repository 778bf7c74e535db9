"""The cross-sections in which a shaft is rated, and the checks of `[fatigue]` against the drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.case.findings import Findings
from simulator.case.model import CaseData
from simulator.case.schema.fatigue import NotchTable
from simulator.geometry.layout import Layout
from simulator.geometry.notches import BESIDE, Notch, drawn_notches, press_fits
from simulator.geometry.outline import TOLERANCE, spans_at
from simulator.geometry.parts import Part
from simulator.handbook.fatigue.din743 import section_moduli
from simulator.handbook.fatigue.groups import group_of, shaft_steel

PLAIN_PLANES = 12  # evenly spaced, beside those at each corner and each force
LEAST_AREA = 1e-4  # of the greatest: a section with less is the tip of a cone
WIDEST_HOLE = 0.5  # of the shaft's diameter: the net section's equation gives out soon after
OF_SHAFT = "notches|roughness|corner_radius|effective_diameter|hardened|strengthening|overload_case|peak_factor"


class ShaftSection(NamedTuple):
    """Through a notch. `moduli` are A, Wb and Wt at the radius `fibre`; `given` is its entry in the case."""

    notch: Notch
    z: float
    fibre: float
    bore: float  # a diameter
    moduli: Array
    given: NotchTable | None = None


def shaft_sections(case: CaseData, layout: Layout, forces: Sequence[float]) -> list[ShaftSection]:
    """Through every notch, and then those of the plain shaft. Single forces act at the z in `forces`."""
    shaft = layout.parts["shaft"]
    _, left, _, right = shaft.polygon.bounds
    beside = [z + side for z in forces for side in (-BESIDE, BESIDE)]
    sections: list[ShaftSection] = []
    for notch in (*drawn_notches(shaft.outline), *press_fits(case, layout)):
        sections += _cut(shaft, notch)
    for number, table in enumerate(case.fatigue.notches):
        low, high = table.z
        planes = (low + BESIDE, high - BESIDE, *(z for z in beside if low < z < high))
        sections += _cut(shaft, Notch(table.kind, 0.0, planes, source=f"fatigue.notches.{number}"), table)
    corners = [segment.start[1] + side for segment in shaft.outline for side in (-BESIDE, BESIDE)]
    places = {*corners, *beside, *np.linspace(left, right, PLAIN_PLANES)[1:-1].tolist()}
    plain = list(_cut(shaft, Notch("plain", 0.0, tuple(sorted(places)))))
    largest = max(section.moduli[0] for section in plain)
    return sections + [section for section in plain if section.moduli[0] > LEAST_AREA * largest]


def _cut(shaft: Part, notch: Notch, given: NotchTable | None = None) -> Iterator[ShaftSection]:
    """A notch that has no `fibre` of its own lies on the outside. Planes that miss the shaft give nothing."""
    bare = replace(notch, planes=()) if notch.kind == "plain" else notch
    for z in notch.planes:
        spans = spans_at(shaft.polygon, z)
        if len(spans):
            fibre = notch.fibre or float(spans.max())
            moduli = section_moduli(spans, fibre, (given and given.diameter) or 0.0)
            yield ShaftSection(bare, z, fibre, 2 * float(spans.min()), moduli, given)


def check_notches(case: CaseData, layout: Layout | None, findings: Findings) -> None:
    """Each notch that the case gives must lie on the shaft, and leave something of it."""
    if layout is None or "shaft" not in layout.parts:
        return
    polygon = layout.parts["shaft"].polygon
    _, left, _, right = polygon.bounds
    for number, table in enumerate(case.fatigue.notches):
        key, (low, high) = f"fatigue.notches.{number}", table.z
        if low < left - TOLERANCE or high > right + TOLERANCE:
            findings.error(f"{key}.z", f"is not on the shaft, which runs from z = {left:g} to {right:g}")
        elif table.diameter:
            across = (spans_at(polygon, z) for z in (low + BESIDE, high - BESIDE))
            least = min(2 * float(spans.max()) for spans in across if len(spans))
            if table.diameter > WIDEST_HOLE * least:
                message = f"{table.diameter:g} mm leaves too little of a shaft of {least:g} mm to be rated"
                findings.error(f"{key}.diameter", f"{message}; the limit is {WIDEST_HOLE * least:g} mm")


def idle_fatigue_keys(case: CaseData, layout: Layout | None) -> Iterator[tuple[str, str]]:
    """The keys of `[fatigue]` that have no effect, as a pattern, and why."""
    if layout is None:
        yield "*", "a single bearing has no shaft or housing"
        return
    if not rates_shaft(case):
        yield OF_SHAFT, "there is no shaft of a steel that DIN 743 covers; see the material's fatigue_group"
    elif "fatigue" in case.source.tables and all(
        notch.radius for notch in drawn_notches(layout.parts["shaft"].outline)
    ):
        yield "corner_radius", "the shaft has no sharp inner corner"
    if not any(group_of(body.material) for name, body in case.bodies.items() if name != "shaft"):
        yield "body_roughness", "no housing or further body is of a material that has a fatigue_group"


def rates_shaft(case: CaseData) -> bool:
    return "shaft" in case.bodies and shaft_steel(case.bodies["shaft"].material, 0.0) is not None
