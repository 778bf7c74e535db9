"""The sections of all that turns. Every part brings its mass; a body that is tight or clamped also its stiffness."""

from typing import NamedTuple

import numpy as np
import shapely

from simulator.arrays import Array
from simulator.coupling.model import Model
from simulator.coupling.structural.equilibrium import Solution
from simulator.fields.beam import section_stiffness
from simulator.fields.rotor import Sections
from simulator.geometry.interfaces import BONDED
from simulator.geometry.parts import Part

PRESSED = 1e-3  # N on an interface


class Grip(NamedTuple):
    """Where a body follows the bending of its host: from `start` to `end`, about a seat of `radius` or else whole."""

    start: float
    end: float
    radius: float | None


def turning_parts(model: Model) -> list[Part]:
    return [part for name, part in model.layout.parts.items() if model.rotates(name)]


def corners(model: Model) -> Array:
    """The z of every corner of the parts that turn."""
    return np.concatenate([shapely.get_coordinates(part.polygon)[:, 1] for part in turning_parts(model)])


def stiffening_bodies(model: Model, solution: Solution) -> dict[str, Grip]:
    """The turning bodies that are clamped between two faces, or are tight or bonded on their seat, in one state."""
    assembly, grips = model.layout.assembly, {}
    forces = np.bincount(
        model.mortar.interface, solution.forces[: len(model.mortar.interface)], len(assembly.interfaces)
    )
    firm = [face.action == BONDED or force > PRESSED for face, force in zip(assembly.interfaces, forces, strict=True)]
    for part in turning_parts(model):
        if part.bearing or part.name not in assembly.joints:
            continue
        held = [
            face for face, is_firm in zip(assembly.interfaces, firm, strict=True) if is_firm and face.joins(part.name)
        ]
        seats = [assembly.interfaces[n].line for n in assembly.joints[part.name].seats if firm[n]]
        if len({face.pushes(part.name) > 0 for face in held if not face.is_seat}) == 2:
            grips[part.name] = Grip(part.polygon.bounds[1], part.polygon.bounds[3], None)
        elif seats:
            radii, heights = np.array([end for line in seats for end in (line.start, line.end)]).T
            grips[part.name] = Grip(heights.min(), heights.max(), float(radii.mean()))
    return grips


def moments(part: Part, z: Array, grip: Grip | None = None) -> Array:
    """(2, z): the area and its second moment about a diameter, as sums over the outline of pi r^2 and pi r^4 / 4.

    Of a body on a seat only that counts which lies within 45 degrees from the seat's ends, since it is free of stress
    at its own (the usual rule for sleeves and discs; recalled).
    """
    found = np.zeros((2, len(z)))
    for ring in shapely.get_rings(shapely.geometry.polygon.orient(part.polygon)):
        radii, heights = shapely.get_coordinates(ring).T
        senses = np.diff((heights > z[:, None]).astype(float), axis=1)
        rises = np.diff(heights)
        cut = radii[:-1] + (z[:, None] - heights[:-1]) * np.diff(radii) / np.where(rises == 0, np.inf, rises)
        if grip is not None:
            reach = np.maximum(np.minimum(z - grip.start, grip.end - z), 0.0)[:, None]
            cut = cut if grip.radius is None else np.clip(cut, grip.radius - reach, grip.radius + reach)
        found += np.pi * np.array([senses * cut**2, senses * cut**4 / 4]).sum(axis=2)
    return found


def _rigidities(part: Part, z: Array, grip: Grip | None = None) -> Array:
    """(4, z): E I, kappa G A, E A and G J."""
    solid, (whole, _), (area, second) = part.material, moments(part, z), moments(part, z, grip)
    shearing = section_stiffness(part, z)[1] * area / np.where(whole > 0, whole, 1.0)
    modulus = solid.youngs_modulus
    return np.array([modulus * second, shearing, modulus * area, 2 * solid.shear_modulus * second])


def rotor_sections(model: Model, edges: Array, grips: dict[str, Grip], share: float) -> Sections:
    """With a `share` of the stiffness of the bodies that grip. Beyond the rotor's ends, the bodies there bear alone."""
    z, parts = (edges[1:] + edges[:-1]) / 2, turning_parts(model)
    mass, inertia = np.sum([part.material.density * moments(part, z) for part in parts], axis=0)
    rigidities = _rigidities(model.layout.parts[model.case.operation.rotating], z)
    beyond = rigidities[0] <= 0
    for name, grip in grips.items():
        rigidities += share * _rigidities(model.layout.parts[name], z, grip) * ~beyond
    for part in parts if beyond.any() else ():
        rigidities += _rigidities(part, z) * beyond
    # A body that only `to` puts on the rotor may stand apart from it.
    rigidities = np.where(rigidities[0] > 0, rigidities, rigidities.max(axis=1, keepdims=True))
    bending, shearing, stretching, twisting = rigidities
    return Sections(edges, bending, shearing, stretching, twisting, mass, inertia)
