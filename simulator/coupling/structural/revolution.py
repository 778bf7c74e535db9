"""Loads that turn with the rotor.

Alone in a machine that is the same all round, they are solved at one angle, and the whole answer turns with them.
Beside anything that stands still they are solved at evenly spaced angles, each as if at rest there: the rotor's inertia
does not amplify them. At the first angle the greatest rotating load points along the greatest stationary one.
"""

from collections.abc import Sequence

import numpy as np

from simulator.arrays import Array
from simulator.case.model import CaseData
from simulator.coupling.model import Model
from simulator.coupling.structural.cage import (
    Loading,
    Position,
    RotorPosition,
    Turn,
    greatest_direction,
    load_direction,
)
from simulator.coupling.structural.loads import turning_masses

# The mean of the cube of the load is then within 0.1 %, and the greatest load within 2 %.
ROTOR_ANGLES = 8


def over_revolution(case: CaseData, loading: Loading) -> list[Loading]:
    """With the rotating loads at each angle that has to be solved."""
    speed = sum(loading.speeds)
    on_rotor = np.array([case.loads[n].on_rotor(loading.scales[1 + n], speed) for n in case.rotating_loads])
    if not on_rotor.any():
        return [loading]
    # Rounded, so that the cages are not placed anew when only the size of a load has changed.
    own_direction = round(greatest_direction(on_rotor.view(float).tolist()), 9)
    if not _varies_round_the_axis(case, loading.scales):
        return [loading._replace(direction=own_direction, rotor=RotorPosition(0, 1, 0.0, _turned(on_rotor, 0.0)))]
    direction = load_direction(case, loading.scales)
    if not speed:
        return [loading._replace(direction=direction, rotor=RotorPosition(0, 1, None, _turned(on_rotor, 0.0)))]
    angles = direction - own_direction + 2 * np.pi * np.arange(ROTOR_ANGLES) / ROTOR_ANGLES
    return [
        loading._replace(direction=direction, rotor=RotorPosition(number, len(angles), angle, _turned(on_rotor, angle)))
        for number, angle in enumerate(angles.tolist())
    ]


def _turned(on_rotor: Array, angle: float) -> Array:
    return (on_rotor * np.exp(1j * angle)).view(float).ravel()


def has_stationary_load(case: CaseData, scales: Array) -> bool:
    """Whether a load that stands still, or the weight, acts across the axis."""
    weighs = scales[0] and any((case.operation.gravity or (0, 0))[:2])
    return bool(weighs) or any(s and any(load.stationary) for load, s in zip(case.loads, scales[1:], strict=True))


def _varies_round_the_axis(case: CaseData, scales: Array) -> bool:
    return (
        has_stationary_load(case, scales)
        or not case.has_round_housing
        or any(mounted.misalignment for mounted in case.bearings.values())
        or any(len(set(spring.stiffness)) > 1 for spring in case.springs.values())
    )


def inertia_share(model: Model, turn: Turn, stations: Array, lines: Array) -> float | None:
    """(speed / critical speed)^2 by Rayleigh's quotient, in the shape into which the rotating loads bend the shaft.

    It is omega^2 times the sum of m u^2, over the loads' work. Inertia would raise their effect by 1 / (1 - this).
    `lines` is (angles of the rotor, stations, x and y). None without rotating loads, and where the housing turns.
    """
    case, loading, speed = model.case, turn.loading, turn.loading.speeds[0]
    if loading.rotor is None or not speed:
        return None
    angles = np.array([own.rotor_angle for own in over_revolution(case, loading)])
    shape = np.exp(-1j * angles) @ (lines @ [1, 1j]) / len(angles)
    slopes, work = np.gradient(shape, stations), 0.0
    for number in case.rotating_loads:
        load = case.loads[number]
        force, moment = load.on_rotor(loading.scales[1 + number], speed)
        slope = np.interp(load.z, stations, slopes)
        shift = np.interp(load.z, stations, shape) + slope * (load.z - np.clip(load.z, stations[0], stations[-1]))
        work += (force * np.conj(shift) - 1j * moment * np.conj(slope)).real
    places = np.append(model.mesh.points[:, 1], [disc.z for disc in case.masses.values()])
    masses = np.append(turning_masses(model), [disc.mass for disc in case.masses.values()])
    inertia = (speed * np.pi / 30) ** 2 * masses @ np.abs(np.interp(places, stations, shape)) ** 2
    return float(inertia / work) if work > 0 else None


def heaviest_loading(loadings: Sequence[Loading], solved: Sequence[Sequence[Position]]) -> Loading:
    """That under which the rows' radial loads add up to most. Of all but equal ones it is the first."""
    if len(loadings) == 1:
        return loadings[0]
    sums = np.array([sum(row.radial for row in positions[0].mean.rows) for positions in solved])
    return loadings[int(np.argmax(sums >= (1 - 1e-4) * sums.max()))]
