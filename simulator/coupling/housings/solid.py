"""A housing of tetrahedra, condensed on to the harmonics of its seats and faces.

A pattern over the nodes of its stand-in reads the Fourier coefficients of the displacement on their circles:

    U_n = 2 mean(u_r cos n t)     W_n = 2 mean(u_z cos n t)     V_n = 2 mean(u_t sin n t)

and half of those at n = 0. Its transpose is the load that does work on just that, so the compliance is symmetric.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Sparse
from simulator.case.model import CaseData
from simulator.coupling.housings.compliance import HarmonicPorts, HousingCompliance, HousingField, HousingLoad, Wave
from simulator.coupling.housings.solid_supports import SolidSupports
from simulator.coupling.model import Model
from simulator.coupling.solid_model import JOINT_ANGLES
from simulator.fields.solid_elasticity import CARTESIAN, SolidElasticity

COUPLED_ORDERS = 6  # beyond this order a load dies out within a sixth of the bore's radius
AT_ONCE = 1 << 24  # numbers in one batch of solutions
FACTORING = 0.6  # its share of the time that setting a solid up takes


def _weights(order: int, turn: int) -> Array:
    """(U, W and V; x, y and z; angles): what a sample of each displacement adds to each coefficient."""
    cos, sin, zero = np.cos(JOINT_ANGLES), np.sin(JOINT_ANGLES), np.zeros(len(JOINT_ANGLES))
    radial, axial, circumferential = np.array([[cos, sin, zero], [zero, zero, zero + 1], [-sin, cos, zero]])
    phases = order * JOINT_ANGLES - turn * np.pi / 2
    weights = np.array([np.cos(phases) * radial, np.cos(phases) * axial, np.sin(phases) * circumferential])
    return weights * (2 if order else 1) / len(JOINT_ANGLES)


class SolidHousing(HousingCompliance):
    """Its factorisation outlasts the mesh of the other parts."""

    def __init__(self, model: Model, name: str, weak: float) -> None:
        super().__init__(model, name, weak)
        case, part, solid = model.case, model.layout.parts[name], model.solids[name]
        self._solid, self._cold, self._progress = solid, case.operation.assembly_temperature, model.progress
        self._supports = supports = SolidSupports(model, solid)
        constants = part.material.youngs_modulus, part.material.poisson, part.material.expansion
        self.elasticity = model.lasting(
            ("solid elasticity", name),
            (solid.basis, constants, [array.tobytes() for array in supports.restraints]),
            lambda: SolidElasticity(
                solid.basis, part, supports.restraints, lambda share: model.progress(FACTORING * share)
            ),
        )
        self._columns: Indices = (solid.joint_nodes + model.basis.size * np.arange(3)[:, None]).ravel()
        surface, self._pressures = solid.faces.surface, np.zeros(3 * solid.basis.size)
        for place, pressure in case.pressures:
            areas = surface.areas * solid.faces.selected.get(place.key, False)
            self._pressures -= pressure * (surface.values.T @ (areas[:, None] * surface.normals)).ravel()
        points = solid.basis.mesh.points.ravel()
        self._by_beds = np.zeros((len(case.beds), len(points)))
        for number, bed in enumerate(case.beds):
            if bed.temperature is not None and (supports.beds == number).any():
                self._by_beds[number] = self.elasticity.on_moved_supports(points * (supports.beds == number))

    @classmethod
    def inputs(cls, case: CaseData, name: str) -> object:
        return case.pressures, case.operation.assembly_temperature, [bed.temperature is None for bed in case.beds]

    @classmethod
    def assumptions(cls, case: CaseData, name: str) -> dict[str, str]:
        return {
            "solid": f"a solid bears on its seats and faces up to the harmonic {COUPLED_ORDERS}, and the material that "
            "goes round the axis beyond it. Friction heats a ring evenly all round. It has no weight; what its "
            "supports leave free is held on average. Its stress is as fine as its mesh, and has the ripple from "
            "the elements at its nodes",
            "solid_air": "a solid's faces have the convection of a cylinder through them, which close ribs get less "
            "of; they radiate through its convex hull. A face is inside where a plane through it closes round the axis",
            "solid_preload": "in a solid, preload and fit are those of the bores' mean size. Clearance is the least "
            "round the axis, and loads, heat and life have the bores' true shape and place",
        }

    @cached_property
    def _sampling(self) -> Sparse:
        """(x, y and z of each joint node's samples; unknowns)."""
        rows = self._solid.on_joints.rows
        return sparse.vstack([sparse.kron(rows, axis[None]) for axis in np.eye(3)], format="csr")

    def _loads(self, wave: Wave) -> tuple[Indices, Sparse]:
        """The patterns that touch it, and the forces of each."""
        own = sparse.csr_array(wave.patterns)[:, self._columns]
        touching, count = np.flatnonzero(abs(own).sum(axis=1)), len(self._solid.joint_nodes)
        blocks = [own[touching][:, count * block : count * (block + 1)] for block in range(3)]
        by_axis = (
            sum(sparse.kron(block, weights[None], format="csr") for block, weights in zip(blocks, along, strict=True))
            for along in _weights(wave.order, wave.turn).transpose(1, 0, 2)
        )
        return touching, sparse.hstack(list(by_axis), format="csr") @ self._sampling

    def on_waves(self, waves: list[Wave]) -> HarmonicPorts:
        """Thermal strain comes by reciprocity: each port's response does work against the thermal load."""
        touching, each = zip(*map(self._loads, waves), strict=True)
        loads, elasticity = sparse.vstack(each, format="csr"), self.elasticity
        count = loads.shape[0]
        compliance, by_pressures = np.empty((count, count)), np.empty(count)
        by_temperature, batch = np.empty((count, self._solid.basis.size)), max(AT_ONCE // loads.shape[1], 1)
        for start in range(0, count, batch):
            own = slice(start, start + batch)
            responses = elasticity.respond(loads[own].toarray()).T
            compliance[:, own], by_pressures[own] = loads @ responses, self._pressures @ responses
            by_temperature[own] = (elasticity.thermal_load.T @ responses).T
            if waves[-1].order > 1:
                self._progress(FACTORING + (1 - FACTORING) * min(own.stop / count, 1.0))
        return HarmonicPorts(
            waves=np.repeat(np.arange(len(waves)), [len(own) for own in touching]),
            patterns=np.concatenate(touching),
            compliance=(compliance + compliance.T) / 2,
            by_temperature=by_temperature,
            nodes=self._solid.nodes,
            by_pressures=by_pressures,
            by_beds=(loads @ self._by_beds.T).T,
        )

    def field(self, load: HousingLoad) -> HousingField:
        solid, mesh = self._solid, self._solid.basis.mesh
        amplitudes = load.on_joints[: COUPLED_ORDERS + 1, :, self._columns]
        weights = np.array([[_weights(order, turn) for turn in (0, 1)] for order in range(len(amplitudes))])
        on_samples = np.einsum("otuj,otuxa->xja", amplitudes.reshape(len(amplitudes), 2, 3, -1), weights, optimize=True)
        temperature = load.temperatures[solid.nodes]
        rise = temperature - self._cold
        forces = on_samples.ravel() @ self._sampling + load.scale * self._pressures
        forces += self.elasticity.thermal_load @ rise
        displacement = (self.elasticity.respond(forces[None])[0] + load.bed_strains @ self._by_beds).reshape(-1, 3)
        stress, pieces = self.elasticity.stress(displacement, rise), np.zeros(len(mesh.cells), dtype=int)
        singular = self._supports.singular
        return HousingField(
            "solid", mesh.cells, mesh.points, displacement, stress, CARTESIAN, singular, pieces, temperature
        )
