"""What the rotor's model assumes, and by how much what it leaves out could move a frequency."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from simulator.bearings.contact.kinematics import FREEDOMS, X, Y
from simulator.case.findings import Estimate
from simulator.coupling.dynamics.machine_rotor import Held, MachineRotor
from simulator.coupling.dynamics.running_point import RPM
from simulator.fields.whirl import Mode

USUAL_MOUNTING = 500e3  # N/mm under each bearing: a stiff frame or pedestal (estimated)


class Doubt(NamedTuple):
    """The `share` by which `cause` may lower the mode of `frequency` Hz."""

    subject: str
    share: float
    frequency: float
    cause: str
    remedy: str


def _worst(subject: str, modes: Sequence[Mode], shares: Sequence[float], cause: str, remedy: str) -> Doubt:
    worst = int(np.argmax(shares))
    return Doubt(subject, float(shares[worst]), modes[worst].frequency / math.tau, cause, remedy)


def _stationary(machine: MachineRotor) -> str:
    return "housing" if machine.model.case.operation.rotating == "shaft" else "shaft"


def _is_unsupported(machine: MachineRotor) -> bool:
    case = machine.model.case
    return bool(case.bearings) and case.has_round_housing and not (case.supports or case.clamps)


def doubts(machine: MachineRotor, held: Held, modes: Sequence[Mode], criticals: Sequence[Mode]) -> Iterator[Doubt]:
    """Of the operating `modes`. By Rayleigh's quotient, f / f0 = 1 / sqrt(1 + e) where energy is added by the share e.

    A mounting that is not known is judged for the first mode and the critical speeds alone.
    """
    model, stationary = machine.model, _stationary(machine)
    assert held.rotor is not None and model.case.dynamics is not None
    if machine.grips and model.case.dynamics.body_stiffness and "body_stiffness" not in model.case.dynamics.model_fields_set:
        bare = machine.held(held.point, machine.beam_with(0.0)).rotor
        without = bare.lateral_modes(held.point.speed * RPM) if bare else []
        shares = [1 - other.frequency / mode.frequency for mode, other in zip(modes, without, strict=False)] or [1.0]
        cause = f"if {', '.join(machine.grips)} added no stiffness"
        remedy = "give dynamics.body_stiffness: 1 for a solid sleeve that stays tight, near 0 for laminations"
        yield _worst("bodies", modes, shares, cause, remedy)
    if machine.mounting is None:
        return
    forces = np.array([held.row_forces @ mode.shape for mode in modes])
    kinetic = np.einsum("mi,ij,mj->m", forces.conj(), machine.mounting.stationary_mass(held.point.solution), forces).real
    if not model.case.has_round_housing:
        mass = model.layout.parts["housing"].material.density * model.basis.volumes[model.mesh.nodes["housing"]].sum()
        moved = (forces @ machine.of_housing).reshape(len(modes), -1, FREEDOMS)[:, :, [X, Y]]
        kinetic += mass * (np.abs(moved) ** 2).sum(axis=2).max(axis=1)
    cause = f"with the mass of the {stationary}, which is left out,"
    remedy = f"hold the {stationary} nearer to its bearings, or take that frequency as an upper bound"
    yield _worst(f"{stationary}-mass", modes, (1 - (1 + kinetic) ** -0.5).tolist(), cause, remedy)
    if _is_unsupported(machine):
        lowest = [modes[0], *criticals]
        by_row = np.array([held.row_forces @ mode.shape for mode in lowest]).reshape(len(lowest), -1, FREEDOMS)
        squares = sum((np.abs(by_row[:, run][:, :, [X, Y]].sum(axis=1)) ** 2).sum(axis=1) for run in model.runs.values())
        strain = squares / USUAL_MOUNTING / np.array([mode.frequency for mode in lowest]) ** 2
        cause = f"if the {stationary}, which is taken as held rigidly, stood on {USUAL_MOUNTING / 1e3:g} N/um a bearing,"
        remedy = f"say how the {stationary} is held, by [[supports]] with their stiffness"
        yield _worst(f"{stationary}-support", lowest, (1 - (1 + strain) ** -0.5).tolist(), cause, remedy)


def assumptions(machine: MachineRotor, held: Held) -> Iterator[Estimate]:
    case, stationary = machine.model.case, _stationary(machine)
    texts = {
        "rotor": f"a Timoshenko beam of {len(machine.beam.nodes) - 1} elements with rigid discs, under its axial force; "
        "in torsion both ends are free, without a drive"
    }
    if machine.grips:
        texts["rotor_bodies"] = (
            f"the beam is stiffened by {', '.join(machine.grips)}: by a clamped body whole, by a tight one within 45 "
            "degrees from the ends of its seat. Rings and loose bodies add only their mass"
        )
    if machine.mounting is not None:
        texts["rotor_bearings"] = (
            "vibrations are small against the rows' static deflection; a row's stiffness is its mean as the cage "
            "turns, without the film. Over speed the temperatures and loads stay those of the operating state"
        )
        texts["rotor_housing"] = f"the rings and the {stationary} yield as under a static load, and have no mass"
        if _is_unsupported(machine):
            where = "beneath each bearing" if stationary == "housing" else "at its left end"
            texts["rotor_housing"] += f"; without [[supports]] the {stationary} is held rigidly {where}"
        if not case.has_flexible_rings and not case.is_even:
            texts["rotor_housing"] += '; with rings = "round" they take no oval shape'
        loose = machine.mounting.loose_parts(held.point.solution)
        if loose:
            texts["rotor_seats"] = f"these have play in their seats, but are taken not to rattle: {', '.join(loose)}"
    return (Estimate(f"model.{name}", None, "", text) for name, text in texts.items())
