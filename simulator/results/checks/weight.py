"""Whether the weight that a case leaves out would matter to a bearing."""

import math
from collections.abc import Iterator

import numpy as np

from simulator.case.model import CaseData
from simulator.coupling.states import State
from simulator.geometry.layout import Layout
from simulator.handbook.heat_transfer.convection import GRAVITY
from simulator.io.wording import significant
from simulator.results.checks.verdicts import Check

MATTERS = 0.05  # of a bearing's load: a ball bearing's life moves by 15 %


def check_weight(case: CaseData, layout: Layout, state: State) -> Iterator[Check]:
    """In the operating state, for the bearing that it matters to most. A machine that stands idle has no life."""
    if case.operation.gravity is not None or not case.bearings or not (state.speed or case.loads):
        return
    weight, centre = _rotor(case, layout)
    shares = {name: weight * share for name, share in _shares(case, centre).items()}
    loads = {name: math.hypot(own.load.radial, max(own.load.sides)) for name, own in state.bearings.items()}
    name = max(shares, key=lambda name: shares[name] / max(loads[name], 1e-9))
    if shares[name] > MATTERS * loads[name]:
        message = (
            f"is not given, so the {significant(weight)} N that the rotating parts weigh are left out; they would put "
            f"about {significant(shares[name])} N on bearing {name}, which carries {loads[name]:.0f} N; give a "
            'direction such as "-y", or [0, 0, 0] for none'
        )
        yield Check("input", "operation.gravity", "warning", shares[name], MATTERS * loads[name], message, unit="N")


def _rotor(case: CaseData, layout: Layout) -> tuple[float, float]:
    """The weight of what turns in N, and the z of its centre: the integrals of r and of r z over each section."""
    mass = sum(disc.mass for disc in case.masses.values())
    moment = sum(disc.mass * disc.z for disc in case.masses.values())
    for name, part in layout.parts.items():
        if layout.assembly.sides[name] == case.operation.rotating:
            for number, ring in enumerate((part.polygon.exterior, *part.polygon.interiors)):
                (r0, z0), (r1, z1) = np.array(ring.coords[:-1]).T, np.array(ring.coords[1:]).T
                cross = (r0 * z1 - r1 * z0) * (1 if ring.is_ccw == (number == 0) else -1)
                mass += math.tau * part.material.density * cross @ (r0 + r1) / 6
                moment += math.tau * part.material.density * cross @ (r0 * (2 * z0 + z1) + r1 * (z0 + 2 * z1)) / 24
    return float(mass * GRAVITY), float(moment / mass)


def _shares(case: CaseData, centre: float) -> dict[str, float]:
    """Of the weight on each bearing: a rigid level rotor on equal springs. Thrust bearings alone share it evenly."""
    names = [name for name, mounted in case.bearings.items() if mounted.bearing.carries_radial_load]
    if not names:
        return dict.fromkeys(case.bearings, 1 / len(case.bearings))
    places = np.array([case.bearings[name].z for name in names])
    arms = places - places.mean()
    shares = 1 / len(names) + (centre - places.mean()) * arms / (arms @ arms or 1.0)
    return dict(zip(names, np.abs(shares).tolist(), strict=True))
