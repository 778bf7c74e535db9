"""Splits the forces in one section of the shaft, over all steps or instants, into means and amplitudes."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Array, Mask
from simulator.coupling.shaft_forces import Complex

FIBRES = np.exp(1j * np.linspace(0, np.pi, 90, endpoint=False))  # a fibre stands for the opposite one too


class Course(NamedTuple):
    """By state, and then by section.

    The bending moment has two parts: one that keeps its direction in the shaft, and one that passes round the shaft
    whenever the machine `is_turning`.
    """

    tension: Array
    steady: Complex
    passing: Complex
    torque: Array
    is_turning: Mask  # (states, 1)

    def of_section(self, number: int) -> "Course":
        own = np.s_[:, number : number + 1]
        return Course(self.tension[own], self.steady[own], self.passing[own], self.torque[own], self.is_turning)

    @property
    def greatest(self) -> Array:
        """(states, sections, tension, bending and torsion)."""
        return np.stack([np.abs(self.tension), np.abs(self.steady) + np.abs(self.passing), np.abs(self.torque)], -1)


def in_each_state(course: Course) -> tuple[Array, Array]:
    """The means and the amplitudes during one revolution, in the shape of `Course.greatest`."""
    mean, amplitude = course.greatest, np.zeros((*course.tension.shape, 3))
    amplitude[..., 1] = np.abs(course.passing) * course.is_turning
    mean[..., 0] = course.tension
    return mean - amplitude, amplitude


def over_the_cycle(course: Course) -> tuple[Array, Array]:
    """(fibres, 3) of one section: the middle and half the width of all that each fibre sees in any state."""
    steady, passing = course.steady, np.abs(course.passing)
    if not course.is_turning.any():
        steady, passing = steady + course.passing, 0 * passing
    bending = (steady * FIBRES).real
    most, least = np.empty((2, len(FIBRES), 3))
    for ends, pick, sense in ((most, np.max, 1), (least, np.min, -1)):
        ends[:, 0], ends[:, 2] = pick(course.tension), pick(course.torque)
        ends[:, 1] = pick(bending + sense * passing, axis=0)
    mean = (most + least) / 2
    mean[:, 1:] = np.abs(mean[:, 1:])
    return mean, (most - least) / 2
