"""The linear parts with each of their contacts at N points round the axis.

Every part is a body of revolution, so the compliance between two points depends only on the angle between them:

    G(port p at t, port q at s) = the sum over the orders n of C_n[p, q] cos(n (t - s))

It is never formed whole. A contact that is closed nearly all round is taken as closed, harmonic by harmonic, and any
other as open. Only the points that differ from that are unknowns of a dense system (the capacitance matrix method).

Beside the ring ports there are *single ports*, which do not vary round the axis: the other joints of the axisymmetric
model, a condensed housing's joints, and all rigid motions.

A solid housing couples the lowest orders. Those are then closed together, in one dense matrix.
"""

import weakref
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.bearings.contact.kinematics import (
    AXIAL,
    FREEDOMS,
    LEAN,
    RADIAL,
    SQUEEZE,
    Z,
    element_angles,
    element_freedoms,
)
from simulator.bearings.geometry.bearing import Bearing
from simulator.coupling.housings.compliance import CondensedHousing
from simulator.coupling.structural.coupled_orders import WAVES, CoupledOrders
from simulator.coupling.structural.harmonic_compliance import HarmonicCompliance
from simulator.coupling.structural.load_path import LoadPath
from simulator.coupling.structural.structure import Structure
from simulator.coupling.thermal.conductances import pick

KEPT_BASES = 3
# A contact changes its base once this share of its points differs from it.
EXCEPTIONS = 0.7
CHEAP_EXCEPTIONS = 350


class Inputs(NamedTuple):
    """Values at all ports: at the contacts' points, at the elements' freedoms, and at the single ports."""

    contacts: Array  # (contacts, points)
    elements: Array
    singles: Array


class Circumference:
    """The compliance at every order up to `count` / 2. Angles count from the first point.

    Parameters
    ----------
    structure, path, compliance
        The parts at the order 0, and at the others.
    housing
        The housings that the harmonics do not hold, condensed on to `count` points.
    coupled
        The solid housings.

    Attributes
    ----------
    others
        The joints of the axisymmetric model that are single ports here.
    joints, slides, sways
        Among the single ports: the joints; the slide of each part along the axis; and the first harmonic's rigid
        motions in the directions of the first point and across it.
    """

    def __init__(
        self,
        structure: Structure,
        path: LoadPath,
        compliance: HarmonicCompliance,
        housing: CondensedHousing | None,
        coupled: CoupledOrders | None,
        count: int,
    ) -> None:
        model, axisymmetric = structure.model, structure.condensed
        self.count, self.housing, self.contacts = count, housing, len(path.contacts)
        self.in_housings, self.in_housing = path.in_housings, np.flatnonzero(path.in_housings.any(axis=0))
        self.orders = np.arange(count // 2 + 1)
        # The points cannot tell the last harmonic from its alias, so it counts half.
        self.shares = np.where(2 * self.orders == count, 0.5, 1.0)
        self.angles = 2 * np.pi * np.arange(count) / count
        self.waves = waves_at(self.orders, self.angles)
        self.felt = compliance.felt
        self.others = np.setdiff1d(np.arange(structure.first_row), path.contacts)
        self.to_mean = self._to_mean(structure, path)
        sways, slides = compliance.rigid.stop - compliance.rigid.start, len(model.layout.parts)
        own_joints, own_motions = (len(housing.gaps), housing.rigid_motions.shape[1]) if housing else (0, 0)
        ends = np.cumsum([0, len(self.others), own_joints, slides, sways, sways, own_motions]).tolist()
        _, self.housing_joints, self.slides, *self.sways, self.housing_motions = map(slice, ends[:-1], ends[1:])
        self.joints, self.singles = slice(ends[2]), ends[-1]
        self.weak = float(axisymmetric.weak[0])
        self.one_sided = np.append(axisymmetric.one_sided[self.others], housing.one_sided if housing else []) > 0
        self.acting = np.append(axisymmetric.acting[self.others], np.ones(own_joints)) > 0
        # The joints that never open are closed in every base.
        self.always_closed = np.flatnonzero(self.acting[: len(self.others)] & ~self.one_sided[: len(self.others)])
        motions = self.to_mean @ axisymmetric.rigid_motions[:, :slides]
        mean = self.to_mean @ (self.to_mean @ axisymmetric.compliance).T
        self.mean = np.block([[mean, motions], [motions.T, np.zeros((slides, slides))]])
        self.first = compliance.matrix(1)[: compliance.rigid.stop, : compliance.rigid.stop]
        self.higher = np.array([compliance.matrix(order) for order in self.orders[2:].tolist()])
        # Each point's compliance under its own force, mm/N.
        self.own = np.einsum("npp,n->p", self.higher, self.shares[2:])[: self.contacts]
        if housing:
            seats = zip(housing.shares, path.in_housings, strict=True)
            stand_ins = np.diag([_stand_in(structure, name, path.contacts[own]) for name, own in seats])
            self.bore = housing.compliance[own_joints:, own_joints:] - np.kron(stand_ins, np.ones((count, count)))
            self.bore_to_singles = np.zeros((len(self.bore), self.singles))
            self.bore_to_singles[:, self.housing_joints] = housing.compliance[own_joints:, :own_joints]
            self.bore_to_singles[:, self.housing_motions] = housing.rigid_motions[own_joints:]
        self._bases: dict[bytes, Base] = {}
        self.of_mean = np.r_[: len(self.others), self.slides]  # the single ports that follow the ring ports in `mean`
        # The order of each wave that reaches the single ports, and whether it is cos or sin.
        self.lowest, self.turns = np.array(WAVES if coupled else WAVES[:3]).T
        self._rings = self.higher.shape[1]
        self.is_felt = np.append(np.full(self.contacts, count), self.felt) >= self.lowest[:, None]
        self.low: Array | None = None  # among the ring ports of each of those waves, and then the single ports
        if coupled:
            self._to_solids = self._on_solids(compliance, coupled)
            self.low = self._side_by_side() + self._to_solids.T @ coupled.yielding @ self._to_solids

    def _in_low(self, wave: int) -> Indices:
        """Where the columns of a wave's own matrix stand in `low`."""
        singles = (self.of_mean, *(np.r_[sways] for sways in self.sways))[wave] if wave < 3 else np.empty(0, dtype=int)
        return np.append(wave * self._rings + np.arange(self._rings), len(WAVES) * self._rings + singles)

    def _side_by_side(self) -> Array:
        low = np.zeros((len(WAVES) * self._rings + self.singles,) * 2)
        for wave, (order, _) in enumerate(WAVES):
            low[np.ix_(self._in_low(wave), self._in_low(wave))] = (self.mean, self.first, *self.higher)[order]
        return low

    def _on_solids(self, compliance: HarmonicCompliance, coupled: CoupledOrders) -> Array:
        """G of `coupled_orders.py`."""
        forces = np.zeros((len(coupled.yielding), len(WAVES) * self._rings + self.singles))
        for wave, (order, _) in enumerate(WAVES):
            own = compliance.on_ports(order) if order else self.to_mean.T.toarray()
            (ports, numbers), columns = coupled.ports_of(wave), self._in_low(wave)[: own.shape[1]]
            forces[np.ix_(ports, columns)] = own[numbers, : len(columns)]
        return forces

    def distorted(self, distortion: Array) -> tuple[Array, Array]:
        """What that of the solids adds: (orders, ring ports, cos and sin), and at the single ports."""
        moved, waves = distortion @ self._to_solids, np.zeros((len(self.orders), self._rings, 2))
        waves[self.lowest, :, self.turns] = moved[: -self.singles].reshape(len(WAVES), -1) * self.is_felt
        return waves, moved[-self.singles :]

    def _to_mean(self, structure: Structure, path: LoadPath) -> Sparse:
        """(ring ports, then `others`; ports of the axisymmetric model). A roller's lean has no mean."""
        picked = list(path.contacts)
        for number, row in enumerate(structure.model.rows):
            first = structure.first_row + FREEDOMS * number
            picked += [
                {RADIAL: first + SQUEEZE, AXIAL: first + Z, LEAN: -1}[own] for own in element_freedoms(row.bearing)
            ]
        return pick([*picked, *self.others], len(structure.as_drawn))

    def base_for(self, closed: Mask) -> "Base":
        """One from which few of the (contacts, points) differ; if possible one that is known."""
        shares = closed.mean(axis=1)
        shares[self.in_housing] = 0.0  # a condensed housing differs from angle to angle
        # Closing the coupled orders anew costs as much as a dense system of several hundred more points.
        least = np.minimum(shares, 1 - shares).sum() + (CHEAP_EXCEPTIONS / self.count if self.low is not None else -1)
        for key, base in reversed(self._bases.items()):
            differing = np.abs(shares - base.closed)
            if differing.max(initial=0.0) <= EXCEPTIONS or differing.sum() <= least:
                self._bases[key] = self._bases.pop(key)
                return base
        base = self._bases[(shares > 0.5).tobytes()] = Base(self, shares > 0.5)
        if len(self._bases) > KEPT_BASES:
            del self._bases[next(iter(self._bases))]
        return base


def waves_at(orders: Indices, angles: Array) -> Array:
    """(angles, orders, cos and sin)."""
    phases = np.outer(angles, orders)
    return np.stack([np.cos(phases), np.sin(phases)], axis=2)


def _stand_in(structure: Structure, name: str, points: Indices) -> float:
    """The compliance of the ring that stands in for a housing, under an even pressure. The housing's replaces it."""
    model = structure.model
    shares = sparse.csr_array(model.mortar.areas[points][None, :] / model.mortar.areas[points].sum())
    on_housing = sparse.diags_array(np.tile(model.basis.by_node({name: 1.0}), 2))
    return float(structure.elasticity.condense((shares @ structure.patterns[points] @ on_housing).tocsr()).matrix[0, 0])


def _closed(matrices: Array, ports: Indices, scales: Array) -> Array:
    """Symmetric (orders, ports, ports) with some ports closed: these then take a gap, and give minus their force.

    `scales` turn the sum over a closed port's points into an amplitude, and an amplitude into a point's force.
    """
    among = matrices[:, ports[:, None], ports]
    # Two joints may all but repeat each other, where both end at one corner.
    np.einsum("npp->np", among)[:] *= 1 + 1e-9
    inverse, across = np.linalg.inv(among), matrices[:, ports]
    passed = inverse @ across
    result = matrices - across.transpose(0, 2, 1) @ passed
    result[:, ports], result[:, :, ports] = scales[:, None] * passed, (scales[:, None] * passed).transpose(0, 2, 1)
    result[:, ports[:, None], ports] = -scales[:, None] * inverse * scales
    return result


class Base:
    """A `Circumference` with some contacts closed all round, and the others open all round.

    It turns inputs into outputs: a force into a displacement at an open port, a gap into minus the force at a closed
    one, and the amplitude of a rigid motion into the work that is done on it.
    """

    def __init__(self, circumference: Circumference, closed: Mask) -> None:
        # It keeps its bases, and a cycle would keep all their memory until the next collection.
        self._whole = whole = cast(Circumference, weakref.proxy(circumference))
        self.closed, ports, rings = closed, np.flatnonzero(closed), whole.higher.shape[1]
        self._spectrum = np.zeros((len(whole.orders), rings, rings))
        # From the single ports to the ring ports, for each of the lowest waves; and among the single ports.
        self._to_rings = np.zeros((len(whole.lowest), rings, whole.singles))
        self._singles: Array = np.zeros((whole.singles,) * 2)
        self._of_elements: weakref.WeakKeyDictionary[Elements, Array] = weakref.WeakKeyDictionary()
        self._coupled: Array | None = None  # (waves, ring ports, waves, ring ports)
        if whole.low is None:
            self._close_apart(ports)
        else:
            self._close_together(whole.low, ports)
        apart = whole.lowest[-1] + 1
        self._spectrum[apart:] = _closed(whole.higher[apart - 2 :], ports, np.full(len(ports), 2 / whole.count))
        self._spectrum *= whole.shares[:, None, None]
        # The elements load the rings at every order. What they feel of the higher ones is in Hertz's approach already.
        self._spectrum[:, whole.contacts :] *= (whole.orders[:, None] <= whole.felt)[:, :, None]
        contacts = self._spectrum[:, : whole.contacts, : whole.contacts].reshape(len(whole.orders), -1)
        self._by_distance = (contacts.T @ whole.waves[:, :, 0].T).ravel()
        if whole.housing:
            own, motions, count = whole.housing_joints, whole.housing_motions, len(whole.housing.gaps)
            self._singles[own, own] = whole.housing.compliance[:count, :count]
            self._singles[own, motions] = whole.housing.rigid_motions[:count]
            self._singles[motions, own] = whole.housing.rigid_motions[:count].T
        rigid = np.arange(whole.joints.stop, whole.singles)
        self._singles[rigid, rigid] -= whole.weak

    def _close_apart(self, ports: Indices) -> None:
        """The orders 0 and 1."""
        whole, rings = self._whole, self._spectrum.shape[1]
        joints = rings + whole.always_closed
        scales = np.append(np.full(len(ports), 1 / whole.count), np.ones(len(joints)))
        (mean,) = _closed(whole.mean[None], np.append(ports, joints), scales)
        (first,) = _closed(whole.first[None], ports, np.full(len(ports), 2 / whole.count))
        self._spectrum[:2] = mean[:rings, :rings], first[:rings, :rings]
        self._to_rings[0][:, whole.of_mean] = mean[:rings, rings:]
        self._singles[np.ix_(whole.of_mean, whole.of_mean)] = mean[rings:, rings:]
        for wave, sways in enumerate(whole.sways, start=1):
            self._to_rings[wave, :, sways], self._singles[sways, sways] = first[:rings, rings:], first[rings:, rings:]

    def _close_together(self, low: Array, ports: Indices) -> None:
        whole, (waves, rings, _) = self._whole, self._to_rings.shape
        first = waves * rings
        closed = np.append(rings * np.arange(waves)[:, None] + ports, first + whole.always_closed)
        scales = np.repeat(np.where(whole.lowest, 2, 1) / whole.count, len(ports))
        (low,) = _closed(low[None], closed, np.append(scales, np.ones(len(whole.always_closed))))
        self._coupled = low[:first, :first].reshape(waves, rings, waves, rings) * whole.is_felt[:, :, None, None]
        self._to_rings = low[:first, first:].reshape(waves, rings, -1) * whole.is_felt[:, :, None]
        self._singles = low[first:, first:].copy()

    def respond(self, inputs: Inputs, elements: "Elements") -> Inputs:
        """The outputs at all ports."""
        whole = self._whole
        amplitudes = elements.amplitudes(inputs.contacts, inputs.elements)
        waves, lowest = self._spectrum @ amplitudes, amplitudes[whole.lowest, :, whole.turns]
        waves[whole.lowest, :, whole.turns] += self._to_rings @ inputs.singles
        if self._coupled is not None:
            waves[whole.lowest, :, whole.turns] += np.tensordot(self._coupled, lowest, 2)
        singles = self._singles @ inputs.singles + lowest.ravel() @ self._to_rings.reshape(lowest.size, -1)
        contacts, at_elements = elements.values(waves)
        if whole.housing:
            on_bore = (whole.in_housings @ inputs.contacts).ravel()
            moved = whole.bore @ on_bore + whole.bore_to_singles @ inputs.singles
            contacts += whole.in_housings.T @ moved.reshape(-1, whole.count)
            singles += on_bore @ whole.bore_to_singles
        return Inputs(contacts, at_elements, singles)

    def _among_elements(self, elements: "Elements") -> Array:
        """It is the same whichever points differ from the base."""
        if elements not in self._of_elements:
            matrix = self._of_elements[elements] = np.empty((elements.size,) * 2)
            for port, columns, waves in elements.each:
                to_elements = self._spectrum[:, elements.ports, port].T[:, :, None] * elements.waves
                matrix[:, columns] = to_elements.reshape(elements.size, -1) @ waves.reshape(len(waves), -1).T
        return self._of_elements[elements]

    def among(self, ports: Indices, points: Indices, singles: Indices, elements: "Elements") -> Array:
        """The dense matrix among some contact points, some single ports and all elements, in that order."""
        whole, count = self._whole, len(ports)
        first = count + len(singles)
        matrix = np.empty((first + elements.size,) * 2)
        places = ((ports * whole.contacts * whole.count)[:, None] + ports * whole.count).astype(np.int32)
        distances = np.abs(points.astype(np.int32)[:, None] - points.astype(np.int32))
        matrix[:count, :count] = self._by_distance.take(places + distances)
        at_points = whole.waves[points]
        for port, columns, waves in elements.each:
            own = slice(first + columns.start, first + columns.stop)
            flat = waves.reshape(len(waves), -1).T
            matrix[:count, own] = (self._spectrum[:, ports, port].T[:, :, None] * at_points).reshape(
                count, len(flat)
            ) @ flat
            felt = whole.felt[port - whole.contacts] + 1
            low = (self._spectrum[:felt, port, ports].T[:, :, None] * at_points[:, :felt]).reshape(
                count, -1 if count else 0
            )
            matrix[own, :count] = flat[: low.shape[1]].T @ low.T
        matrix[first:, first:] = self._among_elements(elements)
        to_singles = self._to_rings[:, :, singles]
        rows, ring_ports = np.r_[:count, first : len(matrix)], np.append(ports, elements.ports)
        lowest = np.vstack([waves[:, whole.lowest, whole.turns] for waves in (at_points, elements.waves)])
        matrix[rows, count:first] = np.einsum("pw,wps->ps", lowest, to_singles[:, ring_ports])
        if self._coupled is not None:
            _add_coupled(matrix, rows, ring_ports, lowest, self._coupled)
        matrix[count:first, count:first] = self._singles[np.ix_(singles, singles)]
        if whole.housing:
            in_bore = np.flatnonzero(np.isin(ports, whole.in_housing))
            round_bores = whole.count * whole.in_housings.argmax(axis=0)[ports[in_bore]] + points[in_bore]
            matrix[np.ix_(in_bore, in_bore)] += whole.bore[np.ix_(round_bores, round_bores)]
            matrix[in_bore, count:first] += whole.bore_to_singles[np.ix_(round_bores, singles)]
        matrix[count:first, :count], matrix[count:first, first:] = (
            matrix[:count, count:first].T,
            matrix[first:, count:first].T,
        )
        return matrix


def _add_coupled(matrix: Array, rows: Indices, ports: Indices, waves: Array, coupled: Array) -> None:
    """Among some points, each with its row, its ring port and its waves. The points of one port follow each other."""
    starts = np.flatnonzero(np.diff(ports, prepend=-1))
    runs = [slice(*ends) for ends in pairwise([*starts, len(ports)])]
    in_matrix = [slice(rows[run.start], rows[run.stop - 1] + 1) for run in runs]
    reached = coupled[:, :, :, ports[starts]].transpose(1, 0, 3, 2)
    # (ports, waves, rows): how far a wave of force on each port moves each point.
    moved = np.zeros((len(runs), waves.shape[1], len(matrix)))
    for run, own in zip(runs, in_matrix, strict=True):
        moved[:, :, own] = np.tensordot(reached[ports[run.start]], waves[run], (0, 1))
    for run, own, by_waves in zip(runs, in_matrix, moved, strict=True):
        matrix[:, own] += by_waves.T @ waves[run].T


class Elements:
    """The rolling elements where they stand, as points of their raceways' ports.

    Parameters
    ----------
    circumference
        From whose first point the angles count.
    bearings, first_angles
        Of each row.
    """

    def __init__(self, circumference: Circumference, bearings: Sequence[Bearing], first_angles: Array) -> None:
        self._whole = circumference
        # For each raceway port: its number, its run among all freedoms, and the waves at its elements.
        self.each: list[tuple[int, slice, Array]] = []
        self.size = 0
        for bearing, angle in zip(bearings, first_angles.tolist(), strict=True):
            waves = waves_at(circumference.orders, element_angles(bearing, angle))
            for _ in element_freedoms(bearing):
                self.each.append(
                    (circumference.contacts + len(self.each), slice(self.size, self.size + len(waves)), waves)
                )
                self.size += len(waves)
        self.ports = np.concatenate([np.full(len(waves), port) for port, _, waves in self.each])
        self.waves = np.concatenate([waves for _, _, waves in self.each])
        self._starts = [run.start for _, run, _ in self.each]

    def amplitudes(self, contacts: Array, elements: Array) -> Array:
        """(orders, ring ports, cos and sin): the sums of point values, each times the wave at its angle."""
        waves = self._whole.waves
        of_contacts = (contacts @ waves.reshape(len(waves), -1)).reshape(len(contacts), *waves.shape[1:])
        of_elements = np.add.reduceat(elements[:, None, None] * self.waves, self._starts)
        return np.concatenate([of_contacts, of_elements]).transpose(1, 0, 2)

    def values(self, amplitudes: Array) -> tuple[Array, Array]:
        """Of such waves: at the contacts' points, and at the elements."""
        by_port, waves = amplitudes.transpose(1, 0, 2).reshape(amplitudes.shape[1], -1), self._whole.waves
        contacts = by_port[: self._whole.contacts] @ waves.reshape(len(waves), -1).T
        return contacts, np.einsum("ew,ew->e", by_port[self.ports], self.waves.reshape(self.size, -1))
