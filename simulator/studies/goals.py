"""The value of one key at which a result meets a target or is best, or at which a check first fails.

The range is scanned, and the first stretch that holds the answer is then narrowed.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from simulator.case.findings import advice
from simulator.errors import InputError, NoSolutionError, Problem
from simulator.results.lookup import check_ids, full_key
from simulator.studies.charts import Plate
from simulator.studies.plates import sweep_plates
from simulator.studies.quantities import in_unit, quantity, written
from simulator.studies.ranges import Axis, Followers, Settings
from simulator.studies.runner import Options, Report, Runner, running
from simulator.studies.sweep import TABLE, Family, solve_grouped
from simulator.studies.table import as_csv, check_name, table_rows
from simulator.studies.variant import NO_SOLUTION, SEIZED, SOLVED, Outcome

SCAN = 9  # points, where the range gives no count
CLOSENESS = 1e-3  # of the range: how closely a best value or a first failure is found; a target ten times closer
MISS = 0.01  # of the result's change over the scan: a greater miss is a jump across the target
ANY = "any"
SEEKS = {"target": "meets its target", "minimize": "is least", "maximize": "is greatest", "until": "first fails"}


@dataclass(frozen=True)
class Goal:
    """`kind` is target, minimize, maximize or until. `subject` is a result key, or for the last a check."""

    kind: str
    subject: str
    target: float | str = 0.0  # a number, or another result key


def read_goal(target: Mapping[str, Any] | None, **keys: str | None) -> Goal | None:
    """From the keywords `target`, `minimize`, `maximize` and `until`, of which at most one may be given."""
    chosen = {kind: text.strip() for kind, text in keys.items() if text is not None}
    if target is not None:
        if not isinstance(target, Mapping) or len(target) != 1:
            raise InputError([Problem("target", 'give one result and its value, as in {"bearings.a.preload_N": 1200}')])
        chosen = {"target": next(iter(target))} | chosen
    if len(chosen) > 1:
        raise InputError([Problem(" and ".join(chosen), "give just one goal")])
    if not chosen:
        return None
    ((kind, subject),) = chosen.items()
    if kind == "until":
        name, known = subject.partition(":")[0], [ANY, *check_ids()]
        if name not in known:
            raise InputError([Problem("until", f'there is no check "{name}"; {advice(name, known)}')])
        return Goal(kind, subject)
    if "*" in subject:
        raise InputError([Problem(kind, "a goal is one result; put a name in place of the *")])
    return Goal(kind, full_key(subject), 0.0 if target is None else _target(target[subject]))


def _target(value: object) -> float | str:
    """A number, or another result key."""
    if isinstance(value, str) and value[:1].isalpha() and "*" not in value:
        return full_key(value)
    try:
        number, unit = quantity(value)
        if unit:
            raise ValueError("give a plain number, in the unit that the result's key ends with")
    except ValueError as error:
        raise InputError([Problem("target", str(error))]) from None
    return number


class _Search:
    """All variants that have been tried, by the key's value."""

    def __init__(self, family: Family, axis: Axis, follow: Mapping[str, Any], goal: Goal) -> None:
        self._family, self._key, self._goal = family, axis.key, goal
        self._followers = Followers(follow, [axis], family.tables)
        try:
            self.unit = quantity(axis.values[0])[1]
            self.scan = [in_unit(quantity(value), self.unit) for value in axis.values]
            if len(self.scan) < 2 or abs(np.sign(np.diff(self.scan)).sum()) != len(self.scan) - 1:
                raise ValueError("its values must rise or fall")
        except ValueError as error:
            raise InputError([Problem(f"vary {axis.key}", f"{error}; a goal needs a range, start:stop")]) from None
        self.closeness = CLOSENESS * abs(self.scan[-1] - self.scan[0])
        self.tried: dict[float, Outcome] = {}
        self.remarks: list[str] = []
        self._first = [family.read(self.settings(value)) for value in self.scan]

    def settings(self, value: float) -> Settings:
        return self._followers.added_to({self._key: written(value, self.unit)})

    def where(self, value: float) -> str:
        return f"{self._key} = {value:.5g} {self.unit}".rstrip()

    def find(self, runner: Runner) -> float:
        self._runner = runner
        self.tried = dict(zip(self.scan, solve_grouped(runner, self._first), strict=True))
        if self._goal.kind == "until":
            return self._first_failure()
        known = {value: miss for value in self.scan if (miss := self._miss(value)) is not None}
        if not known:
            first = self.tried[self.scan[0]]
            within = [key for key in first.values if key.startswith(f"{self._goal.subject}.")]
            if within:
                raise InputError([Problem(self._goal.kind, f"a goal is one result, such as {within[0]}")])
            fault = first.reason or next(iter(first.unknown.values()), "it does not apply there")
            raise NoSolutionError(f"{self._goal.subject} has no value anywhere in the range; at its start: {fault}")
        gaps = len(self.scan) - len(known)
        if gaps:
            self.remarks.append(f"{gaps} of the {len(self.scan)} scanned values gave no result, and were left out")
        return self._crossing(known) if self._goal.kind == "target" else self._best(known)

    def _at(self, value: float) -> Outcome:
        if value not in self.tried:
            (self.tried[value],) = self._runner.solve([self._family.read(self.settings(value))[1]])
        return self.tried[value]

    def _miss(self, value: float) -> float | None:
        """What is to be zero, or least."""
        goal, outcome = self._goal, self._at(value)
        target = outcome.number(goal.target) if isinstance(goal.target, str) else goal.target
        result = outcome.number(goal.subject)
        if result is None or target is None:
            return None
        return -result if goal.kind == "maximize" else result - target

    def _sure_miss(self, value: float) -> float:
        miss = self._miss(float(value))
        if miss is None:
            fault = self.tried[value].reason or "it does not apply there"
            raise NoSolutionError(f"{self._goal.subject} has no value at {self.where(value)}: {fault}")
        return miss

    def _crossing(self, known: dict[float, float]) -> float:
        from scipy.optimize import brentq

        for sound, failed in (pair for both in pairwise(self.scan) for pair in (both, both[::-1])):
            # A result changes fastest just short of a runaway, so the target may lie within that last stretch.
            if sound in known and failed not in known and len({miss > 0 for miss in known.values()}) == 1:
                self._bisect(sound, failed, lambda value: self._miss(value) is None)
                known |= {value: miss for value in self.tried if (miss := self._miss(value)) is not None}
        values = sorted(known, reverse=self.scan[0] > self.scan[-1])
        brackets = [(a, b) for a, b in pairwise(values) if known[a] * known[b] <= 0]
        if not brackets:
            nearest = min(known, key=lambda value: abs(known[value]))
            result = self.tried[nearest].number(self._goal.subject)
            raise NoSolutionError(
                f"{self._goal.subject} does not reach its target in this range; "
                f"it comes nearest, with {result:.5g}, at {self.where(nearest)}"
            )
        others = [a for a, b in brackets[1:] if known[a] or not known[b]]
        if others:
            self.remarks.append(f"the target is met again beyond {self.where(others[0])}")
        found = float(brentq(self._sure_miss, *brackets[0], xtol=self.closeness / 10))
        if abs(self._sure_miss(found)) > MISS * np.ptp(list(known.values())):
            raise NoSolutionError(f"{self._goal.subject} jumps across its target at {self.where(found)}")
        return found

    def _best(self, known: dict[float, float]) -> float:
        from scipy.optimize import minimize_scalar

        values = sorted(known)
        if not np.ptp(list(known.values())):
            raise NoSolutionError(f"{self._goal.subject} is the same wherever it has a value in this range")
        index = int(np.argmin([known[value] for value in values]))
        bounds, worst = (values[max(index - 1, 0)], values[min(index + 1, len(values) - 1)]), max(known.values())

        def cost(value: float) -> float:
            miss = self._miss(float(value))
            return worst if miss is None else miss

        minimize_scalar(cost, bounds=bounds, method="bounded", options={"xatol": 5 * self.closeness})
        found = min(self.tried, key=cost)
        if min(abs(found - end) for end in (values[0], values[-1])) <= 10 * self.closeness:
            self.remarks.append("the best value is at an end of what was solved; a better one may lie beyond")
        return found

    def _faults(self, value: float) -> list[str]:
        outcome, (name, _, subject) = self._at(value), self._goal.subject.partition(":")
        if outcome.status in (NO_SOLUTION, SEIZED):
            return [outcome.reason]
        if outcome.status != SOLVED:
            raise NoSolutionError(f"at {self.where(value)} the check cannot be made: {outcome.reason}")
        return [
            check_name(check)
            for check in outcome.checks
            if (check[2] == "fail" if name == ANY else check[0] == name)
            if not subject or subject in (check[1], check[1].partition(".")[0])
        ]

    def _first_failure(self) -> float:
        index = next((index for index, value in enumerate(self.scan) if self._faults(value)), None)
        if index is None:
            raise NoSolutionError(f"the check {self._goal.subject} does not fail anywhere in this range")
        if index == 0:
            faults = "; ".join(self._faults(self.scan[0]))
            raise NoSolutionError(f"it fails already at the start of the range, {self.where(self.scan[0])}: {faults}")
        sound, failed = self._bisect(self.scan[index - 1], self.scan[index], lambda value: bool(self._faults(value)))
        self.remarks += [f"what fails there: {'; '.join(self._faults(failed))}", f"it passes at {self.where(sound)}"]
        return failed

    def _bisect(self, sound: float, failed: float, fails: Callable[[float], bool]) -> tuple[float, float]:
        while abs(failed - sound) > self.closeness:
            middle = (sound + failed) / 2
            sound, failed = (sound, middle) if fails(middle) else (middle, failed)
        return sound, failed


def seek(family: Family, axes: Sequence[Axis], follow: Mapping[str, Any], goal: Goal, options: Options) -> Report:
    """The table has every variant that was tried, also where no answer was found."""
    if len(axes) != 1:
        raise InputError([Problem("vary", "a goal seek varies just one key; others can go with it by --follow")])
    subject = goal.subject.partition(":")[2]
    names = [*family.case.bearings, *family.case.bodies]
    if goal.kind == "until" and goal.subject.partition(":")[0] == "requirement":
        names = [str(own.name) for own in family.case.requirements.values()]
        if not names or (subject and subject not in names):
            named = f' "{subject}"' if subject else ""
            raise InputError([Problem("until", f"there is no requirement{named}; {advice(subject, names)}")])
    elif goal.kind == "until" and subject and subject.partition(".")[0] not in names:
        raise InputError([Problem("until", f'there is no bearing or body "{subject}"; {advice(subject, names)}')])
    if goal.kind != "until":
        family.extra = tuple(key for key in (goal.subject, goal.target) if isinstance(key, str))
    search, found, failure = _Search(family, axes[0], follow, goal), None, None
    family.refuse_unknown_results()
    with running("sweep", family.case, options) as runner:
        try:
            found = search.find(runner)
        except NoSolutionError as error:
            if not search.tried:
                raise
            failure = str(error)
        values = sorted(search.tried)
        outcomes = [search.tried[value] for value in values]
        rows = table_rows(map(search.settings, values), outcomes)
        answer: dict[str, Any] = {"kind": goal.kind, "subject": goal.subject, "key": axes[0].key, "value": None}
        answer["target"] = goal.target if goal.kind == "target" else None
        if found is not None:
            search.remarks.append(
                f"the range was scanned at {len(search.scan)} values; what lies between two may be missed"
            )
            answer |= {"value": found, "unit": search.unit, "text": f"{found:.6g} {search.unit}".rstrip()}
            answer |= {"result": search.tried[found].number(goal.subject), "variant": values.index(found) + 1}
        columns = family.columns([search.settings(values[0])])

        def outputs() -> tuple[dict[str, bytes], list[Plate]]:
            return {TABLE: as_csv(rows)}, sweep_plates(rows, outcomes, [axes[0].key], columns["units"], found=found)

        findings = columns | {"goal": answer, "remarks": search.remarks, "variants": rows}
        return runner.finish(findings, rows, outputs, failure)
