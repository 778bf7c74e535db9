"""The modes, critical speeds and unbalance response of a supported rotor. Speeds and frequencies are in rad/s.

    M q'' + (C + speed G) q' + K q = f

With K = L L' and M = R R', the reciprocals of its eigenvalues are those of

    [[-L^-1 (C + speed G) L^-T, -L^-1 R], [(L^-1 R)', 0]]

The lowest modes are then the most exact, however stiff a support is. Without dampers this matrix is skew.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_triangular

from simulator.arrays import Array
from simulator.fields.rotor import RotorBeam

Complex: TypeAlias = NDArray[Any]

FLOOR = 0.1  # rad/s: a spring in proportion to the mass gives this to a motion that nothing holds
SLOWEST = 1.0  # rad/s: a mode under this is such a motion
NO_RESONANCE = 0.5**0.5  # a mode with a greater damping ratio has no peak, and is left out
COUPLED = 0.1  # an axial mode with this share of its kinetic energy across the axis has a critical speed too
STRAIGHT = 1e-6  # an orbit this flat has no sense
EXACT = 1e-6  # the share to which a critical speed is found


class Mode(NamedTuple):
    """It moves as the real part of `shape` exp(i `frequency` t), and q* M q is 1."""

    frequency: float
    damping_ratio: float  # by the dampers
    whirl: str  # "forward" or "backward"; "none" at rest; "axial" for the critical speed of a mode mostly along z
    lateral: float  # the share of its kinetic energy that is across the axis
    shape: Complex


class SupportedRotor:
    """A rotor with the stiffness and the dampers of its supports.

    Parameters
    ----------
    beam
        The free rotor.
    stiffness, dampers
        What is added to it, in its coordinates. Both are symmetric.
    """

    def __init__(self, beam: RotorBeam, stiffness: Array, dampers: Array) -> None:
        self.beam, self.added, self.dampers = beam, stiffness, dampers
        self.stiffness = beam.stiffness + stiffness + FLOOR**2 * beam.mass

    @cached_property
    def _root(self) -> Array:
        return np.linalg.cholesky(self.stiffness)

    @property
    def is_stable(self) -> bool:
        """Whether its stiffness is positive. Else it cannot be solved."""
        try:
            return bool(self._root.size)
        except np.linalg.LinAlgError:
            return False

    @cached_property
    def _inverse_root(self) -> Array:
        return np.asarray(solve_triangular(self._root, np.eye(len(self._root)), lower=True, check_finite=False))

    @cached_property
    def _inertia(self) -> Array:
        """L^-1 R. An all but massless shaft leaves M singular but for rounding."""
        mass = self.beam.mass
        return self._inverse_root @ np.linalg.cholesky(mass + 1e-12 * np.diag(np.diag(mass)))

    def _state_matrix(self, speed: float) -> Array:
        by_velocity = self._inverse_root @ (self.dampers + speed * self.beam.gyroscopic) @ self._inverse_root.T
        return np.block([[-by_velocity, -self._inertia], [self._inertia.T, np.zeros_like(by_velocity)]])

    def frequencies(self, speed: float) -> Array:
        """One for each coordinate, rising; 0 for a motion that only creeps. So each is continuous in the speed."""
        matrix = self._state_matrix(speed)
        inverses = np.linalg.eigvals(matrix) if self.dampers.any() else -1j * np.linalg.eigvalsh(1j * matrix)
        return np.sort((1 / inverses).imag)[len(matrix) // 2 :]

    def modes(self, speed: float) -> list[Mode]:
        """Those that vibrate, rising. The frequencies are the damped ones."""
        beam, matrix = self.beam, self._state_matrix(speed)
        if self.dampers.any():
            inverses, vectors = np.linalg.eig(matrix)
        else:
            values, vectors = np.linalg.eigh(1j * matrix)
            inverses = -1j * values
        roots = 1 / inverses
        ratios = np.maximum(-roots.real / np.abs(roots), 0.0)
        kept = [n for n in np.argsort(roots.imag) if roots[n].imag > 0 and ratios[n] < NO_RESONANCE]
        shapes = self._inverse_root.T @ vectors[: len(beam.mass), kept]
        momenta = beam.mass @ shapes
        energies = (shapes.conj() * momenta).real
        totals = energies.sum(axis=0)
        # The angular momentum of the orbits about the axis, which is +1 or -1 where all are circles of one sense.
        senses = 2 * (shapes[beam.in_y].conj() * momenta[beam.in_x]).imag.sum(axis=0) / totals * np.sign(speed)
        whirls = np.select([senses > STRAIGHT, senses < -STRAIGHT], ["forward", "backward"], "none")
        lateral = 1 - energies[beam.in_z].sum(axis=0) / totals
        columns = roots[kept].imag, ratios[kept], whirls, lateral
        return list(map(Mode, *(column.tolist() for column in columns), (shapes / np.sqrt(totals)).T))

    def lateral_modes(self, speed: float) -> list[Mode]:
        return [mode for mode in self.modes(speed) if mode.lateral >= 0.5]

    def modal_damping(self, ratio: float) -> Array:
        """The viscous matrix that gives every undamped mode at rest this damping ratio."""
        shapes, periods, _ = np.linalg.svd(self._inertia)
        forces = self._root @ shapes
        return np.asarray(forces * (2 * ratio * periods) @ forces.T)

    def response(self, speed: float, unbalance: Complex, damping: Array) -> Complex:
        """q, as the real part of it times exp(i speed t), under the force `unbalance` speed^2; with more damping."""
        beam = self.beam
        dynamic = self.stiffness + 1j * speed * (self.dampers + damping + speed * beam.gyroscopic)
        return np.linalg.solve(dynamic - speed**2 * beam.mass, speed**2 * unbalance)


@dataclass(frozen=True)
class RotorOverSpeed:
    """A rotor whose supports are known at some rising speeds, and change linearly between them.

    `sense` is +1 or -1: that in which it turns about +z. The speeds themselves have no sign.
    """

    speeds: Sequence[float]
    rotors: Sequence[SupportedRotor]
    sense: float

    def _between(self, speed: float, matrices: Sequence[Array]) -> Array:
        place = float(np.interp(speed, self.speeds, np.arange(len(self.speeds))))
        below = int(place)
        above = min(below + 1, len(matrices) - 1)
        return matrices[below] + (place - below) * (matrices[above] - matrices[below])

    def at(self, speed: float) -> SupportedRotor:
        first = self.rotors[0]
        if len(self.rotors) == 1:
            return first
        return SupportedRotor(first.beam, self._between(speed, [rotor.added for rotor in self.rotors]), first.dampers)

    def lateral_modes(self, speed: float) -> list[Mode]:
        return self.at(speed).lateral_modes(self.sense * speed)

    def critical_modes(self, speeds: Sequence[float]) -> list[Mode]:
        """Each at the speed that equals its frequency, rising. Between two of the `speeds` none may cross twice."""

        def excesses(speed: float) -> Array:
            return self.at(speed).frequencies(self.sense * speed) - speed

        found = []
        for speed, rank in _crossings(excesses, [max(speed, SLOWEST) for speed in speeds]):
            modes = self.at(speed).modes(self.sense * speed)
            meeting = [mode for mode in modes if abs(mode.frequency - speed) < 10 * EXACT * speed]
            # Two whirls that all but coincide are both met at either's speed.
            for mode in meeting[rank : rank + 1]:
                if mode.lateral >= COUPLED:
                    found.append(mode._replace(frequency=speed, whirl=mode.whirl if mode.lateral >= 0.5 else "axial"))
        return sorted(found, key=lambda mode: mode.frequency)

    def responses(self, speeds: Sequence[float], unbalance: Complex, ratio: float) -> Complex:
        """(speeds, coordinates), with a modal damping `ratio` beside the dampers."""
        dampings = [rotor.modal_damping(ratio) for rotor in self.rotors]
        return np.array(
            [self.at(speed).response(self.sense * speed, unbalance, self._between(speed, dampings)) for speed in speeds]
        )


def _crossings(excesses: Callable[[float], Array], speeds: Sequence[float]) -> Iterator[tuple[float, int]]:
    """Where one of the rising `excesses` is zero; and how many of those before it are all but zero there too."""
    from scipy.optimize import brentq  # slow to import, and seldom needed

    for (low, before), (high, after) in pairwise((speed, excesses(speed)) for speed in speeds):
        for number in np.flatnonzero((before > 0) != (after > 0)).tolist():
            speed = float(brentq(lambda speed, own: excesses(speed)[own], low, high, args=(number,), rtol=EXACT))
            yield speed, int((np.abs(excesses(speed)[:number]) < 10 * EXACT * speed).sum())


def major_half_axis(x: Complex, y: Complex) -> Array:
    """Of the ellipse that two complex amplitudes describe: the sum of the radii of its forward and backward circle."""
    return np.asarray((np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2)
