"""What explains one state: where clearance and preload went, the pressure along each seat, and where heat leaves."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Z
from simulator.bearings.geometry.bearing import AT_REST, INNER, OUTER
from simulator.case.model import ring_name
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.mechanics import Mechanics, ThermalGrowth
from simulator.coupling.structural.preload_offsets import travels
from simulator.coupling.system import CoupledSystem, HeatBalance

SLACK = 1.0  # N along the axis, under which a row is taken as unloaded


class Setting(NamedTuple):
    """A bearing's radial clearance in mm, and its preload in N."""

    clearance: float | None
    preload: float


@dataclass(frozen=True)
class Details:
    """`stages` has each bearing's setting: without fits, with speed, and with radial expansion too."""

    stages: list[dict[str, Setting]]
    seats: dict[tuple[str, int], tuple[Array, Array]]  # z and pressure, by bearing and ring
    heat_out: dict[str, float]
    adjusted: frozenset[str]  # bearings whose own clearance a preload's table sets

    def stages_of(self, bearing: str) -> list[Setting]:
        return [stage[bearing] for stage in self.stages]


def unloaded_positions(
    mechanics: Mechanics, growth: ThermalGrowth, unloaded: Solution
) -> tuple[Array, dict[str, float]]:
    """(rows, 6) where clearance is measured; and the end play of each bearing's set.

    The rings spring back radially. They keep the axial position that the preload gives them; or else stand against
    their shoulders, with the shaft in the middle of its end play.
    """
    model, first, plays = mechanics.structure.model, mechanics.structure.first_row, dict[str, float]()
    positions, growths = unloaded.displacements[first:].reshape(-1, FREEDOMS).copy(), np.array(growth.of_elements)
    if model.rows:
        positions[:, SQUEEZE] = mechanics.relaxed(growth).displacements[first + SQUEEZE :: FREEDOMS]
    for preload in model.case.preloads.values():
        if preload.spring is not None:
            continue
        rows = np.r_[tuple(model.runs[name] for name in preload.bearings)]
        # Only where no row is loaded can a ring have left its shoulder.
        is_slack = min(abs(unloaded.rows[row].force[Z]) for row in rows) < SLACK
        seated = mechanics.seated(growth, unloaded, preload) if is_slack and len(preload.bearings) > 1 else None
        if seated is not None:
            positions[rows] = seated.displacements[first:].reshape(-1, FREEDOMS)[rows]
        forward, back = travels(preload, model, positions, growths)
        positions[rows, Z] += (forward - back) / 2 * (forward + back > 0 or seated is not None)
        plays |= dict.fromkeys(preload.bearings, forward + back)
    return positions, plays


def at_tightest(positions: Array, ovalities: Array) -> Array:
    """The same where the raceways are closest, and so radial clearance is least."""
    return positions + np.outer(ovalities, np.eye(FREEDOMS)[SQUEEZE])


def _setting(mechanics: Mechanics, growth: ThermalGrowth) -> dict[str, Setting]:
    model, unloaded = mechanics.structure.model, mechanics.unloaded(growth)
    positions, growths = unloaded_positions(mechanics, growth, unloaded)[0], np.array(growth.of_elements)
    positions = at_tightest(positions, mechanics.ovality(growth))
    return {
        name: Setting(
            model.bearing_models[name].radial_clearance(positions[model.runs[name]], growths[model.runs[name]]),
            max(load.sides),
        )
        for name, load in model.gather(unloaded.rows).items()
    }


def explain(system: CoupledSystem, balance: HeatBalance) -> Details:
    """The causes are added one after another, so their effects sum to the whole."""
    model, mechanics, warm = system.model, system.mechanics, balance.growth
    structure, assembled = mechanics.structure, np.full(system.size, model.case.operation.assembly_temperature)
    resting, turning = (mechanics.growth(assembled, speeds, None) for speeds in (AT_REST, warm.speeds))
    points = {(n, ring): model.seat_points(ring_name(n, ring)) for n in model.bearing_models for ring in (INNER, OUTER)}
    unfitted = resting.free.copy()
    for seat in points.values():
        unfitted[seat] = np.maximum(unfitted[seat], 0.0)
    reach = abs(structure.patterns)
    radial = reach[:, : model.basis.size].sum(axis=1) > reach[:, model.basis.size :].sum(axis=1)
    radial[structure.first_row :] = np.arange(len(radial) - structure.first_row) % FREEDOMS == SQUEEZE
    swollen = replace(warm, free=np.where(radial, warm.free, turning.free))
    heights, pressures = (
        model.mortar.mean @ model.mesh.points[:, 1],
        balance.solution.forces[: len(model.mortar.areas)] / model.mortar.areas,
    )
    ordered = {key: seat[np.argsort(heights[seat])] for key, seat in points.items()}
    return Details(
        stages=[_setting(mechanics, growth) for growth in (replace(resting, free=unfitted), turning, swollen)]
        if model.bearing_models
        else [],
        seats={key: (heights[seat], np.maximum(pressures[seat], 0.0)) for key, seat in ordered.items()},
        heat_out=system.ways_out(balance),
        adjusted=frozenset(own.bearings[0] for own in model.case.preloads.values() if len(own.bearings) == 1),
    )
