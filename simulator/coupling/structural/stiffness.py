"""The whole machine's tangent stiffness at each probe, and where its compliance lies.

A unit force acts on the cross-section of the probe's body, while every contact stays open or closed and every floating
part sticks or slides as it does in that state. The force's work is twice the strain energy, so the shares of the
compliance are those of that energy (Castigliano). The housing has what the shaft, the elements and the springs leave.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import block_diag

from simulator.arrays import Array, Mask, Sparse
from simulator.bearings.contact.rows import RowLoad
from simulator.bearings.geometry.bearing import INNER
from simulator.bearings.life.rating_life import UNLOADED
from simulator.coupling.model import probe_rows
from simulator.coupling.structural.cage import Loading, Position, Turn, load_direction
from simulator.coupling.structural.equilibrium import EXACT, Solution
from simulator.coupling.structural.flexible_parts import ClosedFlexibleParts
from simulator.coupling.structural.flexible_rings import FlexiblePosition, FlexibleTangent, PlacedFlexibleRings
from simulator.coupling.structural.loads import section_mean
from simulator.coupling.structural.mechanics import Mechanics
from simulator.coupling.structural.resolution import FEWEST_POINTS, MOST_ELEMENT_FREEDOMS, element_unknowns
from simulator.coupling.structural.revolution import has_stationary_load
from simulator.coupling.structural.round_rings import RoundPosition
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
        self._closed: ClosedFlexibleParts | None = None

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
            tangent = self._tangent(position)
            axial.append([self._work(tangent, number, None) for number in self._numbers])
            if not is_loaded and self._is_flexible:
                tangent = self._seated(position, loading)
            radial.append([self._work(tangent, number, angle) for number in self._numbers])
        each = zip(self._numbers, np.mean(radial, axis=0).tolist(), np.mean(axial, axis=0).tolist(), strict=True)
        return {n: ProbeStiffness(_stiffness(_Work(*one)), _stiffness(_Work(*other))) for n, one, other in each}

    @cached_property
    def _is_flexible(self) -> bool:
        case = self._model.case
        count = element_unknowns(mounted.bearing for mounted in case.bearings.values())
        return case.has_flexible_rings and count <= MOST_ELEMENT_FREEDOMS

    def _of_rows(self, loads: Sequence[RowLoad]) -> Array:
        """A row that barely touches has a tangent which is only the solver's tolerance, so it counts as free."""
        blocks: list[Array] = [np.zeros((0, 0))]
        for name, run in self._model.runs.items():
            least = UNLOADED * self._model.case.bearings[name].ratings.static
            blocks += [load.stiffness if load.loads[INNER].sum() > least else 0 * load.stiffness for load in loads[run]]
        return block_diag(*blocks)

    def _tangent(self, position: Position) -> "FlexibleTangent | _RoundTangent":
        if isinstance(position, FlexiblePosition):
            return FlexibleTangent(position.placed, position.closed, self._of_rows(position.solution.rows))
        assert isinstance(position, RoundPosition)
        return _RoundTangent(position, self._of_rows(position.mean.rows))

    @cached_property
    def _placed(self) -> PlacedFlexibleRings:
        return self._mechanics.flexible.placing(FEWEST_POINTS)(np.zeros(len(self._model.rows)), 0.0, None)

    def _seated(self, position: Position, loading: Loading) -> FlexibleTangent:
        """Flexible rings without a radial load. A part with play would float in its seat, so it is taken to bear."""
        if isinstance(position, RoundPosition) and self._model.case.has_round_housing:
            placed = self._placed
            closed = placed.closed_all_round(position.closed.closed)
            loads: Sequence[RowLoad] = [
                row.load(rigid @ load.displacement, load.growth, loading.speeds)
                for row, rigid, load in zip(placed.rows, placed.rigid, position.mean.rows, strict=True)
            ]
        else:
            flexible = position if isinstance(position, FlexiblePosition) else self._placed.solve(loading, EXACT)
            placed, closed, loads = flexible.placed, flexible.closed.closed.copy(), flexible.solution.rows
        at_points = closed[placed.whole.joints.stop :].reshape(-1, placed.whole.count)
        for seat in self._seats:
            at_points[seat] |= not at_points[seat].any()
        known = self._closed if placed is self._placed else None
        if known is None or not np.array_equal(known.closed, closed):
            known = placed.parts.closing(closed)
        if placed is self._placed:
            self._closed = known
        return FlexibleTangent(placed, known, self._of_rows(loads))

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
            ports = sparse.vstack([structure.patterns, self._sections]) @ own
            return structure.elasticity.condense(ports.tocsr()).matrix

        return model.reuse("shaft's side", (model.elastic_inputs, list(model.case.probes.values())), condensed)

    @cached_property
    def _uneven_strain(self) -> list[Array]:
        """Likewise at each order from 1 that all elements feel."""
        compliance = self._mechanics.flexible.compliance
        last = min(max(int(compliance.felt.min()), 1), FEWEST_POINTS // 2 - 1)
        return [compliance.within(order, self._with_shaft) for order in range(1, last + 1)]

    def _work(self, tangent: "FlexibleTangent | _RoundTangent", number: int, angle: float | None) -> _Work:
        """Of a unit force at a probe: across the axis at that angle, or else along it."""
        axial, is_axial = self._axial, angle is None
        across = np.zeros(2) if angle is None else np.array([np.cos(angle), np.sin(angle)])
        moves, pushes, own = (values[:, number] if is_axial else 0 * values[:, number] for values in axial)
        if isinstance(tangent, FlexibleTangent):
            change = self._of_flexible(tangent, number, across, moves[0], pushes[0])
        else:
            change = self._of_round(tangent, number, across, moves[0], pushes[0])
        slides = len(self._model.layout.parts)
        on_section, at_point = own + moves @ change.even_forces + pushes[:, :slides] @ change.slides
        even = np.append(change.even_forces, np.eye(axial.own.shape[1])[number] if is_axial else 0 * axial.own[0])
        of_rows = change.solution.displacements[len(change.solution.displacements) - len(tangent.stiffness) :]
        return _Work(
            reading=at_point + change.sideways,
            whole=on_section + change.sideways,
            shaft=float(even @ self._even_strain @ even) + change.bending,
            bearings=float(of_rows @ tangent.stiffness @ of_rows),
            springs=change.springs,
            adrift=self._structure.condensed.weak[0] * change.solution.amplitudes @ change.solution.amplitudes,
        )

    def _of_round(self, tangent: "_RoundTangent", number: int, across: Array, free: Array, pushes: Array) -> "_Change":
        bending, slides = self._structure.bending, len(self._model.layout.parts)
        unit = np.zeros(len(bending.matrix))
        unit[bending.at.probes[4 * number : 4 * number + 2]] = across
        moves, on_motions = bending.under(unit)
        free = free + np.pad(moves, (self._structure.first_row, 0))
        pushes = pushes + np.pad(on_motions, (slides, 0))
        solved = tangent.position.closed.solve(free, pushes, tangent.stiffness, np.zeros(len(moves)))
        solution = Solution(*solved, ())
        forces, displacements = bending.with_rows(unit, solution)
        forces -= bending.springs * displacements
        return _Change(
            solution,
            solution.forces,
            solution.amplitudes[:slides],
            sideways=float(unit @ displacements),
            bending=float(forces @ bending.strain @ forces),
            springs=float(bending.springs @ displacements**2),
        )

    def _of_flexible(
        self, tangent: FlexibleTangent, number: int, across: Array, free: Array, pushes: Array
    ) -> "_Change":
        compliance, bending = tangent.placed.rings.compliance, self._structure.bending
        on_places = np.zeros_like(compliance.loading[:, 0])
        on_places[:, compliance.probes[number]] = across
        change = tangent.respond(free, pushes, on_places)
        (first, higher), moved = change.amplitudes(), change.at_places()
        waves = zip([first, *higher], self._uneven_strain, strict=False)
        springs = bending.springs[bending.at.springs].reshape(-1, 4)[:, :2].T
        return _Change(
            change.solution,
            change.mean_forces(),
            change.forces.singles[tangent.placed.whole.slides],
            sideways=float(across @ moved[:, compliance.probes[number]]),
            bending=sum(float(np.sum(forces @ strain * forces)) for forces, strain in waves),
            springs=float(np.sum(springs * moved[:, compliance.springs] ** 2)),
        )


class _RoundTangent(NamedTuple):
    position: RoundPosition
    stiffness: Array  # of all rows


class _Change(NamedTuple):
    """What a unit force does."""

    solution: Solution
    even_forces: Array  # on the ports of the axisymmetric model
    slides: Array  # of each part along the axis
    sideways: float  # the probe's displacement along a force across the axis
    bending: float  # the work that is stored in the shaft's side, beyond the axisymmetric strain
    springs: float


def _stiffness(work: _Work) -> Stiffness | None:
    if not work.adrift < ADRIFT * work.whole or work.reading <= 0:
        return None
    housing = work.whole - work.shaft - work.bearings - work.springs - work.adrift
    parts = np.maximum([work.shaft, work.bearings, housing, work.springs], 0.0)
    return Stiffness(1 / work.reading, Shares(*(parts / parts.sum()).round(6).tolist()))
