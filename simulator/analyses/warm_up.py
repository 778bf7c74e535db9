"""The warm-up from ambient. Steps follow the error; the instants asked for are interpolated."""

import logging
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from simulator.analyses.speed_noise import NoisySpan, SpanSolver
from simulator.arrays import Array, Sparse
from simulator.case.model import CaseData
from simulator.case.program import Program
from simulator.case.speed_log import smoothed_speed
from simulator.coupling.seizure import find_seizure
from simulator.coupling.states import Instant
from simulator.coupling.structural.cage import Detail
from simulator.coupling.system import CoupledSystem, HeatBalance
from simulator.errors import SeizureError
from simulator.fields.time_stepping import Step, Stepper
from simulator.io import wording

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class TimeStep:
    """A time step: the balances that were found on the way through it, and the instants to be reported within it.

    An instant is solved when it is called, which may be later or never.
    """

    balances: tuple[HeatBalance, ...]
    instants: list[Callable[[], Instant]]
    span: NoisySpan | None = None  # that ends with it


def output_times(case: CaseData) -> Array:
    """Every output interval from 0, and the end."""
    duration, interval = case.analysis.duration, case.analysis.output_interval
    assert duration is not None and interval is not None
    return np.append(interval * np.arange(max(1, math.ceil(duration / interval - 1e-9))), duration)


def program_corners(case: CaseData, duration: float) -> dict[float, bool]:
    """Where a program turns a corner, and whether it jumps there."""
    stops = {duration: False}
    for _, program in case.programs():
        jumps = set(program.jumps())
        for time in program.corners():
            if 0 < time < duration:
                stops[float(time)] = stops.get(time, False) or time in jumps
    return stops


def warm_up(system: CoupledSystem, smoothed: Program | None = None) -> Iterator[TimeStep]:
    """The start by itself, then each step. After a seizure there are no more.

    The steps follow the `smoothed` speed, if there is one. The instants have the case's own.
    """
    times = output_times(system.model.case)
    stepped, spans = (system.at_speed(smoothed), SpanSolver(system, smoothed)) if smoothed else (system, None)
    balance = system.balance(starting_temperatures(system), 0.0, detail=Detail.WHOLE_TURN)
    first = Instant(balance, float(balance.net[~system.held].sum()), find_seizure(system, balance))
    yield TimeStep((balance,), [lambda: first])
    if first.seizure:
        return
    following = 1
    for step in _steps(stepped, float(times[-1]), float(times[1])):
        at = partial(_instant, system, step, system.mechanics.assembled, smoothed is not None)
        seizure = find_seizure(stepped, step.balance)
        end = seizure_time(stepped, step) if seizure else step.end
        until = int(np.searchsorted(times, end, side="left" if seizure else "right"))
        instants: list[Callable[[], Instant]] = [partial(at, time) for time in times[following:until].tolist()]
        if seizure:
            last = at(end)
            seizure = replace(find_seizure(system, last.balance) or seizure, time=end)
            yield TimeStep((last.balance,), [*instants, partial(replace, last, seizure=seizure)])
            return
        yield TimeStep(step.balances, instants, spans.ended_by(step.balance) if spans else None)
        following = until


def temperatures_at(system: CoupledSystem, times: Array, sensors: Sparse) -> Array:
    """(times, sensors) in a warm-up, and nothing else of it. The times rise, and the last is after the start."""
    smoothed = smoothed_speed(system.model.case)
    system = system.at_speed(smoothed) if smoothed else system
    found = [sensors @ starting_temperatures(system)] * int(np.sum(times <= 0))
    for step in _steps(system, float(times[-1]), float(times[-1]) / 100):
        seizure = find_seizure(system, step.balance)
        if seizure:
            raise SeizureError(f"bearing {seizure.bearing} seizes within {wording.duration(step.end)}: {seizure.cause}")
        read = replace(step, temperatures=(sensors @ step.temperatures.T).T)
        found += map(read.temperatures_at, times[len(found) : np.searchsorted(times, step.end, side="right")])
    return np.array(found)


def starting_temperatures(system: CoupledSystem) -> Array:
    start = np.full(system.size, system.model.case.ambient.at(0.0))
    start[system.held] = system.held_temperatures(0.0)
    for stream in system.conditions.streams:
        start[stream.inlet : stream.outlet + 1] = start[stream.inlet]
    return start


def _steps(system: CoupledSystem, duration: float, interval: float) -> Iterator[Step[HeatBalance]]:
    case = system.model.case
    cold = np.full(system.size, case.ambient.at(0.0))
    for step in Stepper(system).run(cold, program_corners(case, duration), first_size=min(interval / 100, 1.0)):
        logger.info(
            "time step to %.6g s: error %.2g K; %.5g W generated, %.5g W removed; hottest %.2f C",
            *(step.end, step.error, step.balance.generated, step.balance.removed, step.temperatures[-1].max()),
        )
        yield step
        system.mechanics.move_on(step.balance.solution)


def _instant(system: CoupledSystem, step: Step[HeatBalance], assembled: Array, is_noisy: bool, time: float) -> Instant:
    """What the noise of the speed makes at that instant is stored too."""
    balance = system.balance(step.temperatures_at(time), time, assembled=assembled, detail=Detail.WHOLE_TURN)
    return Instant(balance, float(balance.net[~system.held].sum()) if is_noisy else step.storing_at(time))


def seizure_time(system: CoupledSystem, step: Step[HeatBalance]) -> float:
    """Bisects a step that ends in a seizure."""
    sound, seized = float(step.times[0]), step.end
    for _ in range(12):
        middle = (sound + seized) / 2
        if find_seizure(system, system.balance(step.temperatures_at(middle), middle)):
            seized = middle
        else:
            sound = middle
    return seized
