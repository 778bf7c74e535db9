"""The rotor of a machine on its rows and springs.

The rows' stiffness k stands in series with the compliance c of all that lies between them and the beam or the ground:

    K = T' (1 + k c)^-1 k T

T gives each row's freedoms from the beam's coordinates. Nothing drives a row's SQUEEZE, which follows its load.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import block_diag

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, X, Y, Z
from simulator.bearings.geometry.bearing import INNER
from simulator.coupling.dynamics.housing import plane_compliance
from simulator.coupling.dynamics.mounting import Mounting, rotor_sign, row_places
from simulator.coupling.dynamics.running_point import RunningPoint
from simulator.coupling.dynamics.sections import corners, rotor_sections, stiffening_bodies
from simulator.coupling.dynamics.slack import stiffness_under
from simulator.coupling.structural.cage import Turn
from simulator.coupling.structural.flexible_rings import FlexiblePosition
from simulator.coupling.structural.mechanics import Mechanics
from simulator.fields.rotor import REACH, Disc, RotorBeam, place_nodes, slice_edges
from simulator.fields.whirl import SLOWEST, Complex, SupportedRotor
from simulator.geometry.rotor_supports import turning_surfaces
from simulator.handbook.heat_transfer.convection import GRAVITY

FEWEST_ELEMENTS, MOST_ELEMENTS = 40, 200
ELEMENTS_A_MODE = 4
SPARE_MODES = 7  # in each plane, beyond those that are reported
SLACK = 0.01  # a bearing whose elements carry under this share of the rotor's weight has no load
LEAST_SHARE = 0.05  # of the weight, that a slack bearing is given
RIGID = 1e10  # N/mm


@dataclass(frozen=True)
class Held:
    """The rotor in one state.

    Attributes
    ----------
    rotor
        None if nothing holds it across the axis, or if it `buckles`.
    supports, row_forces
        The forces on the rows: for a unit of each of their freedoms at the beam, and of each of the beam's coordinates.
    weighed, slack
        The bearings with clearance and no load: the force in N by which each was laid against its raceways, and those
        that hold nothing.
    """

    point: RunningPoint
    rotor: SupportedRotor | None
    supports: Array
    row_forces: Array
    weighed: dict[str, float]
    slack: list[str]
    buckles: bool = False


class MachineRotor:
    """The beam of all that turns.

    Parameters
    ----------
    mechanics
        The mounted machine.
    operating
        The state that decides which bodies are tight, and how a housing rests on its support.
    highest
        The beam is to be exact up to this frequency, rad/s.

    Attributes
    ----------
    grips
        The bodies that stiffen it.
    supports, axial_stops
        The z of the rows and the springs; and z and stiffness of what holds the rotor itself along the axis.
    free_below
        A mode under this frequency is a motion that nothing holds, rad/s.
    """

    def __init__(self, mechanics: Mechanics, operating: Turn, highest: float) -> None:
        self.model = model = mechanics.structure.model
        case = model.case
        assert case.dynamics is not None
        self._table, self._highest = case.dynamics, highest
        self.grips = stiffening_bodies(model, operating.mean)
        self._rows = row_places(model)
        self.supports = [*self._rows, *(spring.z for spring in case.springs.values())]
        self.axial_stops = self._axial_stops()
        self.beam = self.beam_with(case.dynamics.body_stiffness)
        self.mounting = Mounting(mechanics.structure) if model.rows else None
        self.of_housing: Array = np.zeros((FREEDOMS * len(model.rows),) * 2)
        if model.rows and case.planes:
            position = operating.positions[0]
            assert isinstance(position, FlexiblePosition)
            self.of_housing = plane_compliance(position)
        self._arms = np.concatenate([np.empty(0), *(row.kinematics.arms for row in model.rows)])
        weak = float(mechanics.structure.condensed.weak[0])
        self.free_below = max(SLOWEST, math.sqrt(100 * weak / self.beam.total_mass)) if model.rows else SLOWEST

    def _axial_stops(self) -> list[tuple[float, float]]:
        """The z and the stiffness of each support that holds the rotor itself along the axis."""
        case, stops = self.model.case, []
        for bed in (bed for bed in case.beds if bed.place in case.supports):
            heights = [surface.segment.middle[1] for surface in turning_surfaces(case, self.model.layout, bed.place)]
            if heights:
                stops.append((float(np.mean(heights)), bed.stiffness or RIGID))
        return stops

    def beam_with(self, body_stiffness: float) -> RotorBeam:
        """With that share of the stiffness of its tight bodies. Its elements are short against the shortest wave."""
        model, case, heights = self.model, self.model.case, corners(self.model)
        discs = [Disc(own.z, own.mass, own.diametral_inertia, own.polar_inertia) for own in case.masses.values()]
        held = [*self.supports, *(z for z, _ in self.axial_stops)]
        places = [*held, *(disc.z for disc in discs), *(load.z for load in case.loads if any(load.unbalance))]
        places += [probe.z for probe in case.probes.values() if model.rotates(probe.body)]
        modes = (self._table.modes + 1) // 2 + SPARE_MODES
        elements = max(FEWEST_ELEMENTS, ELEMENTS_A_MODE * modes)
        while True:
            nodes = place_nodes(heights.min(), heights.max(), places, elements)
            sections = rotor_sections(model, slice_edges(nodes, heights), self.grips, body_stiffness)
            half_waves = sections.lengths @ (self._highest**2 * sections.mass / sections.bending) ** 0.25 / math.pi
            needed = min(math.ceil(ELEMENTS_A_MODE * math.sqrt(REACH) * half_waves), MOST_ELEMENTS)
            if needed <= elements:
                return RotorBeam(sections, nodes, discs, held, modes, self._highest)
            elements = needed

    def _to_rows(self, beam: RotorBeam) -> Array:
        motions = np.zeros((len(self._rows), FREEDOMS, len(beam.mass)))
        for motion, z in zip(motions, self._rows, strict=True):
            motion[:SQUEEZE] = rotor_sign(self.model) * beam.at(z)
        return motions.reshape(-1, len(beam.mass))

    def _linear_supports(self, beam: RotorBeam) -> tuple[Array, Array]:
        """Their stiffness and their damping."""
        stiffness, dampers = np.zeros((2, *beam.mass.shape))
        for spring in self.model.case.springs.values():
            across = beam.at(spring.z)[[X, Y]]
            stiffness += across.T * spring.stiffness @ across
            dampers += across.T * spring.damping @ across
        for z, value in self.axial_stops:
            stiffness += value * np.outer(beam.at(z)[Z], beam.at(z)[Z])
        return stiffness, dampers

    def _in_series(self, stiffnesses: Array, point: RunningPoint) -> Array:
        """Of (rows, 6, 6). Balls at speed have a stiffness that is a little unsymmetric; that part is dropped."""
        if self.mounting is None:
            return np.zeros((0, 0))
        arms = np.outer(self._arms, self._arms)
        rows = block_diag(*stiffnesses) / arms
        compliance = (self.mounting.compliance(point.solution) + self.of_housing) * arms
        both = np.linalg.solve(np.eye(len(rows)) + rows @ compliance, rows)
        values, vectors = np.linalg.eigh((both + both.T) / 2)
        return np.asarray(vectors * np.maximum(values, 0.0) @ vectors.T * arms)

    def _weight_shares(self, beam: RotorBeam, stiffness: Array, slack: list[str]) -> dict[str, float]:
        """What the slack bearings would carry of a level rotor, N."""
        pins = np.array([beam.at(self.model.case.bearings[name].z)[Y] for name in slack])
        pinned = SupportedRotor(beam, stiffness + RIGID * pins.T @ pins, 0 * stiffness).stiffness
        forces = RIGID * np.abs(pins @ np.linalg.solve(pinned, GRAVITY * beam.weight))
        return dict(zip(slack, np.maximum(forces, LEAST_SHARE * GRAVITY * beam.total_mass).tolist(), strict=True))

    def held(self, point: RunningPoint, beam: RotorBeam | None = None) -> Held:
        """In a case without gravity, a bearing with clearance and no load is given the weight."""
        model, beam = self.model, beam or self.beam
        to_rows, (linear, dampers) = self._to_rows(beam), self._linear_supports(beam)
        stiffnesses, slack, weighed = point.stiffnesses.copy(), [], {}
        for name, run in model.runs.items():
            if sum(row.loads[INNER].sum() for row in point.rows[run]) < SLACK * GRAVITY * beam.total_mass:
                stiffnesses[run] = 0.0
                if model.case.bearings[name].bearing.carries_radial_load:
                    slack.append(name)
        if slack and not any(model.case.operation.gravity or ()):
            others = linear + to_rows.T @ self._in_series(stiffnesses, point) @ to_rows
            for name, force in self._weight_shares(beam, others, slack).items():
                found = stiffness_under(model.bearing_models[name], point.rows[model.runs[name]], force)
                if found is not None:
                    stiffnesses[model.runs[name]], weighed[name] = found, force
        slack = [name for name in slack if name not in weighed]
        of_rows = self._in_series(stiffnesses, point)
        held = Held(point, None, of_rows, of_rows @ to_rows, weighed, slack)
        supports = linear + to_rows.T @ held.row_forces
        if not self._stands(SupportedRotor(beam, supports, 0 * dampers)):
            return held
        rotor = SupportedRotor(beam, supports + self._tension_stiffness(beam, point), dampers)
        return replace(held, rotor=rotor) if rotor.is_stable else replace(held, buckles=True)

    def _stands(self, rotor: SupportedRotor) -> bool:
        return rotor.is_stable and rotor.lateral_modes(0.0)[0].frequency > self.free_below

    def _tension_stiffness(self, beam: RotorBeam, point: RunningPoint) -> Array:
        loads = self.model.case.loads
        places = [*self._rows, *(load.z for load in loads)]
        forces = [-rotor_sign(self.model) * float(row.force[Z]) for row in point.rows]
        forces += [scale * load.force[2] for load, scale in zip(loads, point.scales[1:], strict=True)]
        if self.axial_stops:
            gravity = (self.model.case.operation.gravity or (0.0, 0.0, 0.0))[2]
            places.append(self.axial_stops[0][0])
            forces.append(-sum(forces) - gravity * GRAVITY * beam.total_mass)
        return beam.tension_stiffness(np.array(places), np.array(forces))

    def unbalance(self, time: float) -> Complex | None:
        """The forces at 1 rad/s, whose real part times exp(i speed t) acts. None if the case has no unbalance then."""
        forces = np.zeros(len(self.beam.mass), dtype=complex)
        for load in self.model.case.loads:
            if any(load.unbalance):
                across = self.beam.at(load.z)
                forces += load.scale.at(time) * complex(*load.unbalance) * (across[X] - 1j * across[Y])
        return forces if forces.any() else None
