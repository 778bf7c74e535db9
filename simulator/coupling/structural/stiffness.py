"""The whole machine's tangent stiffness at each probe, and where its compliance lies.

A unit force acts on the cross-section of the probe's body. Its work is twice the strain energy, so the shares of the
compliance are those of that energy (Castigliano). The housing has what the shaft, the elements and the springs leave.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Mask, Sparse
from simulator.bearings.contact.bearing_model import row_of
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Z, element_angles, element_freedoms, flexible_rings
from simulator.bearings.contact.rows import RowLoad
from simulator.bearings.geometry.bearing import INNER
from simulator.bearings.life.rating_life import UNLOADED
from simulator.coupling.model import probe_rows
from simulator.coupling.structural.cage import Loading, Position, Turn, load_direction
from simulator.coupling.structural.equilibrium import EXACT
from simulator.coupling.structural.flexible_parts import ClosedFlexibleParts
from simulator.coupling.structural.flexible_rings import FlexiblePosition, FlexibleTangent
from simulator.coupling.structural.loads import section_mean
from simulator.coupling.structural.mechanics import Mechanics
from simulator.coupling.structural.resolution import FEWEST_POINTS
from simulator.coupling.structural.revolution import has_stationary_load
from simulator.coupling.structural.round_rings import RoundPosition
from simulator.coupling.structural.unit_forces import (
    AtFirstHarmonic,
    Linearised,
    UnitForce,
    WithFlexibleRings,
    WithRoundRings,
)
from simulator.fields.blocks import block_diagonal
from simulator.fields.elasticity import along

ADRIFT = 0.01  # with this share of the energy in the weak springs of the rigid motions, nothing else holds


class Shares(NamedTuple):
    """Of a compliance; they add up to 1. Inner rings count with the shaft, and outer rings with the housing."""

    shaft: float
    bearings: float
    housing: float
    springs: float


class Stiffness(NamedTuple):
    """In one direction, N/mm."""

    value: float
    shares: Shares


@dataclass(frozen=True)
class ProbeStiffness:
    """None where nothing resists a small force."""

    radial: Stiffness | None
    axial: Stiffness | None


class _Work(NamedTuple):
    """Under a unit force, mm/N: the probe's displacement; and the force's work, in all and by where it is stored."""

    reading: float
    whole: float
    shaft: float
    bearings: float
    springs: float
    adrift: float


class _Axial(NamedTuple):
    """For an even traction on each probe's section, then for a force at each probe's own point."""

    moves: Array  # (2, probes, ports)
    pushes: Array  # (2, probes, rigid motions)
    own: Array  # (2, probes): how far each moves under the traction, if no port has a force


class ProbeStiffnesses:
    """Of the probes on the shaft's side, and on a housing that turns. All its matrices are made when first needed.

    Parameters
    ----------
    mechanics
        The mounted machine.
    """

    def __init__(self, mechanics: Mechanics) -> None:
        self._mechanics, self._structure, self._model = mechanics, mechanics.structure, mechanics.structure.model
        case, sides = self._model.case, self._model.layout.assembly.sides
        self._numbers = np.flatnonzero(self._structure.bending.known).tolist() if case.is_held_sideways else []
        self._with_shaft = [name for name in self._model.layout.parts if sides[name] == "shaft"]
        self._strains: dict[int, Array] = {}

    def mounted(self) -> dict[int, ProbeStiffness]:
        """By the number of each probe."""
        if not self._numbers:
            return {}
        position = self._mechanics.mounted_position()
        return self.of(Turn(position.loading, [position]))

    def of(self, turn: Turn) -> dict[int, ProbeStiffness]:
        """Likewise. Radially along the greatest load, or +x; from the mean compliance over all positions."""
        if not self._numbers:
            return {}
        case, loading = self._model.case, turn.loading
        is_loaded = loading.rotor is not None or has_stationary_load(case, loading.scales)
        angle = loading.direction if turn.rotor_angles == 1 else load_direction(case, loading.scales)
        radial, axial = [], []
        for position in turn.positions:
            linear = self._linearised(position)
            axial.append([self._work(linear, number, None) for number in self._numbers])
            if not is_loaded and case.has_flexible_rings:
                linear = self._seated(position, loading)
            radial.append([self._work(linear, number, angle) for number in self._numbers])
        each = zip(self._numbers, np.mean(radial, axis=0).tolist(), np.mean(axial, axis=0).tolist(), strict=True)
        return {n: ProbeStiffness(_stiffness(_Work(*one)), _stiffness(_Work(*other))) for n, one, other in each}

    def _tangents(self, loads: Sequence[RowLoad]) -> list[Array]:
        """A row that barely touches has a tangent which is only the solver's tolerance, so it counts as free."""
        blocks = []
        for name, run in self._model.runs.items():
            least = UNLOADED * self._model.case.bearings[name].ratings.static
            blocks += [load.stiffness if load.loads[INNER].sum() > least else 0 * load.stiffness for load in loads[run]]
        return blocks

    def _linearised(self, position: Position) -> Linearised:
        if isinstance(position, FlexiblePosition):
            return self._flexible(position, position.closed)
        assert isinstance(position, RoundPosition)
        stiffness = block_diagonal(*self._tangents(position.mean.rows))
        return WithRoundRings(self._structure, position, stiffness)

    def _flexible(self, position: FlexiblePosition, closed: ClosedFlexibleParts) -> WithFlexibleRings:
        """The shaft's strain counts at the orders that all elements feel."""
        tangent = FlexibleTangent(position.placed, closed, block_diagonal(*self._tangents(position.solution.rows)))
        last = int(np.clip(position.placed.whole.felt.min(), 1, FEWEST_POINTS // 2 - 1))
        return WithFlexibleRings(tangent, [self._uneven_strain(order) for order in range(1, last + 1)])

    def _seated(self, position: Position, loading: Loading) -> Linearised:
        """Flexible rings without a radial load. A part with play would float in its seat, so it is taken to bear."""
        case, rings = self._model.case, self._mechanics.flexible
        is_askew = any(mounted.misalignment for mounted in case.bearings.values())
        if isinstance(position, RoundPosition) and case.has_round_housing and not is_askew:
            closed = position.closed.closed[rings.path.contacts]
            self._seat(closed)
            return AtFirstHarmonic(rings, closed, self._first_harmonic(position), self._uneven_strain(1))
        if not isinstance(position, FlexiblePosition):
            placed = rings.placing(FEWEST_POINTS)(np.zeros(len(self._model.rows)), 0.0, None)
            position = placed.solve(loading, EXACT)
        closed, whole = position.closed.closed.copy(), position.placed.whole
        self._seat(closed[whole.joints.stop :].reshape(-1, whole.count))
        return self._flexible(position, position.placed.parts.closing(closed))

    def _seat(self, closed: Mask) -> None:
        """Of (contacts, ...): closes each seat on the way of a bearing's load that touches nowhere."""
        for seat in self._seats:
            closed[seat] |= not closed[seat].any()

    def _first_harmonic(self, position: RoundPosition) -> Array:
        """The stiffness of evenly loaded elements against a cosine wave of each of their freedoms."""
        blocks, loads = [], position.mean.rows
        for row, load, tangent in zip(self._model.rows, loads, self._tangents(loads), strict=True):
            bearing, freedoms = row.bearing, element_freedoms(row.bearing)
            if not tangent.any():
                blocks.append(np.zeros((len(freedoms),) * 2))
            elif bearing.has_balls and not bearing.aligns_in_seat:
                # An even squeeze and an axial shift move all balls alike, and the mean of cos^2 is a half.
                blocks.append(tangent[[SQUEEZE, Z]][:, [SQUEEZE, Z]] / 2)
            else:
                moved = row.kinematics.motions[freedoms].reshape(-1, FREEDOMS) @ load.displacement
                each = row_of(row.track, flexible_rings(bearing)).load(moved, load.growth, position.loading.speeds)
                wave = np.kron(np.eye(len(freedoms)), np.cos(element_angles(bearing)))
                blocks.append(wave @ each.stiffness @ wave.T)
        return block_diagonal(*blocks)

    @cached_property
    def _seats(self) -> list[Mask]:
        """For each part through which a bearing's load passes: which of the load path's contacts it sits on."""
        path, joints = self._mechanics.flexible.path, self._model.layout.assembly.joints
        return [np.isin(path.contacts, self._model.seat_points(name)) for name in path.bearers if name in joints]

    @cached_property
    def _sections(self) -> Sparse:
        model = self._model
        means = [section_mean(model, probe.body, probe.z) for probe in model.case.probes.values()]
        return along(sparse.csr_array(np.array(means)), 0.0, 1.0)

    @cached_property
    def _axial(self) -> _Axial:
        structure, count = self._structure, self._sections.shape[0]
        loads = sparse.vstack([self._sections, along(probe_rows(self._model), 0.0, 1.0)]).toarray()
        displacements, pushes = structure.elasticity.respond(loads)
        pushes = np.pad(pushes, ((0, 0), (0, len(structure.bending.on_springs))))
        own = np.einsum("kpn,pn->kp", loads.reshape(2, count, -1), displacements[:count])
        return _Axial((structure.patterns @ displacements.T).T.reshape(2, count, -1), pushes.reshape(2, count, -1), own)

    @cached_property
    def _even_strain(self) -> Array:
        """The axisymmetric compliance of what goes with the shaft: among the ports, then the probes' sections."""
        model, structure = self._model, self._structure

        def condensed() -> Array:
            own = sparse.diags_array(np.tile(model.basis.by_node(dict.fromkeys(self._with_shaft, 1.0)), 2))
            moved = structure.elasticity.respond((self._sections @ own).toarray())[0].T
            across, among = structure.patterns @ moved, self._sections @ moved
            return np.block([[structure.strain_within(self._with_shaft), across], [across.T, among]])

        return model.reuse("shaft's side", (model.elastic_inputs, list(model.case.probes.values())), condensed)

    def _uneven_strain(self, order: int) -> Array:
        """Likewise at an order from 1, among the columns of its matrix."""
        if order not in self._strains:
            self._strains[order] = self._mechanics.flexible.compliance.within(order, self._with_shaft)
        return self._strains[order]

    def _work(self, linear: Linearised, number: int, angle: float | None) -> _Work:
        """Of a unit force at a probe: across the axis at that angle, or else along it."""
        along_axis, across = (1.0, np.zeros(2)) if angle is None else (0.0, np.array([np.cos(angle), np.sin(angle)]))
        moves, pushes, own = (along_axis * values[:, number] for values in self._axial)
        change, slides = linear.under(UnitForce(number, across, moves[0], pushes[0])), len(self._model.layout.parts)
        on_section, at_point = own + moves @ change.even_forces + pushes[:, :slides] @ change.amplitudes[:slides]
        even = np.append(change.even_forces, along_axis * np.eye(len(self._model.case.probes))[number])
        return _Work(
            reading=at_point + change.sideways,
            whole=on_section + change.sideways,
            shaft=float(even @ self._even_strain @ even) + change.bending,
            bearings=change.elements,
            springs=change.springs,
            adrift=float(self._structure.condensed.weak[0] * change.amplitudes @ change.amplitudes),
        )


def _stiffness(work: _Work) -> Stiffness | None:
    if not work.adrift < ADRIFT * work.whole or work.reading <= 0:
        return None
    housing = work.whole - work.shaft - work.bearings - work.springs - work.adrift
    parts = np.maximum([work.shaft, work.bearings, housing, work.springs], 0.0)
    return Stiffness(1 / work.reading, Shares(*(parts / parts.sum()).round(6).tolist()))
