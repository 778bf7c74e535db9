"""The steady state that a machine warms up to, if it has one."""

import logging
import math
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simulator.analyses.base import Analysis, Run
from simulator.analyses.no_solution import explain_failure
from simulator.analyses.operating import operating_results
from simulator.arrays import Array
from simulator.case.model import CaseData
from simulator.coupling.seizure import Seizure, find_seizure
from simulator.coupling.states import State
from simulator.coupling.structural.cage import Detail
from simulator.coupling.structural.equilibrium import EXACT
from simulator.coupling.system import CoupledSystem, HeatBalance
from simulator.errors import NoSolutionError, SeizureError
from simulator.fields.correction import Anderson, Corrector
from simulator.fields.thermal_network import ThermalNetwork
from simulator.fields.time_stepping import Stepper
from simulator.io.wording import duration
from simulator.results.schema.top import Results

logger = logging.getLogger(__name__)

TOLERANCE = 1e-5  # K, and as much again for every 100 K of rise
# Likewise under uneven loads: for the estimate, and with flexible rings, whose iterations cost far more.
NEAR, CLOSE = 2e-2, 5e-4
MOST_ITERATIONS = 600

# The tolerance on an iteration's loads: so much for each K of the last step, up to a limit.
ROUGHNESS, ROUGHEST = 1e-3, 1e-2

# A tiny jump in a model can leave the iterations hopping across it. They have settled if every so many of them, neither
# their step nor their drift has been over this many K.
HOPPING_ITERATIONS, HOP = 25, 3e-3

# In one iteration no bearing warms by more than this many K, plus a share of its rise so far. Cold grease makes
# far more heat than warm, so a full first step could overshoot into a seizure that would never happen.
STRIDE, STRIDE_SHARE = 10.0, 0.15

# So many iterations on end beyond a limit of seizure are a runaway, and not an overshoot.
RUNAWAY_ITERATIONS = 6
LONG_RUN = 1e6  # s, in which any machine has settled
HOTTEST = 3000.0  # C, beyond which no solid is left


class Steady(Analysis):
    """Gives the `operating` state of a machine that has run for long."""

    def applies_to(self, case: CaseData) -> bool:
        return case.regime == "steady" and not case.is_single_bearing

    def solve(self, run: Run) -> Results:
        balance, run.steps = steady_balance(run.machine.system)
        run.balance = balance
        return record_steady_state(run, run.machine.steady_state(balance))


def record_steady_state(run: Run, state: State) -> Results:
    run.recorder.add(0, state, severity=0.0)
    run.progress(1.0)
    return operating_results(run)


class Converged(NamedTuple):
    balance: HeatBalance
    iterations: int


def steady_balance(system: CoupledSystem) -> Converged:
    """From the ambient temperature, under the speed and the loads at which all programs end."""
    return settle_from_cold(system, Corrector(system.network), math.inf, TOLERANCE, Detail.RESOLVED)


def settle_from_cold(
    system: CoupledSystem, corrector: Corrector, time: float, tolerance: float, detail: Detail
) -> Converged:
    """The iterations are no warm-up, and may run away where the machine would not. So a runaway is tried in time."""
    cold = np.full(system.size, system.model.case.ambient.at(time))
    try:
        return settle_closely(system, corrector, cold, time, tolerance, detail)
    except SeizureError:
        warm = _warmed_up(system, cold, time)
        if warm is None:
            raise
        return settle_closely(system, Corrector(system.network), warm, time, tolerance, detail)


@dataclass(frozen=True)
class _AtOneTime:
    """A `HeatSystem` whose speed and loads stay those of one time."""

    system: CoupledSystem
    time: float

    @property
    def network(self) -> ThermalNetwork:
        return self.system.network

    def held_temperatures(self, time: float) -> Array:
        return self.system.held_temperatures(self.time)

    def balance(self, temperatures: Array, time: float, tolerance: float) -> HeatBalance:
        return self.system.balance(temperatures, self.time, tolerance)


def _warmed_up(system: CoupledSystem, cold: Array, time: float) -> Array | None:
    """The temperatures long after a sudden start, which leaves the floating parts where it has slid them.

    None if the machine cannot be followed so far.

    Raises
    ------
    SeizureError
        If it seizes on the way. That state is one which the machine does pass, unlike those of the iterations.
    """
    mechanics, before, runaway = system.mechanics, system.mechanics.assembled, None
    with suppress(NoSolutionError):
        for step in Stepper(_AtOneTime(system, time)).run(cold, {LONG_RUN: False}, first_size=1.0):
            seizure = find_seizure(system, step.balance)
            if seizure:
                runaway = _runaway(system, step.balance, seizure, f", within {duration(step.end)} of a sudden start")
            if seizure or step.balance.temperatures.max() > HOTTEST:
                break
            mechanics.move_on(step.balance.solution)
        else:
            return step.balance.temperatures
    mechanics.assembled = before
    if runaway:
        raise runaway from None
    return None


def _runaway(system: CoupledSystem, balance: HeatBalance, seizure: Seizure, when: str = "") -> SeizureError:
    what = f"thermal runaway: there is no steady state. Bearing {seizure.bearing} heats until {seizure.cause}{when}"
    return SeizureError(explain_failure(system, balance, what, seizure.bearing))


def settle_closely(
    system: CoupledSystem, corrector: Corrector, temperatures: Array, time: float, tolerance: float, detail: Detail
) -> Converged:
    """As `settle`, first with one position of the cages, and then with the heat of the loads that are reported."""
    case = system.model.case
    # Where the machine makes no heat, what only passes through it has to cancel closely.
    if not case.operation.speed.at(time):
        tolerance = min(tolerance, TOLERANCE)
    if case.is_even:
        return settle(system, corrector, temperatures, time, tolerance)
    near = _iterate(system, corrector, temperatures, time, NEAR, Detail.ESTIMATE)
    if system.mechanics.is_flexible and near.balance.generated > 0:
        tolerance = max(tolerance, CLOSE)
    # A step that is only rounding would spoil the even temperature of a machine at rest.
    start = near.balance.temperatures + (near.step if np.abs(near.step).max() > tolerance else 0.0)
    last = settle(system, corrector, start, time, tolerance, detail)
    return Converged(last.balance, near.iterations + last.iterations)


def settle(
    system: CoupledSystem,
    corrector: Corrector,
    temperatures: Array,
    time: float,
    tolerance: float,
    detail: Detail = Detail.ESTIMATE,
) -> Converged:
    """Iterates from some temperatures to the heat balance under the speed and the loads of one time.

    The iterations always move the way that the heat drives them, so from cold they converge to the stable state. The
    unstable one above it, which Newton's method would find as readily, repels them.

    Raises
    ------
    SeizureError
        If the machine runs away.
    NoSolutionError
        If the iterations do not converge.
    """
    last = _iterate(system, corrector, temperatures, time, tolerance, detail)
    balance = last.balance if last.is_exact else system.balance(last.balance.temperatures, time)
    return Converged(balance, last.iterations)


class _LastIteration(NamedTuple):
    balance: HeatBalance
    is_exact: bool  # in its loads
    step: Array  # by which it would correct the temperatures
    iterations: int


def _iterate(
    system: CoupledSystem, corrector: Corrector, temperatures: Array, time: float, tolerance: float, detail: Detail
) -> _LastIteration:
    model, ambient = system.model, system.model.case.ambient.at(time)
    anderson = Anderson()
    bearings = [model.elements_node(name) for name in system.heating.models]
    held = system.held_temperatures(time)
    beyond_seizure, damping, earlier = 0, 1.0, temperatures
    previous: Array = np.zeros(system.size)
    reached: HeatBalance | None = None
    for count in range(1, MOST_ITERATIONS + 1):
        # While the temperatures are far off, the loads need not be exact either.
        rough = min(ROUGHEST, ROUGHNESS * np.abs(previous).max()) if count > 1 else ROUGHEST
        if detail is not Detail.ESTIMATE:
            rough = 0.0  # any of these balances may be the one that is reported
        try:
            balance = system.balance(temperatures, time, max(rough, EXACT), detail=detail)
        except NoSolutionError as error:
            if reached is None:
                raise
            raise type(error)(explain_failure(system, reached, str(error))) from None
        reached = balance
        if corrector.refresh(balance, 0.0, lag=2.0):
            anderson.forget()
        step = corrector.step(balance.net, held - temperatures[system.held])
        rise, correction = np.abs(temperatures - ambient), np.abs(step).max()
        logger.info(
            "iteration %d: residual %.3g K; %.5g W generated, %.5g W removed; hottest %.2f C",
            *(count, correction, balance.generated, balance.removed, temperatures.max()),
        )
        converged = correction < tolerance * (1 + rise.max() / 100)
        if count % HOPPING_ITERATIONS == 0:
            converged |= max(correction, np.abs(temperatures - earlier).max()) < HOP
            earlier = temperatures
        seizure = find_seizure(system, balance)
        beyond_seizure = beyond_seizure + 1 if seizure else 0
        if seizure and (converged or beyond_seizure >= RUNAWAY_ITERATIONS):
            raise _runaway(system, balance, seizure)
        if converged:
            return _LastIteration(balance, rough <= EXACT, step, count)
        if rise.max() > HOTTEST:
            raise SeizureError(explain_failure(system, balance, f"there is no steady state below {HOTTEST:g} C"))
        # A step that reverses the last one has overshot.
        damping = max(damping / 2, 0.02) if step @ previous < 0 else min(1.5 * damping, 1.0)
        mixed = anderson.mix(temperatures, step)
        move = mixed if mixed is not step and mixed @ step > 0 else damping * step
        reach = max(np.abs(move).max() / (100 + rise.max()), 1.0)
        reach = np.max(np.abs(move[bearings]) / (STRIDE + STRIDE_SHARE * rise[bearings]), initial=reach)
        temperatures, previous = temperatures + move / reach, step
    what = (
        f"the steady state did not converge in {MOST_ITERATIONS} iterations, of which the last was {correction:.2g} K"
    )
    raise NoSolutionError(explain_failure(system, balance, what))
