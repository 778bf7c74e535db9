"""The course of a machine from ambient: its history, its peaks, and the life if that course is repeated."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

import numpy as np

from simulator.analyses.base import Analysis, Run
from simulator.analyses.instant_selection import record_selected_instants
from simulator.analyses.operating import operating_results
from simulator.analyses.recorder import Reading
from simulator.analyses.speed_noise import NoiseEffects
from simulator.analyses.steps_ahead import time_steps
from simulator.analyses.warm_up import output_times
from simulator.case.model import CaseData
from simulator.case.speed_log import smoothed_speed
from simulator.coupling.states import Fields, Instant, State
from simulator.io import wording
from simulator.results.history import stack
from simulator.results.lives import describe_cycle
from simulator.results.schema.top import History, Results

# A time step's middle is left out of the fatigue damage where it lies less than this share of the run before its end.
BRIEF = 0.002
# A preload between two reported instants counts as the peak if it passes theirs by this share.
MISSED_PEAK = 0.005

Instants = list[Callable[[], State]]  # those of one time step. An instant costs nothing until it is called


class Transient(Analysis):
    """Gives `history`, `peaks` and `cycle`, and as `operating` the last instant."""

    def applies_to(self, case: CaseData) -> bool:
        return case.is_transient and not case.is_single_bearing

    def solve(self, run: Run) -> Results:
        step_peaks: dict[str, tuple[float, float]] = {}
        results = record_transient(run, _time_steps(run, step_peaks))
        assert results["peaks"] is not None
        for name, (preload, time) in step_peaks.items():
            reported = results["peaks"]["bearings"][name]
            if preload > (1 + MISSED_PEAK) * reported["preload_N"] + 0.1:
                reported["preload_N"], reported["time_s"] = preload, time
        return results


def _time_steps(run: Run, step_peaks: dict[str, tuple[float, float]]) -> Iterator[Instants]:
    """Fatigue damage and `step_peaks` (a preload and its time) go by the time steps, and not by the instants."""
    machine, duration = run.machine, run.case.analysis.duration or 0.0
    smoothed = smoothed_speed(run.case)
    noise = NoiseEffects(machine, smoothed) if smoothed else None

    def state(solve: Callable[[], Instant]) -> State:
        return machine.state(solve())

    for number, step in enumerate(time_steps(machine.system, smoothed)):
        run.steps, end = number, step.balances[-1]
        is_brief = end.time - step.balances[0].time < BRIEF * duration
        balances = [end] if is_brief else step.balances
        machine.fatigue.follow(*((balance.time, machine.rated(balance)) for balance in balances), speed=smoothed)
        preloads = machine.preloads(end)
        candidates = [(name, preload, end.time) for name, preload in preloads.items()]
        if noise:
            noise.add_step(end.time, preloads)
            candidates += noise.add_span(step.span) if step.span else ()
        for name, preload, time in candidates:
            if preload > step_peaks.get(name, (0.0, 0.0))[0]:
                step_peaks[name] = preload, time
        yield [partial(state, solve) for solve in step.instants]
    if noise:
        estimate, checks = noise.remarks()
        run.estimates.append(estimate)
        run.checks += checks


def record_transient(run: Run, steps: Iterable[Instants]) -> Results:
    """From the reported instants of each time step."""
    recorder, count = run.recorder, len(output_times(run.case))
    evenly_spread = set(np.linspace(0, count - 1, run.case.analysis.frames).round().astype(int))
    kept: dict[int, Fields | None] = {}

    def add(index: int, state: State) -> Reading:
        if index in evenly_spread or state.seizure:
            kept[index] = state.fields
        return recorder.add(index, state, severity=index, when=f"at {wording.duration(state.time)}, ")

    if run.scope.every_instant:
        for index, solve in enumerate(chain.from_iterable(steps)):
            add(index, solve())
            run.progress((index + 1) / count)
    else:
        record_selected_instants(add, count, steps)
    results = operating_results(run)
    results["peaks"] = recorder.peaks(lambda index: {"time_s": recorder.times[index]})
    results["cycle"] = describe_cycle(run.case, run.model.fatigue)
    if run.scope.details_and_history:
        history: History = {"time_s": list(recorder.times.values())}
        results["history"] = history | stack(list(recorder.states.values()))
    index, state = recorder.greatest("preload")
    kept.setdefault(index, state.fields)
    for index, fields in sorted(kept.items()):
        if fields is not None:
            run.keep_fields(f"frame_{index:05d}", fields)
            run.frame_times[f"frame_{index:05d}"] = recorder.times[index]
    return results
