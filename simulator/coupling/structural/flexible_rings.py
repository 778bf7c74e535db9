"""Equilibrium with rings that do not stay round: each element loads its raceway where it stands.

The first of the points round the axis lies in the direction of the load, so that the answer turns with it. A solution
starts from that of another position of the cages; else from that with fewer points, and the one with the fewest from
that of round rings.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple, cast

import numpy as np

from simulator.arrays import Array, Mask
from simulator.bearings.contact.bearing_model import row_of
from simulator.bearings.contact.kinematics import FREEDOMS, LEAN, RADIAL, element_freedoms, flexible_rings, rigid_rings
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.coupling.housings.compliance import CondensedHousing
from simulator.coupling.reuse import elastic_constants
from simulator.coupling.structural.cage import Loading
from simulator.coupling.structural.circumference import Circumference, Elements, Inputs
from simulator.coupling.structural.coupled_orders import CoupledOrders
from simulator.coupling.structural.equilibrium import Equilibrium, Solution
from simulator.coupling.structural.flexible_parts import ClosedFlexibleParts, FlexibleParts
from simulator.coupling.structural.harmonic_compliance import HarmonicCompliance, PortForces
from simulator.coupling.structural.load_path import LoadPath
from simulator.coupling.structural.resolution import FEWEST_POINTS
from simulator.coupling.structural.round_rings import PlacedRoundRings, RoundRings
from simulator.coupling.structural.seat_friction import SeatFriction, Sliders, Sliding
from simulator.coupling.structural.structure import Structure
from simulator.errors import InputError, NoSolutionError
from simulator.fields.blocks import block_diagonal
from simulator.fields.harmonics import Harmonics, in_harmonic

MOST_SPRING_STEPS = 30
ALIKE = 0.02  # the share within which loads are, if one solution is to start from another


class _Solved(NamedTuple):
    """What another position of the cages may start from."""

    loading: Loading
    angles: Array  # of each row's first element
    displacements: Array  # of the elements
    closed: Mask
    sliding: Sliding


class FlexibleRings:
    """The machine at every harmonic.

    Parameters
    ----------
    structure
        The machine at the order 0.
    round_rings
        The same with round rings, to start from.
    """

    def __init__(self, structure: Structure, round_rings: RoundRings) -> None:
        self.structure, self.round_rings = structure, round_rings
        model = structure.model
        reuse, inputs, case = model.reuse, model.elastic_inputs, model.case
        self.harmonics = reuse(
            "harmonics", elastic_constants(model.layout), lambda: Harmonics(model.basis, model.layout.parts)
        )
        self.path = reuse("path", (inputs, case.housing_kinds), lambda: LoadPath(model, structure.joints))
        self.compliance = HarmonicCompliance(model, self.path, self.harmonics)
        self.coupled: CoupledOrders | None = None
        if model.solids:
            ports = structure.housings, self.compliance.inputs
            self.coupled = reuse("coupled", ports, lambda: CoupledOrders(structure, self.compliance))
        self._circumferences: dict[int, Circumference] = {}
        self.latest: dict[int, _Solved] = {}  # by the points round the axis
        # (x and y, springs): the stiffness beyond the mean of the two, which alone the harmonics can hold.
        stiffness = np.reshape([spring.stiffness for spring in case.springs.values()], (-1, 2)).T
        self.anisotropy = stiffness - stiffness.mean(axis=0)

    @cached_property
    def centre_line(self) -> Array:
        """Reads the shaft's bending line off the first harmonic."""
        stations, compliance = self.structure.bending.line, self.compliance
        inputs = compliance.inputs, stations.tobytes()
        return self.structure.model.reuse("centre line", inputs, partial(compliance.centre_line, stations))

    def circumference(self, count: int) -> Circumference:
        if count not in self._circumferences:
            condensed = {name: housing.condensed(count) for name, housing in self.structure.housings.items()}
            each = {name: own for name, own in condensed.items() if own}
            housing = CondensedHousing.of(each) if each else None
            self._circumferences[count] = Circumference(
                self.structure, self.path, self.compliance, housing, self.coupled, count
            )
        return self._circumferences[count]

    def placing(self, count: int) -> Callable[[Array, float, "PlacedFlexibleRings | None"], "PlacedFlexibleRings"]:
        """For `CagePositions`, with `count` points round the axis."""
        return partial(PlacedFlexibleRings, self, count)


class PlacedFlexibleRings:
    """With the first element of each row at an angle from +x."""

    def __init__(
        self, rings: FlexibleRings, count: int, angles: Array, direction: float, before: "PlacedFlexibleRings | None"
    ) -> None:
        self.rings, self.angles, self.whole = rings, angles, rings.circumference(count)
        # A housing that is not round has its first point on +x.
        self.origin = 0.0 if rings.structure.housings else direction
        rows = rings.structure.model.rows
        self.parts = FlexibleParts.of(
            self.whole, Elements(self.whole, [row.bearing for row in rows], angles - self.origin)
        )
        # For each row, (its freedoms, 6): what rigid rings would give its elements.
        self.rigid = [
            rigid_rings(row.bearing, angle).motions[element_freedoms(row.bearing)].reshape(-1, FREEDOMS)
            for row, angle in zip(rows, angles.tolist(), strict=True)
        ]
        # And (6, its freedoms): the rigid rings that come nearest to a displacement of its elements.
        self.fitting = [_fitting(row, rigid) for row, rigid in zip(rows, self.rigid, strict=True)]
        self.all_rigid = block_diagonal(*self.rigid)
        self._flexible = [row_of(row.track, flexible_rings(row.bearing)) for row in rows]
        self.friction = SeatFriction(self.parts, self._flexible, self._sliders())
        self._relaxed: Equilibrium | None = None
        self._coarser: PlacedFlexibleRings | PlacedRoundRings | None = before._coarser if before else None
        self._is_coarser_placed = False
        self._last: Loading | None = None
        self._spring_forces = np.zeros_like(rings.anisotropy)

    def _sliders(self) -> Sliders:
        sliders, whole, path = self.rings.structure.sliders, self.whole, self.rings.path
        on_points = np.repeat(sliders.grip[:, path.contacts], whole.count, axis=1)
        on_others = np.zeros((len(sliders.ports), whole.joints.stop))
        mortar = whole.others[whole.others < sliders.grip.shape[1]]
        on_others[:, : len(mortar)] = sliders.grip[:, mortar]
        size = len(self.parts.acting) + self.parts.elements.size
        return Sliders(
            ports=np.searchsorted(whole.others, sliders.ports),
            grip=np.hstack([on_others, on_points]),
            carried=np.zeros((0, 0)),
            moves=np.array([self._all_round(moves) for moves in sliders.moves]).reshape(-1, size),
            pushes=self._on_slides(sliders.pushes),
        )

    def _all_round(self, values: Array) -> Array:
        """Displacements of the axisymmetric model's ports, at these ports."""
        whole, structure = self.whole, self.rings.structure
        singles = np.pad(values[whole.others], (0, whole.joints.stop - len(whole.others)))
        contacts = np.repeat(values[self.rings.path.contacts], whole.count)
        return np.concatenate([singles, contacts, self.all_rigid @ values[structure.first_row :]])

    def _on_slides(self, pushes: Array) -> Array:
        """(..., rigid motions), from pushes on those of the axisymmetric model."""
        whole, slides = self.whole, self.whole.slides.stop - self.whole.slides.start
        padding = [(0, 0)] * (pushes.ndim - 1) + [(0, whole.singles - whole.slides.stop)]
        return np.pad(pushes[..., :slides], padding)

    def turned(self, on_places: Array) -> Array:
        """Forces along (x and y, places) as (cos and sin, places), with angles from the first point."""
        cos, sin = math.cos(self.origin), math.sin(self.origin)
        return np.array([[cos, sin], [-sin, cos]]) @ on_places

    def under(self, even: Array, on_slides: Array, on_places: Array) -> tuple[Array, Array]:
        """The free displacement of these ports and the pushes on these rigid motions.

        From those of the axisymmetric model, and from sideways forces on the places.
        """
        compliance, whole = self.rings.compliance, self.whole
        free, pushes = self._all_round(even), self._on_slides(on_slides)
        by_loads = compliance.matrix(1)[:, compliance.places] @ self.turned(on_places).T
        waves = np.zeros((len(whole.orders), compliance.ring_ports.stop, 2))
        waves[1] = by_loads[compliance.ring_ports]
        contacts, elements = self.parts.elements.values(waves)
        free[whole.joints.stop :] += np.append(contacts, elements)
        first = whole.joints.stop
        pushes[whole.sways[0].start - first : whole.sways[1].stop - first] += by_loads[compliance.rigid].T.ravel()
        return free, pushes

    def solve(self, loading: Loading, tolerance: float) -> "FlexiblePosition":
        """What a spring has beyond its mean stiffness acts as a load, which Newton's method finds."""
        compliance, anisotropy = self.rings.compliance, self.rings.anisotropy
        other = self.rings.latest.get(self.whole.count)
        if other and (other.loading.direction, other.loading.rotor_angle) != (loading.direction, loading.rotor_angle):
            other = None
        if other and not loading.differs_from(other.loading, ALIKE) and loading.differs_from(self._last, ALIKE):
            self._start_like(other)
        elif loading.differs_from(self._last, 0.3):
            self._start(loading, other)
        self._last = loading
        on_places = loading.scales @ compliance.loading
        if loading.rotor:
            on_places += loading.rotor.loads @ compliance.rotating
        if not anisotropy.any():
            return self._solve(loading, on_places, tolerance)
        for _ in range(MOST_SPRING_STEPS):
            on_places[:, compliance.springs] = self._spring_forces
            position = self._solve(loading, on_places.copy(), tolerance)
            excess = self._spring_forces + anisotropy * position.at_places()[:, compliance.springs]
            if np.abs(excess).max() <= 10 * tolerance * np.abs(self._spring_forces).max() + 1e-4:
                return position
            self._spring_forces = self._spring_forces + position.tangent().spring_forces(excess)
        raise NoSolutionError('the forces of the springs did not converge; try analysis.rings = "round"')

    def _solve(self, loading: Loading, on_places: Array, tolerance: float) -> "FlexiblePosition":
        structure = self.rings.structure
        even = loading.free + loading.scales @ structure.axial_deflection
        free, pushes = self.under(even, loading.scales @ structure.pushes, on_places)
        distortion = self._distort(free, pushes, loading.distortion, loading.scales[0])
        solution = self.friction.solve(free, pushes, loading.growths, loading.speeds, tolerance)
        closed = cast(ClosedFlexibleParts, self.friction.latest.closed)
        position = FlexiblePosition(self, solution, on_places, closed, loading.rotor_angle, distortion)
        moves = solution.displacements[-self.parts.elements.size :]
        self.rings.latest[self.whole.count] = _Solved(loading, self.angles, moves, closed.closed, self.friction.sliding)
        for name, (_, amplitudes) in position.on_planes().items():
            if np.abs(amplitudes).max() > 0.05 * structure.size:
                raise InputError([structure.housings[name].unheld()], structure.model.case.path)
        return position

    def _distort(self, free: Array, pushes: Array, by_heat: Array | None, scale: float) -> Array | None:
        """Adds what the housings that are not round do by themselves, and gives the distortion of the solids."""
        whole, coupled, first = self.whole, self.rings.coupled, self.whole.joints.stop
        if whole.housing:
            free[whole.housing_joints] += whole.housing.gaps
        if coupled is None:
            return None
        distortion = scale * coupled.by_pressures + (0.0 if by_heat is None else by_heat)
        waves, singles = whole.distorted(distortion)
        free += np.concatenate([singles[:first], *(values.ravel() for values in self.parts.elements.values(waves))])
        pushes += singles[first:]
        return distortion

    def ovality(self, relaxed: Equilibrium, even: Array, distortion: Array | None, acting: Mask) -> Array:
        """Of each row with no load on its elements: by how much its raceways come closer than on average, mm.

        `relaxed` is the axisymmetric equilibrium of that state, and `acting` its joints.
        """
        whole, structure = self.whole, self.rings.structure
        if self._relaxed is None:
            own = self.parts.acting.copy()
            own[: len(whole.others)] = acting[whole.others]
            self._relaxed = Equilibrium(self.parts.with_acting(own), self._flexible)
            self._relaxed.start_at(np.zeros(self.parts.elements.size), self._closed_all_round(relaxed.closed.closed))
        free, pushes = self.under(even, 0 * structure.pushes[0], 0 * self.rings.compliance.loading[:, 0])
        self._distort(free, pushes, distortion, 0.0)
        moves = self._relaxed.under_dead_loads(free, pushes).displacements[-self.parts.elements.size :]
        starts, pinches = np.cumsum([0, *map(len, self.rigid)]), np.zeros(len(self.rigid))
        for number, row in enumerate(structure.model.rows):
            if element_freedoms(row.bearing)[0] == RADIAL:
                terms = np.fft.rfft(moves[starts[number] :][: row.bearing.elements]) / row.bearing.elements
                terms[:2] = 0.0
                pinches[number] = 360 * np.fft.irfft(terms, 360).max()
        return pinches

    def _closed_all_round(self, closed: Mask) -> Mask:
        """These joints, from those of the axisymmetric model. A condensed housing's are closed."""
        whole = self.whole
        own_joints = np.ones(whole.joints.stop - len(whole.others), dtype=bool)
        at_points = np.repeat(closed[self.rings.path.contacts], whole.count)
        return np.concatenate([closed[whole.others], own_joints, at_points])

    def _start_like(self, other: _Solved) -> None:
        """Each element takes the displacement that lies at its angle, by a Fourier series through the other's."""
        moves, turns = [], (self.angles - other.angles).tolist()
        each = np.split(other.displacements, np.cumsum([len(rigid) for rigid in self.rigid[:-1]], dtype=int))
        for row, own, turn in zip(self._flexible, each, turns, strict=True):
            terms = np.fft.rfft(own.reshape(-1, row.bearing.elements))
            moves.append(np.fft.irfft(terms * np.exp(1j * turn * np.arange(terms.shape[1])), row.bearing.elements))
        self.friction.slide_like(other.sliding)
        self.friction.latest.start_at(np.concatenate(moves, axis=None), other.closed)

    def _start(self, loading: Loading, other: _Solved | None) -> None:
        """The contacts of an `other` solution, even under loads of another size, beat those of round rings."""
        rings, whole = self.rings, self.whole
        if not self._is_coarser_placed or self._coarser is None:
            fewer = max(FEWEST_POINTS, 4 * (whole.count // 8) if whole.count > 64 else 0)
            place = rings.round_rings.place if whole.count <= FEWEST_POINTS else rings.placing(fewer)
            self._coarser = place(self.angles, loading.direction, self._coarser)  # type: ignore[arg-type]
            self._is_coarser_placed = True
        guess = self._coarser.solve(loading, 1e-2)
        closed = self._coarser.friction.latest.closed.closed
        if isinstance(guess, FlexiblePosition):
            fewer, joints = guess.placed.whole.count, whole.joints.stop
            nearest = np.rint(np.arange(whole.count) * fewer / whole.count).astype(int) % fewer
            closed = np.append(closed[:joints], closed[joints:].reshape(-1, fewer)[:, nearest])
            displacements = guess.solution.displacements[-self.parts.elements.size :]
        else:
            closed = other.closed if other else self._closed_all_round(closed)
            displacements = self.all_rigid @ guess.mean.displacements[rings.structure.first_row :]
        self.friction.slide_like(self._coarser.friction.sliding)
        self.friction.latest.start_at(displacements, closed)


def _fitting(row: Row, rigid: Array) -> Array:
    """By least squares. A roller's tilt is the lean that it feels, so the sway of its ends counts for little."""
    bearing, freedoms = row.bearing, element_freedoms(row.bearing)
    weights = np.eye(len(freedoms))
    if LEAN in freedoms:
        weights[-1, -1] = bearing.pitch_diameter / 2
    if len(freedoms) == 3 and bearing.carries_radial_load:
        cos, sin = math.cos(row.track.angle), math.sin(row.track.angle)
        weights[:2, :2] = [[cos, sin], [-1e-3 * sin, 1e-3 * cos]]
    spread = np.kron(weights, np.eye(bearing.elements))
    return np.linalg.pinv(spread @ rigid, rcond=1e-10) @ spread


@dataclass(frozen=True)
class FlexiblePosition:
    """A `Position` of flexible rings."""

    placed: PlacedFlexibleRings
    solution: Solution
    on_places: Array  # (x and y, places): the sideways forces
    closed: ClosedFlexibleParts
    rotor_angle: float | None = None
    distortion: Array | None = None  # of the solid housings

    @cached_property
    def forces(self) -> Inputs:
        """With the amplitudes of the rigid motions."""
        return self.placed.parts.split(self.solution.forces, self.solution.amplitudes)

    @cached_property
    def gaps(self) -> Inputs:
        return self.placed.parts.split(self.solution.displacements, self.solution.amplitudes)

    @cached_property
    def mean(self) -> Solution:
        placed, whole, structure = self.placed, self.placed.whole, self.placed.rings.structure
        rows = tuple(
            replace(
                load,
                displacement=fitting @ load.displacement,
                force=load.force @ rigid,
                stiffness=rigid.T @ load.stiffness @ rigid,
                first_angle=angle,
                rotor_angle=self.rotor_angle,
            )
            for load, rigid, fitting, angle in zip(
                self.solution.rows, placed.rigid, placed.fitting, placed.angles.tolist(), strict=True
            )
        )
        gaps = np.zeros(len(structure.as_drawn))
        gaps[whole.others] = self.gaps.singles[: len(whole.others)]
        gaps[placed.rings.path.contacts] = self.gaps.contacts.mean(axis=1)
        gaps[structure.first_row :] = np.concatenate([load.displacement for load in rows])
        return Solution(self.mean_forces(), gaps, self.forces.singles[whole.slides], rows)

    def mean_forces(self) -> Array:
        """On the ports of the axisymmetric model."""
        placed, whole, structure = self.placed, self.placed.whole, self.placed.rings.structure
        forces = np.zeros(len(structure.as_drawn))
        forces[whole.others] = self.forces.singles[: len(whole.others)]
        forces[placed.rings.path.contacts] = self.forces.contacts.sum(axis=1)
        forces[structure.first_row :] = self.forces.elements @ placed.all_rigid
        return forces

    def tangent(self) -> "FlexibleTangent":
        return FlexibleTangent(
            self.placed, self.closed, block_diagonal(*(load.stiffness for load in self.solution.rows))
        )

    def round_the_axis(self, points: int) -> tuple[Array, Array]:
        count, contacts = self.placed.whole.count, self.placed.rings.path.contacts
        forces, gaps = (
            np.repeat(means[:points, None], count, axis=1) for means in (self.mean.forces, self.mean.displacements)
        )
        forces[contacts], gaps[contacts] = count * self.forces.contacts, self.gaps.contacts
        return forces, gaps

    def rows_with_stiffness(self) -> Sequence[RowLoad]:
        """K = T' k (1 + Y k)^-1 T: the elements' k in series with the rings' ovality Y, in rigid rings' freedoms T.

        The rows of one bearing share their rings, so each row is given its part of the stiffness of all together.
        """
        placed, model, rows = self.placed, self.placed.rings.structure.model, list(self.mean.rows)
        deforming = np.eye(placed.parts.elements.size) - placed.all_rigid @ block_diagonal(*placed.fitting)
        ovality, starts = self.closed.ovality(deforming), np.cumsum([0, *map(len, placed.rigid)])
        for name, run in model.runs.items():
            transfer, own = model.bearing_models[name].transfer, slice(starts[run.start], starts[run.stop])
            stiffness = block_diagonal(*(load.stiffness for load in self.solution.rows[run]))
            moved = np.vstack([rigid @ its for rigid, its in zip(placed.rigid[run], transfer, strict=True)])
            forces = stiffness @ np.linalg.solve(np.eye(len(stiffness)) + ovality[own, own] @ stiffness, moved)
            shares = np.split(forces, starts[run.start + 1 : run.stop] - starts[run.start])
            for number, share, its in zip(range(run.start, run.stop), shares, transfer, strict=True):
                rows[number] = replace(rows[number], stiffness=placed.rigid[number].T @ share @ np.linalg.inv(its))
        return rows

    def amplitudes(self) -> tuple[Array, Array]:
        """What `HarmonicCompliance.port_forces` takes, for the cos and the sin pattern; with angles from +x."""
        placed, whole = self.placed, self.placed.whole
        forces = (
            placed.parts.elements.amplitudes(self.forces.contacts, self.forces.elements) * whole.shares[:, None, None]
        )
        sways = np.array([self.forces.singles[sways] for sways in whole.sways])
        first = np.hstack([forces[1].T, sways, placed.turned(self.on_places)])
        turns = np.exp(1j * whole.orders * placed.origin)
        first, higher = (first[0] + 1j * first[1]) * turns[1], (forces[2:] @ [1, 1j]) * turns[2:, None]
        return np.array([first.real, first.imag]), np.stack([higher.real, higher.imag], axis=1)

    @cached_property
    def _first_harmonic(self) -> Array:
        return self.amplitudes()[0]

    def at_places(self) -> Array:
        """(x and y, places): how far each has moved."""
        compliance = self.placed.rings.compliance
        moved = self._first_harmonic @ compliance.matrix(1)[:, compliance.places]
        return moved if self.distortion is None else moved + self._on_parts[1]

    @cached_property
    def _on_parts(self) -> tuple[PortForces, Array | float]:
        """And how far the solids move the places."""
        rings = self.placed.rings
        forces = rings.compliance.port_forces(*self.amplitudes())
        if rings.coupled is None or self.distortion is None:
            return forces, 0.0
        return rings.coupled.yielded(self.mean_forces(), forces, self.distortion)

    def port_forces(self) -> PortForces:
        """On the ports of the parts, for the cos and the sin pattern; with angles from +x."""
        return self._on_parts[0]

    def nodal_forces(self) -> Array:
        """(orders from 0, cos and sin, 3 x nodes): those of all ports."""
        rings, forces = self.placed.rings, self.port_forces()
        nodal = np.zeros((2 + len(forces.higher), 2, 3 * rings.structure.model.basis.size))
        nodal[0, 0] = self.mean_forces() @ in_harmonic(rings.structure.patterns)
        nodal[1] = forces.first @ rings.compliance.patterns(1)
        nodal[2:] = (np.vstack(list(forces.higher)) @ rings.compliance.patterns(2)).reshape(nodal[2:].shape)
        return nodal

    def bending_line(self) -> Array:
        return self.placed.rings.centre_line @ self._first_harmonic.T

    def deflections(self) -> Array:
        rings, probes = self.placed.rings, list(self.placed.rings.structure.model.case.probes.values())
        if not probes:
            return np.zeros((0, 2, 2))
        readings = self.at_places().T[-2 * len(probes) :].reshape(-1, 2, 2)
        readings[[probe.body not in rings.path.parts for probe in probes]] = np.nan
        return readings

    def on_planes(self) -> dict[str, tuple[Array, Array]]:
        """For each condensed housing: the forces on its ports, and the amplitudes of its rigid motions."""
        whole = self.placed.whole
        if whole.housing is None:
            return {}
        forces = np.append(self.forces.singles[whole.housing_joints], whole.in_housings @ self.forces.contacts)
        amplitudes = self.forces.singles[whole.housing_motions]
        return {name: (forces[ports], amplitudes[motions]) for name, (ports, motions) in whole.housing.shares.items()}


@dataclass(frozen=True)
class FlexibleTangent:
    """The machine under small further loads: its contacts stay as they are, and its elements are linear."""

    placed: PlacedFlexibleRings
    closed: ClosedFlexibleParts
    stiffness: Array  # of all elements

    def respond(self, even: Array, on_slides: Array, on_places: Array) -> FlexiblePosition:
        """The changes, under loads as `PlacedFlexibleRings.under` takes them."""
        rings, change = self.placed.rings, self._with_mean_springs(even, on_slides, on_places)
        if not rings.anisotropy.any():
            return change
        springs, on_places = rings.compliance.springs, on_places.copy()
        on_places[:, springs] += self.spring_forces(rings.anisotropy * change.at_places()[:, springs])
        return self._with_mean_springs(even, on_slides, on_places)

    def spring_forces(self, excess: Array) -> Array:
        """The change of the forces f at the springs that takes away an excess of f + anisotropy x displacement."""
        return -np.linalg.solve(self._by_spring_forces, excess.ravel()).reshape(excess.shape)

    @cached_property
    def _by_spring_forces(self) -> Array:
        rings, columns = self.placed.rings, []
        structure, springs = rings.structure, rings.compliance.springs
        for unit in np.eye(rings.anisotropy.size):
            on_places = np.zeros_like(rings.compliance.loading[:, 0])
            on_places[:, springs] = unit.reshape(2, -1)
            change = self._with_mean_springs(0 * structure.as_drawn, 0 * structure.pushes[0], on_places)
            columns.append(unit + (rings.anisotropy * change.at_places()[:, springs]).ravel())
        return np.array(columns).T

    def _with_mean_springs(self, even: Array, on_slides: Array, on_places: Array) -> FlexiblePosition:
        free, pushes = self.placed.under(even, on_slides, on_places)
        solved = self.closed.solve(free, pushes, self.stiffness, np.zeros(len(self.stiffness)))
        return FlexiblePosition(self.placed, Solution(*solved, ()), on_places, self.closed)
