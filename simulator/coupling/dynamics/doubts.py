"""What the rotor's model assumes, and by how much what it leaves out could move a frequency."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, X, Y
from simulator.case.findings import Estimate
from simulator.coupling.dynamics.machine_rotor import Held, MachineRotor
from simulator.coupling.dynamics.mounting import Mounting
from simulator.coupling.dynamics.running_point import RPM, running_point
from simulator.coupling.structural.cage import Turn
from simulator.coupling.structural.flexible_rings import FlexiblePosition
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
    return bool(case.bearings) and "housing" not in case.planes and not case.beds


def _drops(modes: Sequence[Mode], softer: Held) -> list[float]:
    others = softer.rotor.lateral_modes(softer.point.speed * RPM) if softer.rotor else []
    return [1 - other.frequency / mode.frequency for mode, other in zip(modes, others, strict=False)] or [1.0]


def _by_rayleigh(energies: Array) -> list[float]:
    """f / f0 = 1 / sqrt(1 + e), where kinetic or strain energy is added by the share e."""
    return list(1 - (1 + energies) ** -0.5)


def _of_mass(machine: MachineRotor, mounting: Mounting, held: Held, modes: Sequence[Mode]) -> Doubt:
    """The stationary parts move as they would under the rows' forces at rest."""
    model, stationary = machine.model, _stationary(machine)
    forces = np.array([held.row_forces @ mode.shape for mode in modes])
    kinetic = np.einsum("mi,ij,mj->m", forces.conj(), mounting.stationary_mass(held.point.solution), forces).real
    for name in model.case.planes:
        mass = model.layout.parts[name].material.density * model.basis.volumes[model.mesh.nodes[name]].sum()
        moved = (forces @ machine.of_housing).reshape(len(modes), -1, FREEDOMS)[:, :, [X, Y]]
        kinetic += mass * (np.abs(moved) ** 2).sum(axis=2).max(axis=1)
    cause = f"with the mass of the {stationary}, which is left out,"
    remedy = f"hold the {stationary} more stiffly and nearer to its bearings, or take that frequency as an upper bound"
    return _worst(f"{stationary}-mass", modes, _by_rayleigh(kinetic), cause, remedy)


def _of_support(machine: MachineRotor, held: Held, modes: Sequence[Mode]) -> Doubt:
    stationary = _stationary(machine)
    forces = np.array([held.row_forces @ mode.shape for mode in modes]).reshape(len(modes), -1, FREEDOMS)[:, :, [X, Y]]
    squares = sum((np.abs(forces[:, run].sum(axis=1)) ** 2).sum(axis=1) for run in machine.model.runs.values())
    strain = squares / USUAL_MOUNTING / np.array([mode.frequency for mode in modes]) ** 2
    cause = f"if the {stationary}, which is taken as held rigidly, stood on {USUAL_MOUNTING / 1e3:g} N/um a bearing,"
    remedy = f"say how the {stationary} is held, by [[supports]] with their stiffness"
    return _worst(f"{stationary}-support", modes, _by_rayleigh(strain), cause, remedy)


def doubts(
    machine: MachineRotor, held: Held, turn: Turn, modes: Sequence[Mode], criticals: Sequence[Mode]
) -> Iterator[Doubt]:
    """Of the operating state, whose equilibria are `turn`. What is not known is judged for the lowest modes."""
    case, point = machine.model.case, held.point
    assert case.dynamics is not None
    if machine.grips and "body_stiffness" not in case.dynamics.model_fields_set:
        cause = f"if {', '.join(machine.grips)} added no stiffness,"
        remedy = "give dynamics.body_stiffness: 1 for a solid sleeve that stays tight, near 0 for laminations"
        yield _worst("bodies", modes, _drops(modes, machine.held(point, machine.beam_with(0.0))), cause, remedy)
    if machine.mounting is None:
        return
    yield _of_mass(machine, machine.mounting, held, modes)
    if _is_unsupported(machine):
        yield _of_support(machine, held, [modes[0], *criticals])
    loose = machine.mounting.loose_parts(point.solution)
    if loose and isinstance(turn.positions[0], FlexiblePosition):
        slipping = machine.held(running_point(case, turn, point.time, point.when, is_seated=False))
        cause = f"if no friction kept {', '.join(loose)} from slipping in the seat, then at worst"
        remedy = "tighten that fit, or allow for this in the margin"
        yield _worst("seats", modes, _drops(modes[: max(2, len(criticals))], slipping), cause, remedy)


def assumptions(machine: MachineRotor, held: Held) -> Iterator[Estimate]:
    case, stationary = machine.model.case, _stationary(machine)
    texts = {
        "rotor": f"a Timoshenko beam of {len(machine.beam.nodes) - 1} elements with rigid discs, under its axial "
        "force; in torsion both ends are free, without a drive"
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
        if case.has_flexible_rings and not case.is_even:
            texts["rotor_rings"] = (
                "as mounted the rings are solved as round; so they are over speed, where the stiffness is then scaled "
                "to meet that of the operating state"
            )
        loose = machine.mounting.loose_parts(held.point.solution)
        if loose:
            texts["rotor_seats"] = (
                f"these have play in their seats, but are taken to bear all round and not to slip: {', '.join(loose)}"
            )
    return (Estimate(f"model.{name}", None, "", text) for name, text in texts.items())
