"""Puts the machine together: tightens the clamps and sets each preload, at rest and at assembly temperature.

Whatever is set by force (a clamp, a spring, a mounted preload) is a further rigid motion of the condensed model, pushed
by that force. Its amplitude is the turn of the nut or the grinding of the spacer, and stays as it is from then on.
"""

from dataclasses import replace

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, Z
from simulator.case.bearings.mounted import Preload, Stretch
from simulator.coupling.structural.condensed_model import CondensedModel
from simulator.coupling.structural.equilibrium import Equilibrium, Solution
from simulator.coupling.structural.preload_offsets import sides, travels, unmounted_offsets
from simulator.coupling.structural.structure import Structure
from simulator.errors import InputError, Problem
from simulator.fields.beam import axial_compliance

SEATING_FORCE = 0.2  # N: far more than the weak springs hold, and far too little to strain anything

REMEDY = (
    "a preload or a clamp force needs a closed loop of fixed rings, shoulders and spacers; and a nut that "
    "clamps through the balls sets their preload itself"
)


def mount(structure: Structure) -> tuple[Array, Equilibrium]:
    """The ports' free displacement once assembled, and that equilibrium. Floating parts settle without friction."""
    case, joints = structure.model.case, structure.model.layout.assembly.joints
    free = structure.as_drawn.copy()
    adjusted: list[tuple[Array, float]] = []
    for name, joint in joints.items():
        if joint.clamp_force is not None:
            column, ports = np.zeros(len(free)), structure.joints.of_part[name]
            on_part = structure.condensed.rigid_motions[ports, list(structure.model.layout.parts).index(name)]
            column[ports] = -joint.direction * on_part
            adjusted.append((column, joint.clamp_force))
    for preload in case.preloads.values():
        if preload.given == "end_play":
            free += _end_play(structure, preload, free, adjusted) * _closing(structure, preload)
    for preload in case.preloads.values():
        if preload.spring is not None:
            column = np.zeros(len(free))
            column[structure.joints.of_part[preload.spring.on]] = -1.0
            adjusted.append((column, preload.value))
        elif preload.given == "force":
            adjusted.append((_closing(structure, preload), preload.value))
        elif preload.given != "end_play":
            for row, advance in unmounted_offsets(preload, structure.model.bearing_models).items():
                free[structure.port(*row, Z)] += advance
    # While the rest is set, a shaft that is to be stretched is left slack.
    adjusted += [(_pulling(structure, stretch), 0.0) for stretch in case.stretches.values()]
    condensed, pushes = _with_adjustments(structure, adjusted)
    rows = structure.model.rows
    mounting = Equilibrium(condensed, rows)
    solution = mounting.solve(free, pushes, [0.0] * len(rows))
    structure.check_held(solution, REMEDY)
    _check_forces(structure, solution)
    first, sliders = len(structure.condensed.weak), structure.sliders.ports
    free = free + condensed.rigid_motions[:, first:] @ solution.amplitudes[first:]
    if case.stretches:
        pulls = [(_pulling(structure, own), _tension(structure, own)) for own in case.stretches.values()]
        condensed, pushes = _with_adjustments(structure, pulls)
        mounting = Equilibrium(condensed, rows).start_like(mounting)
        solution = mounting.solve(free, pushes, [0.0] * len(rows))
        _check_stretches(structure, solution)
        free = free + condensed.rigid_motions[:, first:] @ solution.amplitudes[first:]
    free[sliders] -= solution.displacements[sliders]
    return free, mounting


def _pulling(structure: Structure, stretch: Stretch) -> Array:
    """Draws the shaft 1 mm further through two bearings: half of it through each."""
    column = np.zeros(len(structure.as_drawn))
    for name, sense in ((stretch.left, 1), (stretch.right, -1)):
        rows = range(len(structure.model.bearing_models[name].rows))
        column[[structure.port(name, row, Z) for row in rows]] = sense / 2
    return column


def _tension(structure: Structure, stretch: Stretch) -> float:
    """F = its length over the integral of dz / (E A) between the middles of the bearings."""
    if stretch.length is None:
        return stretch.force or 0.0
    ends = (structure.model.case.bearings[name].z for name in (stretch.left, stretch.right))
    return stretch.length / axial_compliance(structure.model.layout.parts["shaft"], *ends)


def _check_stretches(structure: Structure, solution: Solution) -> None:
    case, loads = structure.model.case, structure.model.gather(solution.rows)
    for name, stretch in case.stretches.items():
        tension, ends = _tension(structure, stretch), (stretch.left, stretch.right)
        carried = loads[stretch.left].force[Z], -loads[stretch.right].force[Z]
        rating = min(case.bearings[end].ratings.static for end in ends)
        if tension > rating:
            message = f"takes {tension:.0f} N, which would crush a bearing whose static rating is {rating:.0f} N"
            raise InputError([Problem(f"preloads.{name}", f'{message}; was "um" meant?')], case.path)
        if max(abs(force - tension) for force in carried) > 0.02 * tension + 0.01:
            message = (
                f"{' and '.join(ends)} would carry {carried[0]:.0f} and {carried[1]:.0f} N, and not the {tension:.0f} "
                "N of this stretch; fix both rings of each, hold their housings along z, and let other bearings float"
            )
            raise InputError([Problem(f"preloads.{name}", message)], case.path)


def _closing(structure: Structure, preload: Preload) -> Array:
    """Brings a set's rows 1 mm closer: half of it on each side."""
    column = np.zeros(len(structure.as_drawn))
    for sense, side in sides(preload, structure.model.bearing_models).items():
        column[[structure.port(*row, Z) for row in side]] = sense / 2
    return column


def _with_adjustments(structure: Structure, adjusted: list[tuple[Array, float]]) -> tuple[CondensedModel, Array]:
    condensed = structure.condensed
    rigid_motions = np.column_stack([condensed.rigid_motions, *(column for column, _ in adjusted)])
    pushes = np.concatenate([np.zeros(len(condensed.weak)), [force for _, force in adjusted]])
    weak = np.append(condensed.weak, np.full(len(adjusted), condensed.weak[0]))
    return replace(condensed, rigid_motions=rigid_motions, weak=weak), pushes


def _end_play(structure: Structure, preload: Preload, free: Array, clamps: list[tuple[Array, float]]) -> float:
    """How far to close a set so that it has its end play once the fits and clamps act."""
    condensed, pushes = _with_adjustments(structure, clamps)
    equilibrium = Equilibrium(condensed, structure.model.rows)
    solution = equilibrium.under_dead_loads(free, pushes)
    structure.check_held(solution, REMEDY)
    solution = seat_rings(structure, equilibrium, preload, free, pushes) or solution
    positions = solution.displacements[structure.first_row :].reshape(-1, FREEDOMS)
    return sum(travels(preload, structure.model, positions, np.zeros(len(positions)))) - preload.value


def seat_rings(
    structure: Structure, equilibrium: Equilibrium, preload: Preload, free: Array, pushes: Array
) -> Solution | None:
    """The parts under a slight thrust on each side of a set, as when end play is measured. None if one slides away."""
    forces = np.zeros(len(free))
    for sense, side in sides(preload, structure.model.bearing_models).items():
        forces[[structure.port(*row, Z) for row in side]] = sense * SEATING_FORCE / len(side)
    solution = equilibrium.under_dead_loads(free, pushes, forces[structure.first_row :])
    drift = np.abs(solution.amplitudes[: len(structure.condensed.weak)]).max()
    return solution if drift < 0.1 * SEATING_FORCE / structure.condensed.weak[0] else None


def _check_forces(structure: Structure, solution: Solution) -> None:
    """A force that was asked for must have arrived, and not have gone into some other part."""
    case = structure.model.case
    loads = structure.model.gather(solution.rows)
    for name, preload in case.preloads.items():
        for sense, side in sides(preload, structure.model.bearing_models).items() if preload.given == "force" else ():
            carried = sense * sum(loads[bearing].rows[row].force[Z] for bearing, row in side)
            if abs(carried - preload.value) > 0.02 * preload.value + 0.01:
                message = (
                    f"{' and '.join(dict(side))} would carry {carried:.0f} N and not the {preload.value:g} N asked "
                    "for, because another bearing or a fixed ring takes part of the force; let that one float, or "
                    "list it in this set"
                )
                raise InputError([Problem(f"preloads.{name}", message)], case.path)
    if np.abs(solution.amplitudes).max() > 1 + 0.05 * structure.size:
        raise InputError([Problem("preloads", f"the forces asked for contradict each other; {REMEDY}")], case.path)
