"""How the rings, their seats and the stationary parts yield between the rotor's beam and the ground.

A port here is a row's freedom less the motion of the rotor's section in the row's plane. Its force acts on both
raceways, and is taken back out of the rotor at that section. So the rotor's own bending, which the beam has, is not in
this compliance; all else is. It comes from the meshes: at the order 0 along the axis, and at the order 1 across it.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Mask, Sparse
from simulator.bearings.contact.kinematics import (
    AXIAL,
    FREEDOMS,
    LEAN,
    RADIAL,
    SQUEEZE,
    TILT_X,
    TILT_Y,
    X,
    Y,
    Z,
    element_freedoms,
)
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.coupling.dynamics.running_point import bearing_seats
from simulator.coupling.housings.compliance import HousingLoad, Wave
from simulator.coupling.model import Model
from simulator.coupling.reuse import elastic_constants
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.load_path import LoadPath
from simulator.coupling.structural.loads import section_mean
from simulator.coupling.structural.structure import Structure
from simulator.fields.harmonic_part import HarmonicPart
from simulator.fields.harmonics import Harmonics, shift_pattern, tilt_pattern

TOUCHING = 1e-6  # mm
STICKING = 1.0  # N of friction, with which a floating part does not slide in a small vibration


def row_places(model: Model) -> list[float]:
    """The z of each row."""
    return [model.case.bearings[name].z + row.track.z for name, run in model.runs.items() for row in model.rows[run]]


def rotor_sign(model: Model) -> float:
    """A row's displacement is that of its inner ring against its outer one."""
    return 1.0 if model.case.operation.rotating == "shaft" else -1.0


class Closed(NamedTuple):
    """Under a unit force on each of the ports that are left."""

    compliance: Array
    forces: Array  # (all ports, ports that are left)
    amplitudes: Array  # (rigid motions, ports that are left)


def close_joints(compliance: Array, rigid_motions: Array, closed: Mask, weak: float) -> Closed:
    """Of ports whose first are joints, of which the `closed` ones keep their gap and the others carry nothing."""
    joints, left = np.flatnonzero(closed), np.arange(len(closed), len(compliance))
    among = compliance[np.ix_(joints, joints)]
    # Two joints may all but repeat each other, where both end at one corner.
    among.flat[:: len(among) + 1] *= 1 + 1e-9
    matrix = np.block(
        [[among, rigid_motions[joints]], [rigid_motions[joints].T, -weak * np.eye(rigid_motions.shape[1])]]
    )
    coupling = np.vstack([compliance[np.ix_(joints, left)], rigid_motions[left].T])
    answer = -np.linalg.solve(matrix, coupling)
    forces = np.eye(len(compliance))[:, left]
    forces[joints] = answer[: len(joints)]
    return Closed(compliance[np.ix_(left, left)] + coupling.T @ answer, forces, answer[len(joints) :])


def _along_the_axis(structure: Structure) -> tuple[Array, Array]:
    """The compliance and the rigid motions of the joints, then of each row's Z and SQUEEZE."""
    model, condensed, parts = structure.model, structure.condensed, len(structure.model.layout.parts)
    of_rows = structure.first_row + FREEDOMS * np.arange(len(model.rows))[:, None] + [Z, SQUEEZE]
    ports = np.append(np.arange(structure.first_row), of_rows).astype(int)
    sections = np.zeros((len(model.rows), 2 * model.basis.size))
    for section, z in zip(sections, row_places(model), strict=True):
        section[model.basis.size :] = rotor_sign(model) * section_mean(model, model.case.operation.rotating, z)
    moved, pushes = structure.elasticity.respond(sections)
    across = structure.patterns[ports] @ moved.T
    both = np.block([[condensed.compliance[np.ix_(ports, ports)], across], [across.T, sections @ moved.T]])
    each = np.eye(len(ports))
    less_section = np.hstack([each, -each[:, structure.first_row :: 2]])
    motions = np.vstack([condensed.rigid_motions[ports, :parts], pushes])
    return less_section @ both @ less_section.T, less_section @ motions


def _sideways_ports(model: Model) -> Sparse:
    """The shift and the tilt of each row, at the order 1."""
    rotor, ports = model.case.operation.rotating, []
    _, start, _, end = model.layout.parts[rotor].polygon.bounds
    for row, tracks, z in zip(model.rows, model.raceways, row_places(model), strict=True):
        bearing, weights = row.bearing, section_mean(model, rotor, z)
        tilt = tilt_pattern(weights, model.mesh.points[:, 0])
        section = sparse.csr_array(np.array([shift_pattern(weights) + (z - min(max(z, start), end)) * tilt, tilt]))
        # A moment passes through the elements' axial forces; in a row of cylinders, through their lean.
        leans = LEAN in element_freedoms(bearing) and not row.track.angle
        felt = np.zeros((2, 3))
        felt[0, RADIAL] = bearing.carries_radial_load
        felt[1, LEAN if leans else AXIAL] = 1.0 if leans else -2 / bearing.pitch_diameter
        of_rotor = sparse.diags_array([rotor_sign(model) * felt[0, RADIAL], rotor_sign(model)]) @ section
        ports.append(sparse.csr_array(felt) @ (tracks[INNER].first - tracks[OUTER].first) - of_rotor)
    return sparse.vstack(ports)


class _AcrossTheAxis:
    """The parts at the order 1, condensed on to the contacts, the ties and `_sideways_ports`.

    Each port and rigid motion stands twice in a row: toward x, and toward y. Only a solid housing tells those apart.
    """

    def __init__(self, structure: Structure, path: LoadPath) -> None:
        model = structure.model
        constants = elastic_constants(model.layout)
        harmonics = model.reuse("harmonics", constants, lambda: Harmonics(model.basis, model.layout.parts))
        self.patterns = sparse.vstack([path.gaps, path.ties, path.first_ties, _sideways_ports(model)], format="csr")
        self.ties = path.ties.shape[0] + path.first_ties.shape[0]
        self.rigid_motions = np.kron((self.patterns @ path.rigid_motions.T).toarray(), np.eye(2))
        compliance = np.zeros((self.patterns.shape[0],) * 2)
        self.stationary = {}
        for name in (name for name in path.parts if name not in model.solids):
            part = HarmonicPart(
                harmonics, model.mesh.nodes[name], self.patterns, path.held | path.pins, path.springs, is_first=True
            )
            compliance[np.ix_(part.touching, part.touching)] += part.compliance(1)
            if not model.rotates(name):
                self.stationary[name] = part
        self.compliance = np.kron(compliance, np.eye(2))
        waves = [Wave(1, turn, self.patterns) for turn in (0, 1)]
        for solid in filter(None, (housing.on_waves(waves) for housing in structure.housings.values())):
            ports = 2 * solid.patterns + solid.waves
            self.compliance[np.ix_(ports, ports)] += solid.compliance


class Mounting:
    """Its matrices are among the rows' freedoms, six a row, for a small motion about one state.

    A seat that passes a bearing's load on is taken as closed all round, whatever its fit. Any other contact is closed
    if it touches in that state.
    """

    def __init__(self, structure: Structure) -> None:
        model, self._structure = structure.model, structure
        self._model, self._weak = model, float(structure.condensed.weak[0])
        inputs = model.elastic_inputs, model.case.housing_kinds
        self._path = model.reuse("path", inputs, lambda: LoadPath(model, structure.joints))
        self._along = _along_the_axis(structure)
        self._across = model.reuse("across the axis", inputs, lambda: _AcrossTheAxis(structure, self._path))
        self._bears = bearing_seats(model, self._path)
        each, freedoms = np.eye(len(model.rows)), np.eye(FREEDOMS)
        self._to_axial = np.kron(each, freedoms[:, [Z, SQUEEZE]])
        self._to_sideways = np.kron(each, freedoms[:, [X, Y, TILT_Y, TILT_X]] * [1, 1, 1, -1])
        self._known: dict[bytes, Array] = {}

    def _closed(self, solution: Solution) -> Mask:
        """Of the axisymmetric model's joints."""
        joints, sliders = self._structure.joints, self._structure.sliders
        count = len(joints.acting)
        touches = (solution.forces[:count] > 0) | (solution.displacements[:count] < TOUCHING)
        closed = joints.acting & (touches | ~joints.one_sided)
        closed[sliders.ports] = sliders.limits(solution) > STICKING
        return closed

    def _sideways(self, closed: Mask) -> Closed:
        across = self._across
        joints = np.append(closed[self._path.contacts] | self._bears, np.ones(across.ties, dtype=bool))
        return close_joints(across.compliance, across.rigid_motions, np.repeat(joints, 2), self._weak)

    def compliance(self, solution: Solution) -> Array:
        """A plane housing is rigid in this."""
        closed = self._closed(solution)
        if closed.tobytes() not in self._known:
            axial, sideways = close_joints(*self._along, closed, self._weak), self._sideways(closed)
            planes = self._to_sideways @ sideways.compliance @ self._to_sideways.T
            self._known[closed.tobytes()] = self._to_axial @ axial.compliance @ self._to_axial.T + planes
        return self._known[closed.tobytes()]

    def stationary_mass(self, solution: Solution) -> Array:
        """m, such that f' m f is the integral of density times displacement squared, under the rows' forces f."""
        model, closed = self._model, self._sideways(self._closed(solution))
        count = len(closed.compliance)
        # For each force on a row, the cos pattern and then the sin pattern.
        forces, amplitudes = (values.reshape(-1, 2, count).T.reshape(2 * count, -1) for values in closed[1:])
        fields, mass = (amplitudes @ self._path.rigid_motions).reshape(2 * count, 3, -1), np.zeros((count, count))
        for name, part in self._across.stationary.items():
            nodes = model.mesh.nodes[name]
            moved = fields[:, :, nodes] + part.displacements([1], forces[None, :, part.touching])[0]
            moved = moved.reshape(count, 6, -1)
            masses = model.layout.parts[name].material.density * model.basis.volumes[nodes]
            mass += np.einsum("aun,bun->ab", moved * masses, moved) / 2  # the mean of cos^2
        for name in model.solids:
            mass += self._of_solid(name, (forces @ self._across.patterns).reshape(count, 2, -1))
        return np.asarray(self._to_sideways @ mass @ self._to_sideways.T)

    def _of_solid(self, name: str, nodal_forces: Array) -> Array:
        """Likewise, under (cases, cos and sin, 3 x nodes) forces of the order 1."""
        model, case = self._model, self._model.case
        cold = np.full(model.first_fluid_node, case.operation.assembly_temperature)
        loads = (HousingLoad(np.array([0 * own, own]), cold, 0.0, np.zeros(len(case.beds))) for own in nodal_forces)
        moved = np.array(
            [field.displacement for field in filter(None, map(self._structure.housings[name].field, loads))]
        )
        weighed = np.array([model.solids[name].basis.mass @ own for own in moved])
        return model.layout.parts[name].material.density * np.tensordot(moved, weighed, ((1, 2), (1, 2)))

    def loose_parts(self, solution: Solution) -> list[str]:
        """The rings and sleeves that have play in a seat which is taken as closed."""
        model, count = self._model, len(self._model.mortar.areas)
        gaps = solution.displacements[:count]  # the means round the axis
        seated = (name for name in model.layout.assembly.joints if name in self._path.bearers)
        return [
            name for name in seated if model.seat_points(name).size and gaps[model.seat_points(name)].min() > TOUCHING
        ]
