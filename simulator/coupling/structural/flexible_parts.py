"""A `Circumference` with its elements in place, as the linear parts of an `Equilibrium`.

Its ports are the single joints, then each contact's points, then the elements' freedoms.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs

from simulator.arrays import Array, Mask
from simulator.coupling.structural.circumference import Circumference, Elements, Inputs

# mm that a point may overlap, or be drawn by its pull. Where a line-to-line fit carries nothing, less would only make
# thousands of points open and close by rounding.
OVERLAP = 1e-7


@dataclass(frozen=True)
class FlexibleParts:
    """`acting` is for each joint."""

    whole: Circumference
    elements: Elements
    acting: Mask

    @classmethod
    def of(cls, whole: Circumference, elements: Elements) -> "FlexibleParts":
        return cls(whole, elements, np.append(whole.acting, np.ones(whole.contacts * whole.count, dtype=bool)))

    @cached_property
    def one_sided(self) -> Mask:
        return np.append(self.whole.one_sided, np.ones(self.whole.contacts * self.whole.count, dtype=bool))

    @cached_property
    def tolerances(self) -> tuple[float, Array]:
        of_points = np.repeat(0.1 * OVERLAP / self.whole.own, self.whole.count)
        return OVERLAP, np.append(np.full(self.whole.joints.stop, 1e-4), of_points)

    def with_acting(self, acting: Mask) -> "FlexibleParts":
        return replace(self, acting=acting)

    def energy(self, forces: Array, displacements: Array, amplitudes: Array) -> float:
        return max(float(forces @ displacements), self.whole.weak * float(amplitudes @ amplitudes))

    def closing(self, closed: Mask) -> "ClosedFlexibleParts":
        return ClosedFlexibleParts(self, closed)

    def split(self, ports: Array, rigid: Array) -> Inputs:
        """Values at the ports and at the rigid motions, by their kind."""
        joints, first = self.whole.joints.stop, len(self.acting)
        return Inputs(
            ports[joints:first].reshape(-1, self.whole.count), ports[first:], np.append(ports[:joints], rigid)
        )

    def joined(self, values: Inputs) -> Array:
        """Those at the ports."""
        return np.concatenate([values.singles[self.whole.joints], values.contacts.ravel(), values.elements])


class ClosedFlexibleParts:
    """With a given set of joints closed, and eliminated when it is first solved."""

    def __init__(self, parts: FlexibleParts, closed: Mask) -> None:
        self.closed, self._parts = closed, parts
        whole = parts.whole
        at_points = closed[whole.joints.stop :].reshape(-1, whole.count)
        self._base = whole.base_for(at_points)
        self._exceptions = np.nonzero(at_points != self._base.closed[:, None])
        is_unknown = closed[whole.joints].copy()
        is_unknown[whole.always_closed] = False
        self._joints = np.flatnonzero(is_unknown)
        self._motions = whole.singles - whole.joints.stop
        # The ports that take a gap in the base.
        self._takes_gap = np.zeros(len(closed) + parts.elements.size, dtype=bool)
        self._takes_gap[whole.always_closed] = True
        self._takes_gap[whole.joints.stop : len(closed)] = np.repeat(self._base.closed, whole.count)
        self._start: tuple[Array, Array, Inputs] | None = None

    @property
    def unknowns(self) -> int:
        """Of the dense system."""
        return len(self._exceptions[0]) + len(self._joints)

    @cached_property
    def _eliminated(self) -> tuple[Callable[[Array], Array], Array, Array, Array]:
        """Solves for the exceptions; their answer to the rigid motions and the elements; its effect; what is left."""
        whole, count = self._parts.whole, self.unknowns
        singles = np.append(self._joints, np.arange(whole.joints.stop, whole.singles))
        matrix = self._base.among(self._exceptions[0], self._exceptions[1], singles, self._parts.elements)
        # Stiffnesses and compliances stand side by side, fourteen decades apart.
        scale = 1 / np.sqrt(np.abs(np.diag(matrix)[:count]))
        among = matrix[:count, :count] * scale * scale[:, None]
        among.flat[:: count + 1] *= 1 + 1e-9
        factors = dgetrf(among.T, overwrite_a=True)[:2] if count else ()

        def divided(right: Array) -> Array:
            return (scale * dgetrs(*factors, (scale * right.T).T, overwrite_b=True)[0].T).T if count else right

        answer, effect = divided(matrix[:count, count:]), matrix[count:, :count].copy()
        return divided, answer, effect, matrix[count:, count:] - effect @ answer

    def _with_no_unknown(self, free: Array, pushes: Array) -> Inputs:
        """The outputs while all the unknowns are zero."""
        if self._start is None or self._start[0] is not free or self._start[1] is not pushes:
            parts = self._parts
            outputs = self._base.respond(parts.split(-free * self._takes_gap, 0 * pushes), parts.elements)
            direct = parts.split(free * ~self._takes_gap, pushes)
            self._start = free, pushes, Inputs(*(one + other for one, other in zip(outputs, direct, strict=True)))
        return self._start[2]

    def solve(self, free: Array, pushes: Array, stiffness: Array, offset: Array) -> tuple[Array, Array, Array]:
        """Port forces, port displacements and rigid amplitudes, with the rows' load as offset + stiffness @ w."""
        parts, whole, motions = self._parts, self._parts.whole, self._motions
        divided, answer, effect, reduced = self._eliminated
        start = self._with_no_unknown(free, pushes)
        first = divided(np.append(start.contacts[self._exceptions], start.singles[self._joints]))
        left = (
            np.append(start.singles[whole.joints.stop :], start.elements)
            - effect @ first
            - reduced[:, motions:] @ offset
        )
        # The unknowns are the rigid motions, and the displacements of the elements that have any stiffness.
        stiff = np.flatnonzero(stiffness.any(axis=0))
        rows = np.append(np.arange(motions), motions + stiff)
        resisting = stiffness[:, stiff]
        by_moves = reduced[:, motions:] @ resisting
        matrix = np.hstack([-reduced[rows, :motions], by_moves[rows]])
        np.einsum("ii->i", matrix)[motions:] += 1.0
        unknowns = np.linalg.solve(matrix, left[rows])
        amplitudes, element_forces = unknowns[:motions], -offset - resisting @ unknowns[motions:]
        moves = (left + reduced[:, :motions] @ amplitudes - by_moves @ unknowns[motions:])[motions:]
        moves[stiff] = unknowns[motions:]
        exceptions = -first - answer @ np.append(amplitudes, element_forces)
        inputs = Inputs(
            np.zeros_like(start.contacts), element_forces, np.append(np.zeros(whole.joints.stop), amplitudes)
        )
        inputs.contacts[self._exceptions] = exceptions[: len(self._exceptions[0])]
        inputs.singles[self._joints] = exceptions[len(self._exceptions[0]) :]
        outputs = Inputs(
            *(one + other for one, other in zip(start, self._base.respond(inputs, parts.elements), strict=True))
        )
        outputs.contacts[self._exceptions], outputs.singles[self._joints], outputs.elements[:] = 0.0, 0.0, moves
        given, found = parts.joined(inputs), parts.joined(outputs)
        return np.where(self._takes_gap, -found, given), np.where(self._takes_gap, given, found), amplitudes

    def ovality(self, deforming: Array) -> Array:
        """The compliance among the elements, for the part of their displacement that a projection leaves."""
        reduced, motions = self._eliminated[3], self._motions
        moved, pushed = deforming @ reduced[motions:, :motions], reduced[:motions, motions:] @ deforming.T
        by_strain = deforming @ reduced[motions:, motions:] @ deforming.T
        return by_strain - moved @ np.linalg.solve(reduced[:motions, :motions], pushed)
