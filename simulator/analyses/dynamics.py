"""The rotor's natural frequencies, its critical speeds and its response to unbalance, about the states of the run."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from simulator.analyses.base import Analysis, Run
from simulator.case.findings import Estimate
from simulator.case.model import CaseData
from simulator.coupling.dynamics.doubts import assumptions, doubts
from simulator.coupling.dynamics.machine_rotor import Held, MachineRotor
from simulator.coupling.dynamics.over_speed import follow_speed
from simulator.coupling.dynamics.running_point import RPM, OtherPoints
from simulator.errors import InputError, Problem
from simulator.fields.whirl import Complex, Mode, RotorOverSpeed
from simulator.results import vibration
from simulator.results.checks import vibration as judge
from simulator.results.checks.verdicts import Check
from simulator.results.checks.vibration import Critical, Running
from simulator.results.schema.dynamics import FrequencyCourse, RotorDynamics, UnbalanceResponse
from simulator.results.schema.state import MachineState
from simulator.results.schema.top import Results

BEYOND = 1.5  # the default of `max_speed`, over the greatest speed
DAMPING_RATIO = 0.02  # the default on rolling bearings; 0.01 to 0.05 are usual (estimated)
SEARCHED = 13  # speeds at which a crossing is looked for
MOST_INSTANTS = 61
KG = 1e3  # for each tonne


class _BucklesError(Exception):
    """The rotor has no frequencies."""


class Dynamics(Analysis):
    """Gives `dynamics`, and the probes' vibration in `operating`."""

    def applies_to(self, case: CaseData) -> bool:
        return case.dynamics is not None

    def solve(self, run: Run) -> Results:
        try:
            rotor = Vibration(run)
        except _BucklesError as error:  # the states still stand, and tell how far it is overloaded
            run.checks.append(Check("buckling", "dynamics", "fail", None, None, str(error)))
            return {}
        results: Results = {"dynamics": rotor.describe(), "operating": rotor.with_vibration(run.results["operating"])}
        run.checks += rotor.checks()
        run.estimates += rotor.estimates()
        return results


def greatest_speed(case: CaseData) -> float:
    """That the machine runs at, rpm."""
    program, duration = case.operation.speed, case.analysis.duration
    if case.is_transient and duration is not None:
        return float(np.abs([*program.values[program.times < duration], program.at(duration)]).max())
    return max(abs(program.at(time)) for time in case.step_times())


class Vibration:
    """The rotor of a run whose states are all recorded.

    Attributes
    ----------
    machine, operating, over_speed
        Its beam; and what holds that in the operating state, and at other speeds.
    modes
        The lateral ones of the operating state that are reported.

    Raises
    ------
    InputError
        If nothing holds it in the operating state.
    """

    def __init__(self, run: Run) -> None:
        case, mechanics = run.case, run.machine.system.mechanics
        assert case.dynamics is not None and run.operating is not None and run.operating.turn is not None
        self._run, self._case, self._table, self._turn = run, case, case.dynamics, run.operating.turn
        self._index = run.recorder.greatest("severity")[0]
        point, fastest = run.recorder.points[self._index], greatest_speed(case)
        self.max_speed = self._table.max_speed or BEYOND * fastest
        # The check looks as far as its margin, whatever is reported.
        self._sought = max(self.max_speed, (1 + self._table.separation_margin) * fastest)
        given = self._table.damping_ratio
        self._ratio = given if given is not None else DAMPING_RATIO if case.bearings else 0.0
        self._others = OtherPoints(mechanics, run.operating)
        self.machine = MachineRotor(mechanics, self._turn, self._sought * RPM)
        self.operating = self.machine.held(point)
        if self.operating.rotor is None:
            raise _unheld(case, self.operating)
        self._all_modes = self.operating.rotor.modes(point.speed * RPM)
        self.modes = [mode for mode in self._all_modes if mode.lateral >= 0.5][: self._table.modes]
        self.over_speed = follow_speed(self.machine, self._others, self.operating, self._sought)

    @cached_property
    def _critical_modes(self) -> list[Mode]:
        rotor, sought = self.over_speed.rotor, self._sought * RPM
        speeds = np.union1d(np.linspace(0.0, sought, SEARCHED), rotor.speeds)
        return rotor.critical_modes(speeds.tolist()) if sought else []

    @cached_property
    def _mounted(self) -> Held:
        return self.machine.held(self._others.mounted())

    @cached_property
    def _states(self) -> list[Held]:
        """Each step of a duty cycle, or evenly spread instants of a transient."""
        points = self._run.recorder.points
        numbers = sorted(points)
        if self._case.is_transient and len(numbers) > MOST_INSTANTS:
            numbers = [numbers[at] for at in np.linspace(0, len(numbers) - 1, MOST_INSTANTS).round().astype(int)]
        return [self.operating if number == self._index else self.machine.held(points[number]) for number in numbers]

    def _criticals(self, modes: Sequence[Mode]) -> list[Critical]:
        return [Critical(mode.frequency / RPM, mode.whirl, self._damping(mode)) for mode in modes]

    def _damping(self, mode: Mode) -> float:
        return round(mode.damping_ratio + self._ratio, 9)

    def _response(self, held: Held) -> Complex | None:
        """In that state, at its speed."""
        unbalance, rotor = self.machine.unbalance(held.point.time), held.rotor
        if unbalance is None or rotor is None:
            return None
        return rotor.response(held.point.speed * RPM, unbalance, rotor.modal_damping(self._ratio))

    def with_vibration(self, state: MachineState) -> MachineState:
        response = self._response(self.operating)
        found = {} if response is None else vibration.describe_vibration(self.machine, response)
        return state | {
            "probes": {name: own | {"vibration_um": found.get(name)} for name, own in state["probes"].items()}
        }

    @cached_property
    def _axial_frequency(self) -> float | None:
        first = next((mode.frequency for mode in self._all_modes if mode.lateral < 0.5), 0.0)
        return first / math.tau if first > self.machine.free_below else None

    def describe(self) -> RotorDynamics:
        """A study gets no curves and no shapes."""
        machine, count, mounted = self.machine, self._table.modes, self._mounted.rotor
        criticals = [own for own in self._criticals(self._critical_modes) if own.speed <= self.max_speed]
        in_full = self._run.scope.details_and_history
        over_speed = in_full and self.max_speed > 0
        return {
            "rotor": self._case.operation.rotating,
            "mass_kg": KG * machine.beam.total_mass,
            "frequencies_Hz": vibration.hertz(self.modes),
            "whirl": [mode.whirl for mode in self.modes],
            "damping_ratios": [self._damping(mode) for mode in self.modes],
            "mounted_frequencies_Hz": vibration.hertz(mounted.lateral_modes(0.0)[:count]) if mounted else None,
            "axial_frequency_Hz": self._axial_frequency,
            "torsional_frequency_Hz": machine.beam.torsional_frequency() / math.tau,
            "max_speed_rpm": self.max_speed,
            "critical_speeds_rpm": [own.speed for own in criticals],
            "critical_whirl": [own.whirl for own in criticals],
            "critical_damping_ratios": [own.damping_ratio for own in criticals],
            "campbell": vibration.describe_campbell(self.over_speed.rotor, self.max_speed, count)
            if over_speed
            else None,
            "response": self._response_over_speed() if over_speed else None,
            "shapes": vibration.describe_shapes(machine, self.modes) if in_full else None,
            "course": self._course() if in_full and self._case.regime != "steady" else None,
        }

    def _response_over_speed(self) -> UnbalanceResponse | None:
        point = self.operating.point
        unbalance = self.machine.unbalance(point.time)
        if unbalance is None:
            return None
        speeds = vibration.response_speeds(
            self.max_speed * RPM, abs(point.speed) * RPM, self._critical_modes, self._ratio
        )
        responses = self.over_speed.rotor.responses(speeds, unbalance, self._ratio)
        return vibration.describe_response(self.machine, speeds, responses)

    def _course(self) -> FrequencyCourse:
        def first(held: Held) -> float | None:
            return vibration.hertz(held.rotor.lateral_modes(held.point.speed * RPM))[0] if held.rotor else None

        def greatest(response: Complex | None) -> float | None:
            return None if response is None else vibration.UM * float(vibration.greatest_orbit(self.machine, response))

        course: FrequencyCourse = {
            "speed_rpm": [held.point.speed for held in self._states],
            "first_frequency_Hz": [first(held) for held in self._states],
            "greatest_vibration_um": [greatest(self._response(held)) for held in self._states],
        }
        if self._case.is_transient:
            course["time_s"] = [held.point.time for held in self._states]
        return course

    def _runnings(self) -> Iterator[Running]:
        """Each speed at which the machine stays. A state has the critical speeds of its own stiffness."""
        case, margin, criticals = self._case, self._table.separation_margin, self._criticals(self._critical_modes)
        states = self._states
        if case.is_transient:
            program, end = case.operation.speed, self.operating.point.time
            speeds = judge.held_speeds(program, end)
            yield from judge.lingering(program, end, criticals, margin)
            states = [held for held in states if abs(held.point.speed) in speeds]
            unseen = set(speeds) - {abs(held.point.speed) for held in states}
            yield from (Running(speed, criticals, "in the speed program, ") for speed in sorted(unseen))
        for held in states:
            speed = abs(held.point.speed)
            if held is self.operating:
                yield Running(speed, criticals, held.point.when)
            elif held.rotor and speed:
                own = RotorOverSpeed([0.0], [held.rotor], math.copysign(1.0, held.point.speed))
                near = own.critical_modes([speed * RPM * share for share in (1 - margin, 1.0, 1 + margin)])
                # Beyond the margin, those of the operating state tell how far off the nearest is.
                far = [critical for critical in criticals if abs(critical.speed / speed - 1) > margin]
                yield Running(speed, [*self._criticals(near), *far], held.point.when)

    def checks(self) -> Iterator[Check]:
        rotor, states = self._case.operation.rotating, [self.operating, *self._states, self._mounted]
        yield from judge.check_critical_speeds(rotor, self._runnings(), self._table.separation_margin, self._sought)
        told = [warning.key for warning in self._case.warnings]
        key = "dynamics.body_stiffness"
        if "body_stiffness" in self._table.model_fields_set and not self.machine.grips and key not in told:
            yield Check(
                "input", key, "warning", None, None, f"has no effect: no body is tight or clamped on the {rotor}"
            )
        yield from judge.check_slack([*states, *self.over_speed.states])
        if self.machine.mounting and self._others.are_rounder:
            yield from judge.check_mounted(
                self._mounted, self.machine.mounting.loose_parts(self._mounted.point.solution)
            )
        response = self._response(self.operating)
        if response is not None:
            yield from judge.check_linear(self.machine.model, self.operating, response)
        yield from judge.check_unheld(rotor, states, self.over_speed.lost)
        yield from map(
            judge.check_doubt, doubts(self.machine, self.operating, self._turn, self.modes, self._critical_modes)
        )

    def estimates(self) -> Iterator[Estimate]:
        if self._table.damping_ratio is None:
            basis = "usual on rolling bearings (estimated); a peak's height goes inversely with it"
            yield Estimate("dynamics.damping_ratio", self._ratio, "", basis if self._ratio else "only the springs damp")
        if self._table.max_speed is None:
            basis = (
                f"{BEYOND:g} times the greatest speed"
                if self.max_speed
                else "nothing turns: no critical speed is sought"
            )
            yield Estimate("dynamics.max_speed", self.max_speed, "rpm", basis)
        if self._axial_frequency is None:
            yield Estimate(
                "model.rotor_axial", None, "", "nothing holds the rotor along the axis: it has no axial frequency"
            )
        yield from assumptions(self.machine, self.operating)


def _unheld(case: CaseData, held: Held) -> Exception:
    rotor = case.operation.rotating
    if held.buckles:
        return _BucklesError(f"{held.point.when}the {rotor} buckles under its axial force, and has no frequencies")
    if held.slack:
        cause = f"{', '.join(held.slack)} {'has' if len(held.slack) == 1 else 'have'} clearance and no load"
        remedy = "give a preload, or the radial load that there is"
    else:
        cause = f"{', '.join([*case.bearings, *case.springs])} cannot keep it from shifting or tilting in x and in y"
        remedy = "add a bearing or a spring, or move them apart"
    message = f"{held.point.when}nothing holds the {rotor} across the axis: {cause}; {remedy}"
    return InputError([Problem("dynamics", message)], case.path)
