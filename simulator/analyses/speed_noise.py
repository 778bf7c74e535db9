"""What the noise of a speed log does, while the time steps follow the log without it (`case/speed_log.py`).

Now and then the machine is also solved at the least and at the greatest deviation since the time before. The parabola
through those two balances and that of the step gives any value at each logged speed between.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.case.findings import Estimate
from simulator.case.model import CaseData
from simulator.case.program import Program
from simulator.case.speed_log import smoothed_speed
from simulator.coupling.machine import Machine
from simulator.coupling.system import CoupledSystem, HeatBalance
from simulator.fields.ripple import greatest_ripple
from simulator.fields.time_stepping import ABSOLUTE_ERROR, RELATIVE_ERROR
from simulator.results.checks.verdicts import Check

KEY = "model.speed_log"
# A span lasts until a corner, or for this share of the run; or from so many s on, for half the time that has passed.
LONGEST_SPAN, SHORTEST_SPAN = 0.05, 20.0
NEGLIGIBLE = 1e-6  # rpm
MATTERS = 0.05  # of the greatest rise or preload: an error from which there is a warning
REMEDY = "analysis.smooth_speed = false meets every row"
MARGIN = 1.5  # on the ripple, whose model is linear and has the conductances of one instant


class NoisySpan(NamedTuple):
    """Some time steps. `deviations` are of the log from the smoothed speed at `times`, rpm."""

    times: Array
    deviations: Array
    slow: HeatBalance
    middle: HeatBalance
    fast: HeatBalance

    @property
    def balances(self) -> tuple[HeatBalance, ...]:
        """All at the temperatures with which the span ends."""
        return self.slow, self.middle, self.fast

    def changes(self, deviations: Array) -> Array:
        """(deviations, balances): the weights that give by how much a value there is over that of the middle one."""
        low, _, high = (sum(own.growth.speeds) - sum(self.middle.growth.speeds) for own in self.balances)
        slow, fast = (
            deviations * (deviations - other) / (own * (own - other)) for own, other in ((low, high), (high, low))
        )
        return np.column_stack([slow, -slow - fast, fast])

    def seconds(self) -> Array:
        """Those weights summed over time, by Simpson's rule between the rows, which is exact."""
        ends, middles = self.changes(self.deviations), self.changes((self.deviations[1:] + self.deviations[:-1]) / 2)
        return np.diff(self.times) @ (ends[:-1] + 4 * middles + ends[1:]) / 6


class SpanSolver:
    """Cuts a warm-up into spans.

    Parameters
    ----------
    system
        With the logged speed.
    smoothed
        The speed that the time steps follow.
    """

    def __init__(self, system: CoupledSystem, smoothed: Program) -> None:
        case = system.model.case
        self._system, self._log, self._smoothed = system, case.operation.speed, smoothed
        self._duration, self._start = case.analysis.duration or 0.0, 0.0
        self._corners = {*smoothed.corners().tolist(), self._duration}

    def ended_by(self, balance: HeatBalance) -> NoisySpan | None:
        """Given the last balance of each step in turn. None if the span goes on, or has no noise."""
        start, end, log = self._start, balance.time, self._log
        if end not in self._corners and end - start < min(LONGEST_SPAN * self._duration, max(SHORTEST_SPAN, end / 2)):
            return None
        self._start = end
        rows = log.times[np.searchsorted(log.times, start, side="right") : np.searchsorted(log.times, end)]
        # At a jump the earlier value holds, and so the span is read from just after its start.
        times = np.concatenate([[np.nextafter(start, end)], rows, [end]])
        deviations = np.array([log.at(time) - self._smoothed.at(time) for time in times.tolist()])
        least = np.abs(deviations).max() / 4
        if least < NEGLIGIBLE:
            return None

        def at(speed: float) -> HeatBalance:
            return self._system.at_speed(Program.constant(speed)).balance(balance.temperatures, end)

        # On a ramp, and above all on one to a stop, the speed at the end does not stand for the span.
        mean, last = self._smoothed.at((start + end) / 2), self._smoothed.at(end)
        speed, middle = (last, balance) if abs(last - mean) < least else (mean, at(mean))
        slow, fast = at(speed + min(deviations.min(), -least)), at(speed + max(deviations.max(), least))
        return NoisySpan(times, deviations, slow, middle, fast)


class NoiseEffects:
    """Takes the spans of a machine's warm-up in their order.

    Parameters
    ----------
    machine
        Its fatigue damage gains that of the noise.
    smoothed
        The speed that the time steps follow.
    """

    def __init__(self, machine: Machine, smoothed: Program) -> None:
        self._machine, self._smoothed = machine, smoothed
        self._times: list[Array] = []
        self._heats: list[Array] = []  # W that the time steps have missed
        self._noisiest: NoisySpan | None = None  # in which the heat flickers most
        self._flicker, self._greatest = 0.0, 0.0  # W; and the greatest preload, N
        self._preloads: list[tuple[float, Array]] = []  # of all bearings, at the end of each step

    def add_step(self, time: float, preloads: dict[str, float]) -> None:
        self._preloads.append((time, np.array(list(preloads.values()))))
        self._greatest = max([self._greatest, *preloads.values()])

    def add_span(self, span: NoisySpan) -> Iterator[tuple[str, float, float]]:
        """After its last step. Gives each bearing with its greatest preload at a logged speed, and the time of that."""
        machine, changes = self._machine, span.changes(span.deviations)
        for balance, seconds in zip(span.balances, span.seconds().tolist(), strict=True):
            machine.fatigue.amend(sum(balance.growth.speeds), machine.rated(balance), seconds)
        heats = changes @ [balance.generated - span.middle.generated for balance in span.balances]
        # Between two spans that do not meet there is no noise.
        self._times.append(np.pad(span.times, 1, mode="edge"))
        self._heats.append(np.pad(heats, 1))
        if np.abs(heats).max() > self._flicker:
            self._noisiest, self._flicker = span, float(np.abs(heats).max())
        ends, courses = (np.array(column) for column in zip(*self._preloads, strict=True))
        self._preloads = self._preloads[-1:]
        each = [machine.preloads(balance) for balance in span.balances]
        for name, course in zip(each[0], courses.T, strict=True):
            preloads = np.interp(span.times, ends, course) + changes @ [own[name] for own in each]
            yield name, float(preloads.max()), float(span.times[preloads.argmax()])

    def remarks(self) -> tuple[Estimate, list[Check]]:
        """The error of leaving the noise out of the temperatures; and a warning if that is large."""
        machine, span = self._machine, self._noisiest
        system, kelvins, newtons = machine.system, ABSOLUTE_ERROR, 0.0
        checks = []
        if span:
            slow, fast = (np.concatenate([own.ravel() for own in one.heats.values()]) for one in (span.slow, span.fast))
            shares = system.friction_shares @ (np.abs(fast - slow) / (np.abs(fast - slow).sum() or 1.0))
            course, warm = (np.concatenate(self._times), np.concatenate(self._heats)), span.middle.temperatures
            ripple = MARGIN * greatest_ripple(system.network, span.middle.conductances, shares, *course)
            rise = np.abs(warm - system.model.case.ambient.at(0.0)).max()
            kelvins = float(np.abs(ripple).max() + ABSOLUTE_ERROR + RELATIVE_ERROR * rise)
            without, with_it = (
                machine.preloads(system.balance(own, span.middle.time)) for own in (warm, warm + ripple)
            )
            newtons = max(abs(with_it[name] - without[name]) + RELATIVE_ERROR * without[name] for name in without)
            if kelvins > max(MATTERS * rise, 0.5) or newtons > max(MATTERS * self._greatest, 5.0):
                message = f"its noise may move a temperature by {kelvins:.2g} K and a preload by {newtons:.0f} N more"
                message += f" than is shown; {REMEDY}"
                checks.append(Check("input", "operation.speed", "warning", None, None, message, remedy=REMEDY))
        basis = (
            f"{_in_words(system.model.case.operation.speed, self._smoothed)}. They may be off by this much, "
            f"and so a preload by {float(f'{newtons:.2g}'):g} N. Instants, peaks and lives have the logged speeds"
            f"; {REMEDY}"
        )
        return Estimate(KEY, float(f"{kelvins:.2g}"), "K", basis), checks


def smoothing_of(case: CaseData) -> list[Estimate]:
    """For those who take only the temperatures of a warm-up, and so know no error."""
    smoothed = smoothed_speed(case)
    return [Estimate(KEY, None, "", _in_words(case.operation.speed, smoothed))] if smoothed else []


def _in_words(log: Program, smoothed: Program) -> str:
    return (
        f"the temperatures follow the {len(log.times)} rows of the speed without their noise, through "
        f"{len(smoothed.times)} corners that keep their steps, their stops and their mean heat"
    )
