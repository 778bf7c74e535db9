"""Whether a case with `[dynamics]` has a rotor, and anything that can hold it; judged before solving."""

from simulator.case.findings import Findings
from simulator.case.model import CaseData, Place
from simulator.geometry.layout import Layout
from simulator.geometry.surfaces import Surface


def turning_surfaces(case: CaseData, layout: Layout, place: Place) -> list[Surface]:
    """Those of a place that belong to the rotor."""
    surfaces = (layout.surfaces[index] for index in layout.selected[place.key])
    return [surface for surface in surfaces if layout.assembly.sides[surface.part] == case.operation.rotating]


def check_rotor(case: CaseData, layout: Layout | None, findings: Findings) -> None:
    """`layout` is None for a single bearing. Whether bearings with clearance hold it is known only by solving."""
    rotor = case.operation.rotating
    if case.dynamics is None or findings.errors:
        return
    if layout is None or rotor not in layout.parts:
        findings.error("dynamics", f"needs a rotor, but the case has no [{rotor}]")
        return
    for place in case.clamps:
        if turning_surfaces(case, layout, place):
            message = f"holds the {rotor} across the axis, which a vibrating rotor cannot be; put [[springs]] there"
            findings.error(place.key, message)
    if not case.bearings and not case.springs and not findings.errors:
        findings.error("dynamics", f"nothing holds the {rotor} across the axis; give it bearings or [[springs]]")
    if case.operation.speed.is_zero and "separation_margin" in case.dynamics.model_fields_set:
        findings.warn("dynamics.separation_margin", "has no effect: nothing turns")
    has_bodies = any(layout.assembly.sides[name] == rotor for name in case.bodies if name != rotor)
    if not has_bodies and "body_stiffness" in case.dynamics.model_fields_set:
        findings.warn("dynamics.body_stiffness", f"has no effect: no body sits on the {rotor}")
