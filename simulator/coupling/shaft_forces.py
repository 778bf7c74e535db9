"""The forces in cross-sections of the shaft, by statics from a solved state. N and mm.

A sideways force or a bending moment is a complex number, x + i y.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import TILT_X, TILT_Y, X, Y
from simulator.coupling.model import Model
from simulator.coupling.states import BendingLine, State
from simulator.coupling.structural.loads import section_mean, turning_masses
from simulator.fields.beam import beam_compliance, rigid_motion
from simulator.fields.elasticity import Elasticity
from simulator.geometry.outline import TOLERANCE
from simulator.handbook.heat_transfer.convection import GRAVITY

Complex = NDArray[np.complex128]

IN_SPACE, ON_ROTOR = range(2)  # what a force keeps its direction in
WEIGHT_STATIONS, BED_SPRINGS = 200, 8


class SectionForces(NamedTuple):
    """In each section. `bending` is (IN_SPACE and ON_ROTOR, sections)."""

    tension: Array
    bending: Complex
    torque: Array


class _Hold(NamedTuple):
    """A support of a shaft that stands still: against shifting or against tilting, with its compliance."""

    z: float
    is_tilt: bool
    softness: float = 0.0


class ShaftForces:
    """The shaft, cut by some `planes`.

    The tension is that of the field solution, with preloads, nuts and thermal growth. Moments follow from the loads,
    the weight and the rows' forces.
    """

    def __init__(self, model: Model, elasticity: Elasticity, planes: Array) -> None:
        self._case, self._elasticity, self._planes = model.case, elasticity, planes
        self._turns, self._nodes = model.rotates("shaft"), model.mesh.nodes["shaft"]
        heights = model.mesh.points[self._nodes, 1]
        self._order = np.argsort(heights)
        self._first_beyond = np.searchsorted(heights[self._order], planes)
        self._rows = row_places(model)
        self._weight = _weight(model) if self._turns else (np.zeros(0), np.zeros((0, 4)))
        self._supports = None if self._turns or not model.rows else _support_reactions(model, self._rows)
        # The mesh spreads an axial load over the triangles that its plane cuts; this makes it a step again.
        self._sharpening = np.zeros((len(model.case.loads), len(planes)))
        for row, load in zip(self._sharpening, model.case.loads, strict=True):
            if self._turns and load.force[2]:
                spread = self._beyond(section_mean(model, "shaft", load.z)[self._nodes])
                row[:] = load.force[2] * ((load.z > planes) - spread)

    def of(self, state: State) -> SectionForces:
        """Torque that the loads leave over goes out at the left end."""
        assert state.fields is not None
        scales = self._case.load_scales(state.time)[1:]
        rise = state.fields.temperature - self._case.operation.assembly_temperature
        pulls = self._elasticity.axial_forces(state.fields.displacement, rise)[self._nodes]
        torque = np.zeros(len(self._planes))
        for load, scale in zip(self._case.loads, scales, strict=True) if self._turns else ():
            torque += scale * load.torque * (load.z > self._planes)
        tension = self._beyond(pulls) + scales @ self._sharpening
        return SectionForces(tension, self._bending(state, scales), torque)

    def _bending(self, state: State, scales: Array) -> Complex:
        """(IN_SPACE and ON_ROTOR, sections). What fits neither, as on unequal springs, adds to the alternating one."""
        parts, line = np.zeros((2, len(self._planes)), dtype=complex), state.bending_line
        if line is None:
            return parts
        places, forces = zip(
            *(self._sideways(state, line, n, scales) for n in range(len(line.revolution))), strict=True
        )
        moments = self._moments(places[0], np.array(forces))
        turned = np.exp(1j * np.array([angle or 0.0 for angle in line.rotor_angles]))[:, None]
        if line.rotor_angles[0] is None or not state.speed:
            parts[IN_SPACE] = moments[0]
            return parts
        parts[ON_ROTOR] = (moments / turned).mean(axis=0)
        parts[IN_SPACE] = (moments - parts[ON_ROTOR] * turned).mean(axis=0)
        rest = np.abs(moments - parts[IN_SPACE] - parts[ON_ROTOR] * turned).max(axis=0)
        passing = parts[IN_SPACE if self._turns else ON_ROTOR]
        passing += rest * np.exp(1j * np.angle(passing))
        return parts

    def _sideways(self, state: State, line: BendingLine, number: int, scales: Array) -> tuple[Array, Array]:
        """All that bends the shaft at one angle of the rotor: each z, and (places, force x, y and moment x, y)."""
        rows = [row for own in state.bearings.values() for row in own.load.as_rotor_turns[number].rows]
        reactions = -np.reshape([row.force[[X, Y, TILT_X, TILT_Y]] for row in rows], (-1, 4))
        acting = [(self._rows, reactions), self._weight]
        if self._supports:
            acting.append((self._supports[0], (self._supports[1] @ reactions.ravel()).reshape(-1, 4)))
        turned = np.exp(1j * (line.rotor_angles[number] or 0.0))
        for load, scale in zip(self._case.loads, scales, strict=True) if self._turns else ():
            rotating = (
                turned * np.array(load.on_rotor(scale, state.speed)) if load.is_rotating else np.zeros(2, complex)
            )
            acting.append((np.array([load.z]), scale * np.array([load.stationary]) + rotating.view(float)))
        for spring in self._case.springs.values() if self._turns else ():
            shift = line.revolution[number, np.argmin(np.abs(line.z - spring.z))]
            acting.append((np.array([spring.z]), np.array([[*(-shift * spring.stiffness), 0.0, 0.0]])))
        places, forces = zip(*acting, strict=True)
        return np.concatenate(places), np.concatenate(forces)

    def _moments(self, places: Array, forces: Array) -> Complex:
        """From the side that has less on it, so that a free end is free of the equilibrium's tolerance."""
        force, moment = forces[..., 0] + 1j * forces[..., 1], forces[..., 2] + 1j * forces[..., 3]
        arms = places - self._planes[:, None]
        shares, is_beyond = 1j * arms * force[:, None] + moment[:, None], arms > 0
        beyond, before = shares * is_beyond, -shares * ~is_beyond
        is_less = np.abs(beyond).sum(axis=-1) < np.abs(before).sum(axis=-1)
        return np.where(is_less, beyond.sum(axis=-1), before.sum(axis=-1))

    def _beyond(self, nodal: Array) -> Array:
        """The sums over the shaft's nodes beyond each plane."""
        return np.append(np.cumsum(nodal[self._order][::-1])[::-1], 0.0)[self._first_beyond]


def row_places(model: Model) -> Array:
    """The z of each row."""
    bearings = model.case.bearings
    return np.array([bearings[name].z + row.track.z for name, own in model.bearing_models.items() for row in own.rows])


def force_places(model: Model) -> list[float]:
    """Where single forces act on the shaft, so that its moment may have a peak."""
    case = model.case
    on_rotor = [own.z for own in case.loads] + [own.z for own in case.masses.values()]
    on_rotor += [own.z for own in case.springs.values()]
    others = on_rotor if model.rotates("shaft") else [hold.z for hold in _holds(model)]
    return [*row_places(model).tolist(), *others]


def _weight(model: Model) -> tuple[Array, Array]:
    """Of all that turns, in slices."""
    gravity = model.case.operation.gravity or (0.0, 0.0, 0.0)
    if not any(gravity[:2]):
        return np.zeros(0), np.zeros((0, 4))
    masses, edges = np.histogram(model.mesh.points[:, 1], WEIGHT_STATIONS, weights=turning_masses(model))
    discs = model.case.masses.values()
    places = np.append((edges[1:] + edges[:-1]) / 2, [disc.z for disc in discs])
    return places, GRAVITY * np.outer(np.append(masses, [disc.mass for disc in discs]), [*gravity[:2], 0.0, 0.0])


def _holds(model: Model) -> list[_Hold]:
    """A rigid support clamps the shaft at both of its edges. What none holds is held at them, or at the left end."""
    case, layout, holds = model.case, model.layout, []
    for bed in case.beds:
        surfaces = [layout.surfaces[index] for index in layout.selected[bed.place.key]]
        ends = [end for own in surfaces if not model.rotates(own.part) for end in (own.segment.start, own.segment.end)]
        if not ends:
            continue
        (_, low), (radius, high) = np.min(ends, axis=0).tolist(), np.max(ends, axis=0).tolist()
        is_radial, is_axial = bed.place in case.clamps, bed.place in case.supports
        if bed.stiffness is None:
            holds += [_Hold(z, False) for z in {low, high} if is_radial]
            holds += [_Hold(z, True) for z in {low, high} if is_axial or high - low > TOLERANCE]
        else:
            places = low + (high - low) * (np.arange(BED_SPRINGS) + 0.5) / BED_SPRINGS
            holds += [_Hold(z, False, BED_SPRINGS / bed.stiffness) for z in places.tolist() if is_radial]
            holds += [_Hold((low + high) / 2, True, 2 / (bed.stiffness * radius**2))] if is_axial else []
    middle = float(np.mean([hold.z for hold in holds])) if holds else layout.parts["shaft"].polygon.bounds[1]
    if all(hold.is_tilt for hold in holds):
        holds.append(_Hold(middle, False))
    if not any(hold.is_tilt for hold in holds) and np.ptp([hold.z for hold in holds]) < TOLERANCE:
        holds.append(_Hold(middle, True))
    return holds


def _support_reactions(model: Model, rows: Array) -> tuple[Array, Array]:
    """The z of each hold, and the matrix from the forces at the rows to those at the holds: a Timoshenko beam."""
    holds = _holds(model)
    places = np.array([hold.z for hold in holds])
    stations, first = np.concatenate([rows, places]), 4 * len(rows)
    compliance = beam_compliance(model.layout.parts["shaft"], stations, float(places.mean()))
    motions = rigid_motion(stations, float(places.mean()))
    held = first + np.array([4 * n + 2 * hold.is_tilt + way for n, hold in enumerate(holds) for way in range(2)])
    own = compliance[np.ix_(held, held)] + np.diag(np.repeat([hold.softness for hold in holds], 2))
    scale = max(compliance.max(), own.max())
    system = np.block([[own / scale, motions[held]], [motions[held].T, np.zeros((4, 4))]])
    loads = -np.vstack([compliance[held, :first] / scale, motions[:first].T])
    reactions = np.zeros((len(compliance), first))
    np.add.at(reactions, held, np.linalg.lstsq(system, loads, rcond=1e-14)[0][:-4])
    return places, reactions[first:]
