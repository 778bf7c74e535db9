"""A rotor as Timoshenko beam elements with rigid discs, reduced to a few dozen coordinates.

An element's shape functions are its exact deflections under end loads, whatever steps it has within. So its stiffness
is exact, and its mass and gyroscopic matrices are consistent with that. In each plane a node has a shift and the tilt
of its section, which is dx/dz or dy/dz but for shear.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag, eigh

from simulator.arrays import Array, Indices

SLICES = 8  # of an element, beside those that its steps make
SAME_NODE = 2e-4  # of the length: places that are closer share a node
AXIAL_MODES = 3
REACH = 6.0  # the reduction keeps the modes up to so many times the highest frequency that is asked for


@dataclass(frozen=True)
class Sections:
    """A rotor in thin slices, each of one section. All but `edges` have a value for each slice."""

    edges: Array  # z, mm
    bending: Array  # E I, N mm2
    shearing: Array  # kappa G A, N
    stretching: Array  # E A, N
    twisting: Array  # G J, N mm2
    mass: Array  # tonne/mm
    inertia: Array  # about a diameter, tonne mm2/mm; about the axis it is twice that

    @property
    def middles(self) -> Array:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def lengths(self) -> Array:
        return np.diff(self.edges)


class Disc(NamedTuple):
    """In mm, tonne and tonne mm2."""

    z: float
    mass: float
    diametral: float
    polar: float


def place_nodes(start: float, end: float, places: Sequence[float], elements: int) -> Array:
    """One at each end and at each of the places between, and so many more that there are at least `elements`."""
    close, kept = SAME_NODE * (end - start), [start]
    for z in sorted(places):
        if kept[-1] + close < z < end - close:
            kept.append(z)
    stretches = [
        np.linspace(low, high, int(np.ceil((high - low) / (end - start) * elements - 1e-9)), endpoint=False)
        for low, high in pairwise([*kept, end])
    ]
    return np.concatenate([*stretches, [end]])


def slice_edges(nodes: Array, corners: Array) -> Array:
    """Of slices that neither a node nor a corner of the outline lies within."""
    even = np.linspace(nodes[:-1], nodes[1:], SLICES, endpoint=False).ravel()
    edges = np.append(np.sort(even), nodes[-1])
    corners = np.unique(corners[(corners > nodes[0]) & (corners < nodes[-1])].round(6))
    return np.union1d(edges, corners[np.abs(corners[:, None] - edges).min(axis=1) > 1e-6])


class _Plane(NamedTuple):
    """The stiffness; and as (slices, freedoms) the shift, the tilt and the slope in the middle of each slice."""

    stiffness: Array
    shift: Array
    tilt: Array
    slope: Array


def _bent(sections: Sections, nodes: Array) -> _Plane:
    """Each element is integrated as a cantilever under a force and a moment at its right end."""
    stiffness = np.zeros((2 * len(nodes),) * 2)
    shift, tilt, slope = np.zeros((3, len(sections.mass), 2 * len(nodes)))
    middles, lengths = sections.middles, sections.lengths
    for number, (first, last) in enumerate(pairwise(np.searchsorted(middles, nodes))):
        own, freedoms = slice(first, last), slice(2 * number, 2 * number + 4)
        steps, arms = lengths[own, None], nodes[number + 1] - middles[own, None]
        turns = steps / sections.bending[own, None] * np.hstack([arms, np.ones_like(arms)])
        tilts = np.cumsum(turns, axis=0) - turns / 2
        tilts[:, :1] += steps**2 / (12 * sections.bending[own, None])
        slopes = tilts + [1.0, 0.0] / sections.shearing[own, None]
        rises = steps * slopes
        length = nodes[number + 1] - nodes[number]
        strains = np.array([[-1.0, -length, 1.0, 0.0], [0.0, -1.0, 0.0, 1.0]])
        end_loads = np.linalg.solve([rises.sum(axis=0), turns.sum(axis=0)], strains)
        stiffness[freedoms, freedoms] += strains.T @ end_loads
        rigid_tilt = np.array([0.0, 1.0, 0.0, 0.0])
        rigid_shift = [1.0, 0.0, 0.0, 0.0] + (length - arms) * rigid_tilt
        shift[own, freedoms] = rigid_shift + (np.cumsum(rises, axis=0) - rises / 2) @ end_loads
        tilt[own, freedoms], slope[own, freedoms] = rigid_tilt + tilts @ end_loads, rigid_tilt + slopes @ end_loads
    return _Plane((stiffness + stiffness.T) / 2, shift, tilt, slope)


def _rod(sections: Sections, nodes: Array, rigidity: Array) -> tuple[Array, Array]:
    """In tension or torsion: the stiffness, and (slices, nodes) the motion of each slice."""
    yielding = sections.lengths / rigidity
    to_edges = np.append(0.0, np.cumsum(yielding))
    to_nodes, each = np.interp(nodes, sections.edges, to_edges), np.eye(len(nodes))
    strains = np.diff(each, axis=0)
    shapes = np.column_stack([np.interp(to_edges[:-1] + yielding / 2, to_nodes, own) for own in each])
    return strains.T / np.diff(to_nodes) @ strains, shapes


def _craig_bampton(stiffness: Array, mass: Array, held: Indices, fewest: int, highest: float) -> Array:
    """(freedoms, coordinates): the static shape of each `held` freedom, then the lowest modes with all those held."""
    free = np.setdiff1d(np.arange(len(mass)), held)
    within = np.ix_(free, free)
    inverse_squares, shapes = eigh(mass[within], stiffness[within])
    count = min(max(fewest, int((inverse_squares * (REACH * highest) ** 2 > 1).sum())), len(free))
    basis = np.zeros((len(mass), len(held) + count))
    basis[held, : len(held)] = np.eye(len(held))
    basis[free, : len(held)] = -np.linalg.solve(stiffness[within], stiffness[np.ix_(free, held)])
    basis[free, len(held) :] = shapes[:, len(free) - count :]
    return basis


class RotorBeam:
    """The free rotor: M q'' + speed G q' + K q = f. Its coordinates are those of the x-z plane, of y-z, then along z.

    Parameters
    ----------
    sections, nodes, discs
        Every node is an edge of the slices. Beyond the ends, a disc or a support acts through a rigid arm.
    supports
        The z at which it will be held. The reduction is exact for static forces there.
    modes, highest
        It is to give at least so many modes in each plane, and all up to this frequency in rad/s.

    Attributes
    ----------
    mass, gyroscopic, stiffness
        The matrices. G is for 1 rad/s about +z.
    weight
        The forces of an acceleration of 1 mm/s2 along y.
    in_x, in_y, in_z
        The coordinates of each kind.
    """

    def __init__(
        self,
        sections: Sections,
        nodes: Array,
        discs: Sequence[Disc],
        supports: Sequence[float],
        modes: int,
        highest: float,
    ) -> None:
        self.sections, self.nodes, self.discs = sections, nodes, discs
        plane = _bent(sections, nodes)
        axial_stiffness, along = _rod(sections, nodes, sections.stretching)
        masses, inertias = sections.mass * sections.lengths, sections.inertia * sections.lengths
        rotary = plane.tilt.T * inertias @ plane.tilt
        mass, polar, axial_mass = plane.shift.T * masses @ plane.shift + rotary, 2 * rotary, along.T * masses @ along
        for disc in discs:
            section, node = self._in_plane(disc.z), self._nearest(disc.z)
            mass += section.T * [disc.mass, disc.diametral] @ section
            polar += section.T * [0.0, disc.polar] @ section
            axial_mass[node, node] += disc.mass
        held = np.unique([self._nearest(z) for z in supports])
        self._lateral = _craig_bampton(plane.stiffness, mass, np.append(2 * held, 2 * held + 1), modes, highest)
        self._axial = _craig_bampton(axial_stiffness, axial_mass, held, AXIAL_MODES, 0.0)
        count = self._lateral.shape[1]
        self.in_x, self.in_y, self.in_z = slice(count), slice(count, 2 * count), slice(2 * count, None)
        self.mass, self.stiffness = self._reduced(mass, axial_mass), self._reduced(plane.stiffness, axial_stiffness)
        self.gyroscopic = np.zeros_like(self.mass)
        self.gyroscopic[self.in_x, self.in_y] = self._lateral.T @ polar @ self._lateral
        self.gyroscopic = self.gyroscopic - self.gyroscopic.T
        self.weight = np.zeros(len(self.mass))
        self.weight[self.in_y] = self._lateral.T @ mass[:, ::2].sum(axis=1)
        self._slopes = plane.slope @ self._lateral
        self.total_mass = float(masses.sum() + sum(disc.mass for disc in discs))

    def _reduced(self, lateral: Array, axial: Array) -> Array:
        in_plane = self._lateral.T @ lateral @ self._lateral
        return np.asarray(block_diag(in_plane, in_plane, self._axial.T @ axial @ self._axial))

    def _nearest(self, z: float) -> int:
        return int(np.argmin(np.abs(self.nodes - z)))

    def _in_plane(self, z: float) -> Array:
        node, section = self._nearest(z), np.zeros((2, 2 * len(self.nodes)))
        section[:, 2 * node : 2 * node + 2] = [[1.0, z - self.nodes[node]], [0.0, 1.0]]
        return section

    def at(self, z: float) -> Array:
        """(5, coordinates): x, y, z and the right-handed tilts about x and y, at a node or beyond an end."""
        shift, tilt = self._in_plane(z) @ self._lateral
        motion = np.zeros((5, len(self.mass)))
        motion[0, self.in_x], motion[1, self.in_y], motion[2, self.in_z] = shift, shift, self._axial[self._nearest(z)]
        motion[3, self.in_y], motion[4, self.in_x] = -tilt, tilt
        return motion

    def centre_line(self, coordinates: Array) -> Array:
        """(..., x and y, nodes) of (..., coordinates)."""
        return np.stack([coordinates[..., plane] @ self._lateral[::2].T for plane in (self.in_x, self.in_y)], axis=-2)

    def tension_stiffness(self, places: Array, forces: Array) -> Array:
        """The integral of N w'^2, under forces along +z. What they leave over is spread as the mass is, like weight."""
        sections = self.sections
        places = np.concatenate([places, sections.middles, [disc.z for disc in self.discs]])
        masses = np.append(sections.mass * sections.lengths, [disc.mass for disc in self.discs])
        forces = np.append(forces, -forces.sum() * masses / self.total_mass)
        order = np.argsort(places)
        tension = -np.append(0.0, np.cumsum(forces[order]))[np.searchsorted(places[order], sections.middles)]
        stiffness = np.zeros_like(self.mass)
        in_plane = self._slopes.T * (tension * sections.lengths) @ self._slopes
        stiffness[self.in_x, self.in_x] = stiffness[self.in_y, self.in_y] = in_plane
        return stiffness

    def torsional_frequency(self) -> float:
        """The first in rad/s with both ends free, beside the rotation itself."""
        stiffness, shapes = _rod(self.sections, self.nodes, self.sections.twisting)
        inertia = shapes.T * (2 * self.sections.inertia * self.sections.lengths) @ shapes
        for disc in self.discs:
            inertia[self._nearest(disc.z), self._nearest(disc.z)] += disc.polar
        # With the rotation taken out of the inertia, one node can be held.
        turning = inertia.sum(axis=0)
        inertia -= np.outer(turning, turning) / turning.sum()
        return float(eigh(inertia[1:, 1:], stiffness[1:, 1:], eigvals_only=True)[-1] ** -0.5)
