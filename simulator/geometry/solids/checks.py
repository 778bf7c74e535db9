"""What a solid housing may not do, and where its mesh is too coarse."""

import numpy as np

from simulator.case.findings import Findings
from simulator.case.model import CaseData
from simulator.geometry.interfaces import Interface
from simulator.geometry.layout import Layout
from simulator.geometry.solids.faces import BESIDE

# An element's depth over the height on which a ring bears. At 2 a warm preload was 4 % off, and at 3 it was 8 %.
COARSE = 2.5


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
        elif face.touches and not face.is_seat:
            for name in case.solids.keys() & {face.first, face.second}:
                _check_shoulder(case, name, face, layout.parts[face.other(name)].bearing, findings)


def _check_shoulder(case: CaseData, name: str, face: Interface, bearing: str | None, findings: Findings) -> None:
    """Only a preload depends much on how far a shoulder yields."""
    if not any(bearing in preload.bearings and preload.spring is None for preload in case.preloads.values()):
        return
    mesh, (radius, z) = case.solids[name].mesh, face.line.middle
    corners = mesh.points[mesh.cells[:, :4]]
    is_on = np.abs(corners[..., 2] - z) < BESIDE
    is_on &= np.abs(np.hypot(corners[..., 0], corners[..., 1]) - radius) < 1.5 * face.line.length
    depths = np.ptp(corners[is_on.any(axis=1), :, 2], axis=1)
    if depths.size and np.median(depths) > COARSE * face.line.length:
        message = f"its elements are {np.median(depths):.2g} mm deep behind the shoulder of {bearing}, which bears on "
        message += (
            f"{face.line.length:.2g} mm; it is then too stiff, and a warm preload may be a tenth off. Mesh it finer"
        )
        findings.warn(f"{case.bodies[name].key}.solid", message)
