"""What a small force at a probe does: to round rings, to flexible ones, and to flexible ones that are evenly loaded.

Each is the machine made linear about one position: its contacts stay open or closed, its floating parts stick or slide
as they do there, and its elements have their tangent stiffness.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from simulator.arrays import Array, Mask
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.flexible_rings import FlexibleRings, FlexibleTangent
from simulator.coupling.structural.round_rings import RoundPosition
from simulator.coupling.structural.structure import Structure
from simulator.fields.blocks import block_diagonal


class UnitForce(NamedTuple):
    """At a probe. Of a force along the axis: the axisymmetric ports' free displacement, and its pushes."""

    probe: int
    across: Array  # x and y
    free: Array
    pushes: Array


class Change(NamedTuple):
    """What it does. Work is in mm/N."""

    even_forces: Array  # on the ports of the axisymmetric model
    amplitudes: Array  # of the rigid motions, of which the first are the parts' slides along the axis
    sideways: float  # the probe's displacement along a force across the axis
    bending: float  # the work that is stored in the shaft's side, beside the axisymmetric strain
    elements: float
    springs: float


class Linearised(Protocol):
    def under(self, force: UnitForce) -> Change: ...


def _in_elements(solution: Solution, stiffness: Array) -> float:
    moves = solution.displacements[len(solution.displacements) - len(stiffness) :]
    return float(moves @ stiffness @ moves)


def _spring_stiffness(structure: Structure) -> Array:
    """(x and y, springs)."""
    return structure.bending.springs[structure.bending.at.springs].reshape(-1, 4)[:, :2].T


@dataclass(frozen=True)
class WithRoundRings:
    """`stiffness` is that of all rows."""

    structure: Structure
    position: RoundPosition
    stiffness: Array

    def under(self, force: UnitForce) -> Change:
        bending, free, pushes = self.structure.bending, force.free.copy(), force.pushes.copy()
        unit = np.zeros(len(bending.matrix))
        unit[bending.at.probes[4 * force.probe : 4 * force.probe + 2]] = force.across
        moves, on_motions = bending.under(unit)
        free[self.structure.first_row :] += moves
        pushes[len(pushes) - len(on_motions) :] += on_motions
        solution = Solution(*self.position.closed.solve(free, pushes, self.stiffness, np.zeros(len(moves))), ())
        forces, displacements = bending.with_rows(unit, solution)
        forces -= bending.springs * displacements
        return Change(
            even_forces=solution.forces,
            amplitudes=solution.amplitudes,
            sideways=float(unit @ displacements),
            bending=float(forces @ bending.strain @ forces),
            elements=_in_elements(solution, self.stiffness),
            springs=float(bending.springs @ displacements**2),
        )


@dataclass(frozen=True)
class WithFlexibleRings:
    """`strains` has the compliance of the shaft's side at each order from 1."""

    tangent: FlexibleTangent
    strains: Sequence[Array]

    def under(self, force: UnitForce) -> Change:
        rings = self.tangent.placed.rings
        on_places, place = np.zeros_like(rings.compliance.loading[:, 0]), rings.compliance.probes[force.probe]
        on_places[:, place] = force.across
        change = self.tangent.respond(force.free, force.pushes, on_places)
        (first, higher), moved = change.amplitudes(), change.at_places()
        waves = zip([first, *higher], self.strains, strict=False)
        return Change(
            even_forces=change.mean_forces(),
            amplitudes=change.solution.amplitudes,
            sideways=float(force.across @ moved[:, place]),
            bending=sum(float(np.sum(forces @ strain * forces)) for forces, strain in waves),
            elements=_in_elements(change.solution, self.tangent.stiffness),
            springs=float(np.sum(_spring_stiffness(rings.structure) * moved[:, rings.compliance.springs] ** 2)),
        )


@dataclass(frozen=True)
class AtFirstHarmonic:
    """A machine that is the same all round answers a force along x with the first harmonic alone.

    Attributes
    ----------
    closed
        For each contact of the load path.
    stiffness
        Of all elements, against the cosine wave of each of their freedoms.
    strain
        The compliance of the shaft's side.
    """

    rings: FlexibleRings
    closed: Mask
    stiffness: Array
    strain: Array

    def under(self, force: UnitForce) -> Change:
        structure, compliance = self.rings.structure, self.rings.compliance
        matrix, rigid, first = compliance.matrix(1), compliance.rigid, compliance.places.start
        raceways, springs = slice(len(self.closed), rigid.start), first + compliance.springs
        # With w = matrix @ x: a closed contact has w = 0, a rigid motion w = weak x, and a spring or a row x = -k w.
        held = np.append(np.flatnonzero(self.closed), np.arange(rigid.start, rigid.stop))
        sprung, stiffness = (
            np.append(np.arange(raceways.start, raceways.stop), springs),
            block_diagonal(self.stiffness, np.diag(self.rings.anisotropy[0])),
        )
        unknown, probe = np.append(held, sprung), first + compliance.probes[force.probe]
        equations = np.vstack([matrix[held], stiffness @ matrix[sprung]])
        own = np.append(-structure.condensed.weak[0] * (held >= rigid.start), np.ones(len(sprung)))
        among = equations[:, unknown] + np.diag(own)
        # Two contacts may all but repeat each other, where both end at one corner.
        among.flat[:: len(among) + 1] *= 1 + 1e-9 * (unknown < raceways.start)
        inputs = np.zeros(len(matrix))
        inputs[unknown], inputs[probe] = np.linalg.solve(among, -equations[:, probe]), 1.0
        moved = matrix @ inputs
        return Change(
            even_forces=np.zeros(len(structure.as_drawn)),
            amplitudes=np.append(np.zeros(len(structure.model.layout.parts)), inputs[rigid]),
            sideways=float(moved[probe]),
            bending=float(inputs @ self.strain @ inputs),
            elements=float(moved[raceways] @ self.stiffness @ moved[raceways]),
            springs=float(_spring_stiffness(structure)[0] @ moved[springs] ** 2),
        )
