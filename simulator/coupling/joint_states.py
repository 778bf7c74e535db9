"""How each ring and body is held in one state: its fit, the arc on which it bears, and its clamp force."""

import math
from itertools import product

import numpy as np

from simulator.arrays import Mask
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import ring_name
from simulator.coupling.model import Model
from simulator.coupling.states import Fields, JointState, SeatArc, SeatState
from simulator.coupling.structural.cage import Turn
from simulator.coupling.structural.condensed_model import GAP_TOLERANCE
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.mechanics import ThermalGrowth
from simulator.coupling.structural.structure import Structure
from simulator.fields.elasticity import STRESSES
from simulator.geometry.interfaces import CONTACT

BEARS = 1e-4  # a pressure under this share of a seat's greatest is the solver's tolerance
LEAST_FORCE = 1e-3  # N, likewise


class RingSeat:
    """Reads the `SeatState` of one ring of a bearing."""

    def __init__(self, structure: Structure, name: str, ring: int) -> None:
        model, self._structure = structure.model, structure
        self._points = model.seat_points(ring_name(name, ring))
        self._areas, self._rotates = model.mortar.areas[self._points], model.rotates(ring_name(name, ring))
        self._area = float(self._areas.sum())
        self._opening = float(self._areas @ structure.by_speed[self._points]) / self._area
        inside = np.mean([tracks[ring].inside.toarray()[0] for tracks in model.raceways[model.runs[name]]], axis=0)
        self._nodes = np.flatnonzero(inside)
        self._weights = inside[self._nodes]

    def state(self, growth: ThermalGrowth, solution: Solution, fields: Fields) -> SeatState:
        gap = float(self._areas @ self._structure.on_supports(growth.free)[self._points]) / self._area
        at_rest = gap - self._opening * sum(growth.speeds) ** 2
        lets_go = self._rotates and at_rest < -GAP_TOLERANCE and self._opening > 0
        return SeatState(
            interference=-2 * gap,
            pressure=max(float(solution.forces[self._points].sum()) / self._area, 0.0),
            hoop_stress=float(self._weights @ fields.stress[self._nodes, STRESSES.index("hoop")]),
            release_speed=math.sqrt(-at_rest / self._opening) if lets_go else None,
        )


def seat_arcs(model: Model, turn: Turn) -> dict[tuple[str, int], SeatArc]:
    """By bearing and ring. A ring that lifts between two of its elements still bears on the arc that they span."""
    pressures = turn.round_the_axis(len(model.mortar.areas))[0] / model.mortar.areas[:, None]
    arcs = {}
    for name, ring in product(model.bearing_models, (INNER, OUTER)):
        own = pressures[:, model.seat_points(ring_name(name, ring))].max(axis=1)
        peak, pitch = float(own.max()), 2 * np.pi / model.bearing_models[name].bearing.elements
        arcs[name, ring] = SeatArc(
            float(np.mean([_arc(one > BEARS * peak + 1e-6, pitch) for one in own])), max(peak, 0.0)
        )
    return arcs


def _arc(bears: Mask, pitch: float) -> float:
    """Of evenly spaced points: the circle, less each stretch on which nothing bears for a pitch or more."""
    bearing, step = np.flatnonzero(bears), 2 * np.pi / len(bears)
    if not bearing.size:
        return 0.0
    lifted = step * (np.diff(bearing, append=bearing[0] + len(bears)) - 1)
    return float(2 * np.pi - lifted[lifted >= pitch].sum())


class PartJoints:
    """Reads the `JointState` of every part but the shaft and the housing.

    A body's interference is what it would overlap its seat by if the two did not press on each other, while all other
    forces stayed. So it counts how far a ring that is pressed into a sleeve has widened it.
    """

    def __init__(self, structure: Structure) -> None:
        model, condensed = structure.model, structure.condensed
        mortar, assembly, ports = model.mortar, model.layout.assembly, len(structure.as_drawn)
        self._names = [name for name in model.layout.parts if name in assembly.joints]
        numbers = (n for n, face in enumerate(assembly.interfaces) if face.action == CONTACT and not face.is_seat)
        self._faces = mortar.points_of(tuple(numbers))
        self._pushes = condensed.rigid_motions[np.ix_(self._faces, np.isin(list(model.layout.parts), self._names))].T
        # (parts, ports): the mean over each one's seats, what their own forces add to that mean, and their pressure.
        self._means, self._own, self._pressures = np.zeros((3, len(self._names), ports))
        for row, name in enumerate(self._names):
            points = model.seat_points(name)
            if points.size:
                self._means[row, points] = mortar.areas[points] / mortar.areas[points].sum()
                self._own[row, points] = self._means[row] @ condensed.compliance[:, points]
                self._pressures[row, points] = 1 / mortar.areas[points].sum()
        self._has_seat = [bool(shares.any()) for shares in self._means]

    def states(self, loaded: Solution, unloaded: Solution) -> dict[str, JointState]:
        """The interference is taken without the external loads, which would press a loose part to one side."""
        pushes = self._pushes * loaded.forces[self._faces]
        forces = np.maximum(np.maximum(pushes, 0.0).sum(axis=1), np.maximum(-pushes, 0.0).sum(axis=1))
        forces[forces < LEAST_FORCE] = 0.0
        interferences = -2 * (self._means @ unloaded.displacements - self._own @ unloaded.forces)
        pressures = np.maximum(self._pressures @ loaded.forces, 0.0)
        each = zip(
            self._names, self._has_seat, interferences.tolist(), pressures.tolist(), forces.tolist(), strict=True
        )
        return {
            name: JointState(interference, pressure, force) if has_seat else JointState(None, None, force)
            for name, has_seat, interference, pressure, force in each
        }
