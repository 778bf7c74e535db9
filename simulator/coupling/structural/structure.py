"""The whole machine condensed to its ports. The parts are factored here, once."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Sparse
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Z
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import ring_name
from simulator.coupling.housings.compliance import HarmonicPorts, Wave
from simulator.coupling.housings.kinds import build_housings
from simulator.coupling.model import Model
from simulator.coupling.reuse import elastic_constants
from simulator.coupling.structural.bending import build_bending
from simulator.coupling.structural.condensed_model import CondensedModel
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.loads import element_centrifugal_load, external_loads
from simulator.coupling.structural.ports import build_joints, row_patterns
from simulator.coupling.structural.seat_friction import Sliders
from simulator.errors import InputError, Problem
from simulator.fields.elasticity import Compliance, Elasticity
from simulator.fields.harmonics import in_harmonic

# Of a rigid motion's spring, in N/mm for each mm of the machine's size: under 1e-9 of a bearing's stiffness.
WEAK = 2e-6


class Structure:
    """All parts, factored and condensed statically on to their joints and raceways.

    The rigid motions are each part's slide along the axis, then the four of the rotating part across it.

    Parameters
    ----------
    model
        The meshed machine.

    Attributes
    ----------
    condensed, joints, patterns
        The condensed model, its joints, and each port's load pattern over the mesh.
    as_drawn, by_speed, deflection, axial_deflection
        The ports' free displacement: before anything deforms, for each rpm squared, and under each external load;
        the last without the bending of the beam.
    pushes
        The work of each external load on each rigid motion.
    by_rotating
        As `deflection` and `pushes`, for each component of the rotating loads. Those two leave them out.
    bending
        The shaft as a beam, with the springs.
    housings
        Those that are no body of revolution. The solids among them are in `condensed`, under even forces.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        reuse, inputs, case = model.reuse, model.elastic_inputs, model.case
        self.elasticity = reuse(
            "elasticity", elastic_constants(model.layout), lambda: Elasticity(model.basis, model.layout.parts)
        )
        self.joints = build_joints(model)
        self.bending = build_bending(model)
        # Sorted now, since scipy would sort them in place later, and so change the order of sums for the next run.
        self.patterns: Sparse = reuse(
            "ports", inputs, lambda: sparse.vstack([self.joints.patterns, row_patterns(model)]).tocsr().sorted_indices()
        )
        self.size = float(np.ptp(model.mesh.points, axis=0).max())
        self.housings = build_housings(model, WEAK * self.size)
        self._is_own = np.tile(model.basis.by_node(dict.fromkeys(model.solids, 1.0)) == 0, 2)  # no solid's stand-in
        self._condensed = reuse("condensed", inputs, self._condense_parts)
        self._solids = reuse("even waves", (inputs, self.housings), self._condense_solids)
        axial = case.pressures, case.operation.gravity, [(load.z, load.force[2]) for load in case.loads], case.masses
        # At 1 rpm, then the external loads in the order of their scales.
        self._loads, moved, pushing = reuse("loads", (inputs, axial), self._under_loads)
        self.first_row, parts = len(self.joints.gaps), len(model.layout.parts)
        rows, compliance = slice(self.first_row, None), self._condensed.matrix.copy()
        compliance[rows, rows] += self.bending.compliance
        compliance[np.diag_indices(self.first_row)] += self.joints.softness
        moved = moved.copy()
        for solid in self._solids:
            compliance[np.ix_(solid.patterns, solid.patterns)] += solid.compliance
            moved[1, solid.patterns] += solid.by_pressures
        rigid_motions = np.pad(self._condensed.sliding, ((0, 0), (0, self.bending.rigid_motions.shape[1])))
        rigid_motions[rows, parts:] = self.bending.rigid_motions
        weak = np.full(rigid_motions.shape[1], WEAK * self.size)
        weak[parts:] += self.bending.on_springs
        condensed = CondensedModel(compliance, rigid_motions, weak, self.joints.one_sided, self.joints.acting)
        first = reuse("frame", compliance.tobytes(), lambda: condensed)
        self.condensed = replace(condensed, compliance=first.compliance, kept=first.kept)
        self.as_drawn = np.concatenate([self.joints.gaps, self.bending.misalignment])
        self.by_speed, self.axial_deflection, self.deflection = moved[0], moved[1:], moved[1:].copy()
        bent, swaying = self.bending.under(self.bending.stationary)
        self.pushes = np.hstack([pushing[1:], swaying])
        self.deflection[:, rows] += bent
        bent, swaying = self.bending.under(self.bending.rotating)
        self.by_rotating = np.pad(bent, ((0, 0), (self.first_row, 0))), np.pad(swaying, ((0, 0), (parts, 0)))
        self.has_loads = bool(self._loads[1:].any() or self.pushes.any() or self.deflection.any())
        self._swelling = reuse("swelling", None, self._own_swelling)
        self.sliders = self._sliders()

    def _condense_parts(self) -> Compliance:
        own = self.patterns @ sparse.diags_array(self._is_own.astype(float)) if self.model.solids else self.patterns
        return self.elasticity.condense(own)

    def _condense_solids(self) -> list[HarmonicPorts]:
        even = [Wave(0, 0, in_harmonic(self.patterns))]
        return list(filter(None, (housing.on_waves(even) for housing in self.housings.values())))

    def _sliders(self) -> Sliders:
        model, assembly = self.model, self.model.layout.assembly
        ports = np.array(list(self.joints.floating.values()), dtype=int)
        grip, carried = np.zeros((len(ports), len(model.mortar.areas))), np.zeros((len(ports), len(model.rows)))
        for number, name in enumerate(self.joints.floating):
            joint = assembly.joints[name]
            grip[number, model.seat_points(name)] = joint.friction
            for bearing, run in model.runs.items():
                if any(name in assembly.beneath(ring_name(bearing, ring)) for ring in (INNER, OUTER)):
                    carried[number, run] = joint.friction
        return Sliders(ports, grip, carried, self.condensed.compliance[ports], self.condensed.rigid_motions[ports])

    def _under_loads(self) -> tuple[Array, Array, Array]:
        """The nodal forces of each load, how far it moves the ports, and its push on each part."""
        model, elasticity = self.model, self.elasticity
        spinning = elasticity.centrifugal_load(filter(model.rotates, model.layout.parts)) + element_centrifugal_load(
            model
        )
        loads = np.vstack([spinning * (math.pi / 30) ** 2, external_loads(model)])
        displacements, pushes = elasticity.respond(loads)
        return loads, (self.patterns @ displacements.T).T, pushes

    def _own_swelling(self) -> Sparse:
        """From the rise of the nodes and the elements: each row's growth, and what its SQUEEZE and Z misread."""
        model, blocks = self.model, []
        size = model.basis.size + len(model.bearing_models)
        for name, bearing_model in model.bearing_models.items():
            bearing, node = bearing_model.bearing, ([0], [model.elements_node(name)])
            for tracks in model.raceways[model.runs[name]]:
                swollen = bearing.element_material.expansion * bearing.element_diameter
                block = sparse.csr_array(([swollen], node), shape=(3, size))
                for ring, track in tracks.items():
                    strain = sparse.hstack(
                        [bearing.material.expansion * track.mean, np.zeros((1, len(model.bearing_models)))]
                    )
                    block -= sparse.csr_array(np.append(track.radius, ring * track.swelling)[:, None]) @ strain
                blocks.append(block)
        return sparse.vstack([sparse.csr_array((0, size)), *blocks], format="csr")

    def nodal_forces(self, solution: Solution, speed: float, scales: Array) -> Array:
        """Of the ports, the speed and the external loads: all along r, then all along z."""
        return self._to_nodes @ solution.forces + np.append(speed**2, scales) @ self._loads

    @cached_property
    def _to_nodes(self) -> Sparse:
        return self.patterns.T

    def strain_within(self, names: Iterable[str]) -> Array:
        """The share of the ports' axisymmetric compliance that is strain in some of the parts."""
        return self._condensed.within(names)

    def on_supports(self, free: Array) -> Array:
        """The ports' displacements if only the radial supports act, as a solid housing has them anyway."""
        clamped = self.joints.clamped
        return free - self._by_clamped @ free[clamped] if clamped.size else free

    @cached_property
    def _by_clamped(self) -> Array:
        compliance, clamped = self.condensed.compliance, self.joints.clamped
        return np.linalg.solve(compliance[np.ix_(clamped, clamped)], compliance[clamped]).T

    def port(self, bearing: str, row: int, freedom: int) -> int:
        return self.first_row + FREEDOMS * (self.model.runs[bearing].start + row) + freedom

    def expansion(self, temperatures: Array, speed: float, bed_strains: Array) -> tuple[Array, list[float]]:
        """How far heat and speed alone move the ports, and each row's growth (see `RowLoad`)."""
        rise = temperatures - self.model.case.operation.assembly_temperature
        moved = self._condensed.thermal(rise) + speed**2 * self.by_speed
        moved[: self.first_row] += bed_strains @ self.joints.by_beds
        for solid in self._solids:
            moved[solid.patterns] += solid.moved(rise, bed_strains)
        growths, squeezes, shifts = (self._swelling @ rise[: self._swelling.shape[1]]).reshape(-1, 3).T
        moved[self.first_row + SQUEEZE :: FREEDOMS] += squeezes
        moved[self.first_row + Z :: FREEDOMS] += shifts
        return moved, growths.tolist()

    def fields(self, solution: Solution, temperatures: Array, speed: float, scales: Array) -> tuple[Array, Array]:
        """Displacement and stress at every node; none in the stand-in of a solid."""
        rise = temperatures[: self.model.basis.size] - self.model.case.operation.assembly_temperature
        load, rise = self.nodal_forces(solution, speed, scales) * self._is_own, rise * self._is_own[: len(rise)]
        displacement = self.elasticity.displacement(load, rise, solution.amplitudes[: len(self.model.layout.parts)])
        return displacement, self.elasticity.stress(displacement, rise)

    def check_held(self, solution: Solution, remedy: str) -> None:
        """Raises if only its weak spring has stopped a part."""
        parts, case = self.model.layout.parts, self.model.case
        adrift = np.abs(solution.amplitudes[: len(self.condensed.weak)]) > 1 + 0.05 * self.size
        names = [name for name, gone in zip(parts, adrift, strict=False) if gone]
        if names:
            message = f"nothing holds {', '.join(names)} against a push along the axis; {remedy}"
            raise InputError([Problem(parts[names[0]].key, message)], case.path)
        if adrift.any():
            holders = [f"{name} ({mounted.bearing.type})" for name, mounted in case.bearings.items()]
            bearings = ", ".join([*holders, *case.springs])
            message = f"{bearings} cannot hold the {case.operation.rotating} against the radial loads and moments"
            remedy = "add a bearing, or move them apart" if holders else "is their stiffness in N/mm?"
            raise InputError([Problem("loads", f"{message}; {remedy}")], case.path)
