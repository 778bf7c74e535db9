"""The rotor's supports from rest to a greatest speed, at the temperatures and loads of the operating state.

Over speed the rings are solved as round. What their ovality and their play do in the operating state is carried over:
each motion's stiffness keeps the ratio that it has there.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from simulator.coupling.dynamics.machine_rotor import Held, MachineRotor
from simulator.coupling.dynamics.running_point import RPM, OtherPoints
from simulator.errors import InputError, NoSolutionError
from simulator.fields.whirl import RotorOverSpeed, SupportedRotor

STEP = 0.12  # the stiffness is solved for again between two speeds if that of any motion differs by this share
MOST_SPEEDS, MOST_EQUILIBRIA = 9, 40  # a speed takes several where the cages or a load have to be turned


class OverSpeed(NamedTuple):
    """`states` have round rings. At the `lost` speeds, in rpm, there is no equilibrium or nothing holds the rotor."""

    rotor: RotorOverSpeed
    states: list[Held]
    lost: list[float]


def _change(one: SupportedRotor, other: SupportedRotor) -> float:
    """The greatest by which the stiffness against a lateral motion differs, as a logarithm."""
    lateral = (slice(one.beam.in_y.stop),) * 2
    return float(np.abs(np.log(eigh(one.stiffness[lateral], other.stiffness[lateral], eigvals_only=True))).max())


def _matched(rotors: dict[float, SupportedRotor], speed: float, exact: SupportedRotor) -> dict[float, SupportedRotor]:
    """Each K as A K A', with the A that turns the one at `speed` into the `exact` one. So each stays positive."""
    ratios, shapes = eigh(exact.stiffness, rotors[speed].stiffness)
    scaling = rotors[speed].stiffness @ shapes * np.sqrt(ratios) @ shapes.T
    return {
        own: SupportedRotor(
            exact.beam, rotor.added + scaling @ rotor.stiffness @ scaling.T - rotor.stiffness, exact.dampers
        )
        for own, rotor in rotors.items()
    }


def follow_speed(machine: MachineRotor, others: OtherPoints, operating: Held, greatest: float) -> OverSpeed:
    """Solves at rest, at `greatest` rpm, and between them wherever the stiffness changes most."""
    assert operating.rotor is not None
    running, sense = abs(operating.point.speed), -1.0 if operating.point.speed < 0 else 1.0
    rotors, states, lost = dict[float, SupportedRotor](), list[Held](), list[float]()

    def solve(speed: float) -> None:
        try:
            is_known = speed == running and not others.are_rounder
            held = operating if is_known else machine.held(others.at_speed(sense * speed))
        except (NoSolutionError, InputError):
            held = None
        if held is None or held.rotor is None:
            lost.append(speed)
        else:
            rotors[speed] = held.rotor
            states.append(held)

    if machine.model.rows and greatest:
        for speed in dict.fromkeys((running, 0.0, max(greatest, running))):
            solve(speed)
    while len(rotors) + len(lost) < MOST_SPEEDS and others.solved < MOST_EQUILIBRIA:
        stretches = [(low, high) for low, high in pairwise(sorted([*rotors, *lost])) if {low, high} & rotors.keys()]
        # Next to a speed that was lost, all the stiffness may go.
        changes = [
            _change(rotors[low], rotors[high]) if {low, high} <= rotors.keys() else np.inf for low, high in stretches
        ]
        if max(changes, default=0.0) <= STEP:
            break
        solve(sum(stretches[int(np.argmax(changes))]) / 2)
    if running in rotors:
        rotors = _matched(rotors, running, operating.rotor)
    rotors[running] = operating.rotor
    speeds = sorted(rotors)
    rotor = RotorOverSpeed([speed * RPM for speed in speeds], [rotors[speed] for speed in speeds], sense)
    return OverSpeed(rotor, states, sorted(set(lost) - {running}))
