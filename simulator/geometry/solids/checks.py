"""What a solid housing may not do: turn, touch another solid, or go without the supports that others have."""

from simulator.case.findings import Findings
from simulator.case.model import CaseData
from simulator.geometry.layout import Layout


def check_holds(case: CaseData, findings: Findings) -> None:
    """A body of revolution is held alike in x and y."""
    for bed in (bed for bed in case.beds if bed.hold in ("x", "y")):
        for name in [name for name, _ in bed.place.targets if name not in case.solids][:1]:
            findings.error(f"{bed.place.key}.hold", f'"{bed.hold}" is for a solid housing; hold {name} with "radial"')


def check_solids(case: CaseData, layout: Layout, findings: Findings) -> None:
    supported = {name for bed in case.beds for name in layout.parts_of(bed.place.key)}
    for name in case.solids:
        key = f"{case.bodies[name].key}.solid"
        how = f'name the faces that it stands on in [[supports]], as on = "{name}.bottom" or with y = ...'
        if case.operation.rotating == "housing":
            findings.error(key, "a solid is a housing that stands still; give what turns as a drawing or an outline")
        elif name not in supported and case.beds:
            findings.error(key, f"nothing holds {name}; {how}")
        elif name not in supported:
            findings.warn(key, f"has no supports, so it is held on average, and its bores cannot rise or tilt; {how}")
    for face in layout.assembly.interfaces:
        if face.touches and {face.first, face.second} <= case.housing_kinds.keys():
            message = f"{face.second} touches {face.first}, and neither is round; unite the two in one solid"
            findings.error(case.bodies[face.second].key, message)
