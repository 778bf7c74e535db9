"""A rotor's modes and its response to unbalance, in the keys of the results."""

import math
from collections.abc import Sequence

import numpy as np

from simulator.arrays import Array
from simulator.coupling.dynamics.machine_rotor import MachineRotor
from simulator.coupling.dynamics.running_point import RPM
from simulator.fields.whirl import Complex, Mode, RotorOverSpeed, major_half_axis
from simulator.results.schema.common import XY
from simulator.results.schema.dynamics import Campbell, ModeShape, ModeShapes, UnbalanceResponse

UM = 1e3  # for each mm
CAMPBELL_SPEEDS, RESPONSE_SPEEDS = 31, 150
# Round a critical speed: in units of its damping ratio, which is half the width of its peak.
ROUND_A_PEAK = (0.15, 0.3, 0.6, 1.0, 2.0, 4.0, 8.0)
SHARPEST = 1e-6  # a peak with less damping has no height that means anything


def hertz(modes: Sequence[Mode]) -> list[float]:
    return [mode.frequency / math.tau for mode in modes]


def describe_campbell(rotor: RotorOverSpeed, greatest: float, count: int) -> Campbell:
    """Up to `greatest` rpm, with `count` modes, or with all that meet the speed if they are more."""
    speeds = np.linspace(0.0, greatest, CAMPBELL_SPEEDS).tolist()
    found = [rotor.lateral_modes(speed * RPM) for speed in speeds]
    count = max(count, sum(mode.frequency <= greatest * RPM for mode in found[-1]))
    return {
        "speed_rpm": speeds,
        "frequencies_Hz": [hertz(modes[:count]) for modes in found],
        "whirl": [[mode.whirl for mode in modes[:count]] for modes in found],
    }


def greatest_orbit(machine: MachineRotor, coordinates: Complex) -> Array:
    """(...) of (..., coordinates): the major half axis where it is greatest along the rotor."""
    line = machine.beam.centre_line(coordinates)
    return np.asarray(major_half_axis(line[..., 0, :], line[..., 1, :]).max(axis=-1))


def _at_probes(machine: MachineRotor, coordinates: Complex) -> dict[str, Complex]:
    """(x and y, ...) in um, of each probe that turns."""
    probes = machine.model.case.probes.items()
    turning = {name: probe.z for name, probe in probes if machine.model.rotates(probe.body)}
    return {name: UM * machine.beam.at(z)[:2] @ coordinates.T for name, z in turning.items()}


def describe_vibration(machine: MachineRotor, coordinates: Complex) -> dict[str, XY]:
    return {name: XY(x=float(abs(x)), y=float(abs(y))) for name, (x, y) in _at_probes(machine, coordinates).items()}


def response_speeds(greatest: float, running: float, criticals: Sequence[Mode], ratio: float) -> list[float]:
    """In rad/s, up to `greatest`: even steps, the running speed, and more that draw each peak."""
    speeds = [*np.linspace(0.0, greatest, RESPONSE_SPEEDS + 1)[1:], running]
    for mode in criticals:
        damping = mode.damping_ratio + ratio
        offsets = np.array(ROUND_A_PEAK) * (damping if damping > SHARPEST else 0.01)
        speeds += [*(mode.frequency * (1 + offsets)), *(mode.frequency * (1 - offsets))]
        if damping > SHARPEST:
            speeds.append(mode.frequency)
    return sorted({round(float(speed), 6) for speed in speeds if 0 < speed <= greatest})


def describe_response(machine: MachineRotor, speeds: Sequence[float], coordinates: Complex) -> UnbalanceResponse:
    return {
        "speed_rpm": [speed / RPM for speed in speeds],
        "greatest_um": (UM * greatest_orbit(machine, coordinates)).tolist(),
        "probes_um": {
            name: {"x": np.abs(x).tolist(), "y": np.abs(y).tolist(), "major": major_half_axis(x, y).tolist()}
            for name, (x, y) in _at_probes(machine, coordinates).items()
        },
    }


def _shape(line: Complex) -> ModeShape:
    """Time counts from when the point that moves most is farthest out; then its greater part is positive."""
    sizes = major_half_axis(*line)
    farthest = line[:, np.argmax(sizes)]
    # Every instant of a circle is the farthest; the weight on x then picks one.
    turn = np.exp(-0.5j * np.angle(farthest**2 @ [1.001, 1.0]))
    start = (farthest * turn).real
    x, y = line * turn * np.sign(start[np.argmax(np.abs(start))]) / sizes.max()
    x_cos, x_sin, y_cos, y_sin = np.round([x.real, -x.imag, y.real, -y.imag], 4).tolist()
    return {"x_cos": x_cos, "x_sin": x_sin, "y_cos": y_cos, "y_sin": y_sin}


def describe_shapes(machine: MachineRotor, modes: Sequence[Mode]) -> ModeShapes:
    return {
        "z_mm": machine.beam.nodes.tolist(),
        "supports_z_mm": sorted(map(float, machine.supports)),
        "modes": [_shape(machine.beam.centre_line(mode.shape)) for mode in modes],
    }
