"""The rows' sideways freedoms: the shaft is a beam, the housing is rigid, and springs hold the rotating part."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Indices
from simulator.bearings.contact.kinematics import FREEDOMS, TILT_X, TILT_Y, X, Y
from simulator.coupling.model import Model
from simulator.coupling.structural.cage import Loading
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.loads import turning_masses
from simulator.fields.beam import beam_compliance, rigid_motion
from simulator.handbook.heat_transfer.convection import GRAVITY

WEIGHT_STATIONS = 33
LINE_STATIONS = 41  # evenly spaced. Between them a half sine rises by under 0.1 %


class Freedoms(NamedTuple):
    """The numbers of the beam's freedoms, four at each station, by what stands there."""

    rows: Indices
    weights: Indices
    loads: Indices
    springs: Indices
    probes: Indices
    line: Indices


@dataclass(frozen=True)
class Bending:
    """The beam on its springs. Its four rigid motions shift and tilt the rotating part.

    displacement = matrix @ forces + motions @ amplitudes, at all freedoms. The forces leave out the springs'.

    Attributes
    ----------
    strain
        The compliance of the shaft alone.
    springs
        The stiffness at each freedom, N/mm.
    on_springs
        The stiffness that they give each rigid motion. The motions are chosen so that the springs do not couple them.
    to_ports
        (the rows' ports, freedoms).
    stationary, rotating
        The forces at all freedoms: of the weight and of each load, and of each component of the rotating loads.
    known
        For each probe: whether its body is the beam, or rides on it, or is a turning housing.
    line
        The z of the stations of the bending line.
    """

    at: Freedoms
    matrix: Array
    motions: Array
    strain: Array
    springs: Array
    on_springs: Array
    to_ports: Array
    stationary: Array
    rotating: Array
    misalignment: Array
    known: list[bool]
    line: Array

    @property
    def compliance(self) -> Array:
        """Among the rows' ports."""
        to_ports = self.to_ports[:, self.at.rows]
        return to_ports @ self.matrix[np.ix_(self.at.rows, self.at.rows)] @ to_ports.T

    @property
    def rigid_motions(self) -> Array:
        return self.to_ports @ self.motions

    def under(self, forces: Array) -> tuple[Array, Array]:
        """How far (..., freedoms) forces move the rows' ports, and their pushes on the rigid motions."""
        return forces @ self.matrix @ self.to_ports.T, forces @ self.motions

    def with_rows(self, forces: Array, solution: Solution) -> tuple[Array, Array]:
        """Those forces with the rows' added, and the displacements, at all freedoms."""
        of_rows = solution.forces[len(solution.forces) - len(self.to_ports) :]
        amplitudes = solution.amplitudes[len(solution.amplitudes) - len(self.on_springs) :]
        forces = forces + of_rows @ self.to_ports
        return forces, self.matrix @ forces + self.motions @ amplitudes

    def _displacements(self, solution: Solution, loading: Loading) -> Array:
        forces = loading.scales @ self.stationary
        return self.with_rows(forces + loading.rotor.loads @ self.rotating if loading.rotor else forces, solution)[1]

    def at_probes(self, solution: Solution, loading: Loading) -> Array:
        """(probes, shift and slope, x and y); NaN where it is not known."""
        x, y, tilt_x, tilt_y = self._displacements(solution, loading)[self.at.probes].reshape(-1, 4).T
        readings = np.array([[x, y], [tilt_y, -tilt_x]]).transpose(2, 0, 1)
        readings[np.logical_not(self.known)] = np.nan
        return readings

    def along_line(self, solution: Solution, loading: Loading) -> Array:
        """(stations, x and y)."""
        return self._displacements(solution, loading)[self.at.line].reshape(-1, 4)[:, :2]


def _weights(model: Model) -> tuple[Array, Array]:
    """Stations, and the mass at each; the sum and the centre of the parts' mass are exact."""
    if not any((model.case.operation.gravity or (0.0, 0.0))[:2]):
        return np.zeros(0), np.zeros(0)
    masses, z, discs = turning_masses(model), model.mesh.points[:, 1], model.case.masses.values()
    stations = np.linspace(z[masses != 0].min(), z[masses != 0].max(), WEIGHT_STATIONS)
    shares = np.maximum(1 - np.abs(z - stations[:, None]) / (stations[1] - stations[0]), 0.0)
    return np.append(stations, [disc.z for disc in discs]), np.append(shares @ masses, [disc.mass for disc in discs])


def _line(model: Model) -> Array:
    """With a station wherever a force may kink it."""
    case = model.case
    if case.is_even or not case.is_held_sideways or "shaft" not in model.layout.parts:
        return np.zeros(0)
    _, left, _, right = model.layout.parts["shaft"].polygon.bounds
    forces = [*case.support_places, *(load.z for load in case.loads), *(disc.z for disc in case.masses.values())]
    return np.unique(np.clip(np.append(np.linspace(left, right, LINE_STATIONS), forces), left, right).round(6))


def _clamp(model: Model, origin: float) -> float:
    """A turning shaft floats, so any place will do. A stationary one is clamped at its left end or its supports."""
    case, layout = model.case, model.layout
    if case.operation.rotating == "shaft":
        return origin
    held = [layout.surfaces[index] for place in case.clamps or case.supports for index in layout.selected[place.key]]
    positions = [surface.segment.middle[1] for surface in held if not model.rotates(surface.part)]
    return float(np.mean(positions)) if positions else layout.parts["shaft"].polygon.bounds[1]


def _free_beam(model: Model, stations: Array, at: Freedoms, origin: float) -> tuple[Array, Array]:
    """The compliance and the rigid motions, without springs.

    Where the housing turns, the motions are minus its own: the rows see the shaft move against it.
    """
    case, parts, size = model.case, model.layout.parts, 4 * len(stations)
    if not case.is_held_sideways:
        return np.zeros((size, size)), np.zeros((size, 0))
    turning, on_shaft = case.operation.rotating == "shaft", np.ones(size, dtype=bool)
    on_shaft[np.concatenate([at.weights, at.loads, at.springs])] = turning
    on_shaft[at.probes] = np.repeat([model.layout.assembly.sides[p.body] == "shaft" for p in case.probes.values()], 4)
    follows = on_shaft * 1.0 if turning else on_shaft - 1.0
    follows[at.rows] = 1.0
    # A unit tilt moves the shaft's ends by about 1 mm, like the others.
    _, left, _, right = parts["shaft" if "shaft" in parts else "housing"].polygon.bounds
    motions = follows[:, None] * rigid_motion(stations, origin) / [1, 1, (right - left) / 2, (right - left) / 2]
    if "shaft" not in parts:
        return np.zeros((size, size)), motions
    shaft, clamp = parts["shaft"], _clamp(model, origin)
    inputs = shaft.material, stations.tolist(), clamp
    beam = model.reuse("beam", inputs, lambda: beam_compliance(shaft, stations, clamp))
    return beam if on_shaft.all() else beam * np.outer(on_shaft, on_shaft), motions


def _on_springs(beam: Array, motions: Array, springs: Array) -> tuple[Array, Array, Array]:
    """With the springs' forces s = -(1/k + C)^-1 (C f + R a) eliminated: C, R, and the stiffness of each motion."""
    held = np.flatnonzero(springs)
    if not held.size:
        return beam, motions, np.zeros(motions.shape[1])
    in_series = np.linalg.inv(np.diag(1 / springs[held]) + beam[np.ix_(held, held)])
    stiffnesses, axes = np.linalg.eigh(motions[held].T @ in_series @ motions[held])
    passed = beam[:, held] @ in_series
    return beam - passed @ beam[held], (motions - passed @ motions[held]) @ axes, np.maximum(stiffnesses, 0.0)


def build_bending(model: Model) -> Bending:
    case, sides = model.case, model.layout.assembly.sides
    seats = [case.bearings[name].z + row.track.z for name, own in model.bearing_models.items() for row in own.rows]
    (weighed, masses), line, sprung = _weights(model), _line(model), [spring.z for spring in case.springs.values()]
    groups: list[Array | list[float]] = [
        seats,
        weighed,
        [load.z for load in case.loads],
        sprung,
        [own.z for own in case.probes.values()],
        line,
    ]
    at = Freedoms(*(np.arange(4 * a, 4 * b) for a, b in pairwise(np.cumsum([0, *map(len, groups)]))))
    beam, motions = _free_beam(model, np.concatenate(groups), at, float(np.mean(seats or sprung or [0.0])))
    springs, stationary = np.zeros(len(beam)), np.zeros((1 + len(case.loads), len(beam)))
    springs[at.springs] = np.ravel([[*spring.stiffness, 0.0, 0.0] for spring in case.springs.values()])
    stationary[0, at.weights] = GRAVITY * np.outer(masses, [*(case.operation.gravity or (0, 0))[:2], 0, 0]).ravel()
    of_loads = at.loads.reshape(-1, 4)
    for number, load in enumerate(case.loads):
        stationary[1 + number, of_loads[number]] = load.stationary
    to_ports = np.zeros((FREEDOMS * len(seats), len(beam)))
    to_ports[:, at.rows] = np.kron(np.eye(len(seats)), np.eye(FREEDOMS)[:, [X, Y, TILT_X, TILT_Y]])
    tilts = [
        bearing_model.transfer[:, :, TILT_Y].ravel() * (case.bearings[name].misalignment or 0.0)
        for name, bearing_model in model.bearing_models.items()
    ]
    matrix, motions, on_springs = _on_springs(beam, motions, springs)
    return Bending(
        at=at,
        matrix=matrix,
        motions=motions,
        strain=beam,
        springs=springs,
        on_springs=on_springs,
        to_ports=to_ports,
        stationary=stationary,
        rotating=(of_loads[case.rotating_loads].reshape(-1, 1) == np.arange(len(beam))) * 1.0,
        misalignment=np.concatenate([np.zeros(0), *tilts]),
        known=[sides[probe.body] in ("shaft", case.operation.rotating) for probe in case.probes.values()],
        line=line,
    )
