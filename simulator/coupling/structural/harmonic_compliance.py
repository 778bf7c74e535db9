"""The load path condensed to its ports, harmonic by harmonic.

The *ring ports* are the contacts of the load path, then each row's element freedoms. At the first harmonic there follow
the rigid motions, and the *places*: where the external loads and the springs act, and where the probes read a
deflection. What is tied is eliminated here, and so is each spring's mean stiffness over x and y. Up to COUPLED_ORDERS a
solid housing is rigid here; `coupled_orders.py` adds how it yields.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Sparse
from simulator.bearings.contact.kinematics import element_freedoms
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.coupling.housings.solid import COUPLED_ORDERS
from simulator.coupling.model import Model
from simulator.coupling.structural.load_path import LoadPath
from simulator.coupling.structural.loads import section_mean, turning_masses
from simulator.fields.beam import section_points
from simulator.fields.harmonic_part import HarmonicPart
from simulator.fields.harmonics import Harmonics, shift_pattern, tilt_pattern
from simulator.geometry.outline import TOLERANCE
from simulator.handbook.heat_transfer.convection import GRAVITY


class _Condensed(NamedTuple):
    """At one order. Both matrices have a column for each ring port, rigid motion and place."""

    matrix: Array  # symmetric. In the row of a rigid motion stands the work that is done on it
    tie_forces: Array
    among_ties: Array


class PortForces(NamedTuple):
    """On the ports of the parts, and the amplitudes of the first harmonic's rigid motions."""

    first: Array  # (cases, ports)
    higher: Array  # (orders from 2, cases, ports)
    amplitudes: Array

    def at(self, order: int) -> Array:
        return self.first if order == 1 else self.higher[order - 2]


class _Parts:
    """All parts at the first, or at the higher harmonics. The last of their ports are the ties."""

    def __init__(
        self, model: Model, path: LoadPath, harmonics: Harmonics, ports: Sequence[Sparse], is_first: bool
    ) -> None:
        self.patterns, self._ties = sparse.vstack(ports, format="csr"), ports[-1].shape[0]
        held = path.held | (path.pins & is_first)
        self.each = {
            name: HarmonicPart(harmonics, model.mesh.nodes[name], self.patterns, held, path.springs, is_first)
            for name in path.parts
            if not (is_first and name in model.solids)
        }
        self.known: dict[int, _Condensed] = {}
        self.passed: dict[tuple[HarmonicPart, int], Array] = {}  # by ring and order: see `_pass_to_seat`
        self.softness = np.zeros(self._ties)  # of each tie, mm/N

    def compliance(self, order: int, names: Collection[str]) -> Array:
        matrix = np.zeros((self.patterns.shape[0],) * 2)
        for part in (part for name, part in self.each.items() if name in names):
            matrix[np.ix_(part.touching, part.touching)] += part.compliance(order)
        return matrix

    def tied(self, matrix: Array) -> _Condensed:
        """Of a matrix whose last rows and columns are the ties'."""
        first = len(matrix) - self._ties
        among = matrix[first:, first:] + np.diag(self.softness)
        # Two ties may all but repeat each other, where both end at one corner.
        among.flat[:: len(among) + 1] *= 1 + 1e-9
        forces = -np.linalg.solve(among, matrix[first:, :first])
        reduced = matrix[:first, :first] + matrix[:first, first:] @ forces
        return _Condensed((reduced + reduced.T) / 2, forces, among)


class HarmonicCompliance:
    """Each harmonic is condensed when it is first needed, and a study keeps it.

    Attributes
    ----------
    ring_ports, rigid, places
        Where those stand in the first harmonic's matrix.
    loading
        The forces on the places: (cos and sin, 1 + loads, places), without the rotating loads.
    rotating
        Likewise for each component of those.
    springs, probes
        Among the places: the shift at each spring, and at each probe. A probe's tilt follows its shift.
    """

    def __init__(self, model: Model, path: LoadPath, harmonics: Harmonics) -> None:
        self._model, self._path = model, path
        case, inputs = model.case, (model.elastic_inputs, model.case.housing_kinds)
        freedoms = [element_freedoms(row.bearing) for row in model.rows]
        pairs = list(zip(model.raceways, freedoms, strict=True))
        # The greatest order that each raceway port feels. Higher ones its elements cannot tell from a lower one.
        self.felt = np.repeat([(row.bearing.elements - 1) // 2 for row in model.rows], [len(own) for own in freedoms])
        count, motions = len(path.contacts) + len(self.felt), path.rigid_motions.shape[0]

        def higher() -> _Parts:
            raceways = [(both[INNER].higher - both[OUTER].higher)[own] for both, own in pairs]
            return _Parts(model, path, harmonics, [path.gaps, *raceways, path.ties], is_first=False)

        def first() -> _Parts:
            raceways = [(both[INNER].first - both[OUTER].first)[own] for both, own in pairs]
            springs = [_on_rotor(model, spring.z)[0] for spring in case.springs.values()]
            places = sparse.csr_array(np.array([*_load_places(model, path), *springs, *_probe_places(model)]))
            means = np.array([np.mean(spring.stiffness) for spring in case.springs.values()])
            sprung = places[1 + 2 * len(case.loads) + np.flatnonzero(means)]
            ties = sparse.vstack([path.ties, path.first_ties, sprung])
            parts = _Parts(model, path, harmonics, [path.gaps, *raceways, places, ties], is_first=True)
            parts.softness[ties.shape[0] - sprung.shape[0] :] = 1 / means[means > 0]
            return parts

        loaded = (
            [load.z for load in case.loads],
            any((case.operation.gravity or (0, 0))[:2]),
            list(case.probes.values()),
            case.masses,
            case.springs,
        )
        self._make_higher = partial(model.reuse, "higher", inputs, higher)
        self._first = model.reuse("first", (inputs, loaded), first)
        self.inputs = inputs, loaded
        unloaded = (0, 0), (0, 0), (0, len(case.springs) + 2 * len(case.probes))
        self.loading, self.rotating = (np.pad(forces, unloaded) for forces in _loading(model))
        self.springs = 1 + 2 * len(case.loads) + np.arange(len(case.springs))
        self.probes = 1 + 2 * len(case.loads) + len(case.springs) + 2 * np.arange(len(case.probes))
        self.ring_ports, self.rigid = slice(count), slice(count, count + motions)
        self.places = slice(self.rigid.stop, self.rigid.stop + self.loading.shape[2])

    @cached_property
    def _higher(self) -> _Parts:
        """A machine under even loads may never need them."""
        return self._make_higher()

    def matrix(self, order: int) -> Array:
        """Of the order 1 or a higher one."""
        return self._condensed(order).matrix

    def _condensed(self, order: int) -> _Condensed:
        parts = self._first if order == 1 else self._higher
        if order not in parts.known:
            rigid = self._model.solids if order <= COUPLED_ORDERS else {}
            matrix = parts.compliance(order, parts.each.keys() - rigid)
            if order == 1:
                at, motions = self.rigid.start, (parts.patterns @ self._path.rigid_motions.T).toarray()
                matrix = np.insert(matrix, [at] * motions.shape[1], motions, axis=1)
                rows = np.insert(motions, [at] * motions.shape[1], 0.0, axis=0).T
                matrix = np.insert(matrix, [at] * motions.shape[1], rows, axis=0)
            parts.known[order] = parts.tied(matrix)
        return parts.known[order]

    def patterns(self, order: int) -> Sparse:
        """The ports of the parts at that order, with the ties last."""
        return (self._first if order == 1 else self._higher).patterns

    def tie_stiffness(self, order: int) -> Array:
        """Among those ports: minus the forces of the ties, if something else moves them by a unit."""
        among, count = self._condensed(order).among_ties, self.patterns(order).shape[0]
        return np.pad(np.linalg.inv(among), (count - len(among), 0))

    def port_forces(self, first: Array, higher: Array) -> PortForces:
        """With those of the ties.

        Parameters
        ----------
        first
            (cases, columns of the first harmonic's matrix): forces, and the amplitudes of the rigid motions.
        higher
            (orders from 2, cases, ring ports): forces.
        """
        on_first = np.hstack([np.delete(first, self.rigid, axis=1), first @ self._condensed(1).tie_forces.T])
        ties = np.array([self._condensed(order).tie_forces.T for order in range(2, 2 + len(higher))])
        return PortForces(on_first, np.concatenate([higher, higher @ ties], axis=2), first[:, self.rigid])

    def on_ports(self, order: int) -> Array:
        """(ports of the parts, columns of that order's matrix): the forces on them, with those of the ties."""
        condensed = self._condensed(order)
        direct = np.eye(len(condensed.matrix))
        return np.vstack([np.delete(direct, self.rigid, axis=0) if order == 1 else direct, condensed.tie_forces])

    def within(self, order: int, names: Collection[str]) -> Array:
        """The share of `matrix` that is strain in some of the parts."""
        forces = self.on_ports(order)
        return forces.T @ (self._first if order == 1 else self._higher).compliance(order, names) @ forces

    def centre_line(self, stations: Array) -> Array:
        """(stations, columns of the first harmonic's matrix): the mean shift of the shaft's cross-sections."""
        model, part = self._model, self._first.each["shaft"]
        shaft, nodes = model.layout.parts["shaft"], model.mesh.nodes["shaft"]
        _, left, _, right = shaft.polygon.bounds
        points, shares = section_points(shaft, np.clip(stations, left + TOLERANCE, right - TOLERANCE))
        means = (sparse.csr_array(shares) @ model.basis.at_points("shaft", points))[:, nodes]

        def shifts(fields: Array) -> Array:
            return means @ (fields[:, 0] - fields[:, 2]).T / 2

        by_forces = shifts(part.displacements([1], np.eye(len(part.touching))[None])[0])
        line = by_forces @ self.on_ports(1)[part.touching]
        line[:, self.rigid] += shifts(self._path.rigid_motions.toarray().reshape(-1, 3, model.basis.size)[:, :, nodes])
        return line

    def displacements(self, forces: PortForces) -> Array:
        """(orders from 1, cases, 3, nodes); in the stand-in of a solid, only beyond COUPLED_ORDERS."""
        model, orders = self._model, list(range(2, 2 + len(forces.higher)))
        fields = np.zeros((1 + len(orders), len(forces.first), 3, model.basis.size))
        for name, part in self._first.each.items():
            nodes = model.mesh.nodes[name]
            fields[0, :, :, nodes] = part.displacements([1], forces.first[None, :, part.touching])[0]
            part = self._higher.each[name]
            own = forces.higher[:, :, part.touching]
            if model.layout.parts[name].bearing:
                self._pass_to_seat(part, orders, own)
            else:
                self._drop_ripple(part, orders, own)
            fields[1:, :, :, nodes] = part.displacements(orders, own)
        for name in model.solids.keys() & self._path.parts:
            part, first = self._higher.each[name], COUPLED_ORDERS - 1
            own = forces.higher[first:, :, part.touching]
            fields[1 + first :, :, :, model.mesh.nodes[name]] = part.displacements(orders[first:], own)
        fields[0] += (forces.amplitudes @ self._path.rigid_motions).reshape(fields.shape[1:])
        return fields

    def _drop_ripple(self, body: HarmonicPart, orders: list[int], forces: Array) -> None:
        """Takes the dents out of a body that is itself a raceway. It has no seat to pass the ripple on to."""
        ports = body.touching - len(self._path.contacts)
        for column in np.flatnonzero((ports >= 0) & (ports < len(self.felt))):
            forces[np.greater(orders, self.felt[ports[column]]), :, column] = 0.0

    def _pass_to_seat(self, ring: HarmonicPart, orders: list[int], forces: Array) -> None:
        """Takes the dent under each element out of a ring's field: it is Hertz's, and no series would converge to it.

        The ripple's load on the raceway is replaced by the one on the ring's seat and faces that moves those alike.
        """
        first = len(self._path.contacts)
        seat = np.flatnonzero(ring.touching < first)
        raceway = np.flatnonzero((ring.touching >= first) & (ring.touching < self.ring_ports.stop))
        if not raceway.size:  # the film that marks a raceway on a body
            return
        felt, known = self.felt[ring.touching[raceway[0]] - first], self._higher.passed
        for order, own in zip(orders, forces, strict=True):
            if order > felt:
                if (ring, order) not in known:
                    on_seat = ring.compliance(order)[seat]
                    known[ring, order] = np.linalg.lstsq(on_seat[:, seat], on_seat[:, raceway], rcond=1e-9)[0]
                own[:, seat] += own[:, raceway] @ known[ring, order].T
                own[:, raceway] = 0.0


def _probe_places(model: Model) -> Iterator[Array]:
    """The shift and the tilt of the cross-section through each probe."""
    for probe in model.case.probes.values():
        if probe.body in model.solids:  # its own field is read at the point
            yield from np.zeros((2, 3 * model.basis.size))
            continue
        weights = section_mean(model, probe.body, probe.z)
        yield from (shift_pattern(weights), tilt_pattern(weights, model.mesh.points[:, 0]))


def _on_rotor(model: Model, z: float) -> tuple[Array, Array]:
    """The shift and the tilt of the rotating part at one place. Beyond its ends an arm is rigid."""
    rotor = model.case.operation.rotating
    _, left, _, right = model.layout.parts[rotor].polygon.bounds
    weights = section_mean(model, rotor, z)
    tilt = tilt_pattern(weights, model.mesh.points[:, 0])
    return shift_pattern(weights) + (z - min(max(z, left), right)) * tilt, tilt


def _load_places(model: Model, path: LoadPath) -> list[Array]:
    """The weight, then a force and a moment for each load."""
    case, at = model.case, partial(_on_rotor, model)
    weight, gravity = np.zeros(3 * model.basis.size), case.operation.gravity or (0.0, 0.0, 0.0)
    masses = turning_masses(model)
    for name, nodes in model.mesh.nodes.items() if any(gravity[:2]) else ():
        if model.rotates(name):
            own = masses * model.basis.by_node({name: 1.0})
            centre = float(masses[nodes] @ model.mesh.points[nodes, 1] / own.sum())
            weight += GRAVITY * own.sum() * (shift_pattern(own) if name in path.bearers else at(centre)[0])
    for disc in case.masses.values() if any(gravity[:2]) else ():
        weight += GRAVITY * disc.mass * at(disc.z)[0]
    patterns = {z: at(z) for z in {load.z for load in case.loads}}
    return [weight, *(pattern for load in case.loads for pattern in patterns[load.z])]


def _loading(model: Model) -> tuple[Array, Array]:
    """Of the weight and each stationary load; and of each component of the rotating ones."""
    case, gravity = model.case, model.case.operation.gravity or (0.0, 0.0, 0.0)
    units = np.zeros((2, len(case.loads), 4, 1 + 2 * len(case.loads)))
    for number in range(len(case.loads)):
        force, moment = 2 * number + 1, 2 * number + 2
        # The sin pattern tilts about -x where the cos pattern tilts about +y.
        units[[0, 1, 1, 0], number, range(4), [force, force, moment, moment]] = 1, 1, -1, 1
    loading = np.zeros((2, 1 + len(case.loads), units.shape[3]))
    loading[:, 0, 0] = gravity[:2]
    loading[:, 1:] = np.einsum("wlcp,lc->wlp", units, np.reshape([load.stationary for load in case.loads], (-1, 4)))
    return loading, units[:, case.rotating_loads].reshape(2, -1, units.shape[3])
