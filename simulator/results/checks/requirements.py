"""The check of each of the user's requirements, once all other results are known."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from simulator.io.step_labels import step_label
from simulator.io.wording import duration, life_text, significant
from simulator.results.checks.verdicts import RANK, Check
from simulator.results.lookup import pick, picked_from
from simulator.results.requirements import Required

Values = Mapping[str, Any]

CRITICAL = "dynamics.critical_speeds_rpm"
COURSES = ("history.", "cycle.steps.")  # whose values are lists over the instants or steps


def check_requirement(required: Required, results: Values) -> Check:
    """At the worst of the values that its key covers. One that is null or absent fails, since it shows nothing."""
    values, fault = _covered(results, required.result)
    checks = [
        _without_value(required, results, key, fault) if value is None else _judged(required, results, key, value)
        for key, value in (values or {required.result: None}).items()
    ]
    check = _worst(checks)
    if check.status != "ok":
        return check
    if results["seizure"]:
        remedy = "it is met only up to the seizure, which ended the run"
        return replace(check, status="warning", message=f"{check.message}, but {remedy}", remedy=remedy)
    others = [
        _judged(required, results, key, value)
        for course in required.elsewhere
        for key, value in _covered(results, course)[0].items()
        if value is not None
    ]
    other = _worst([check, *others])
    if other.status == "ok":
        return check
    whole = next(course for course in required.elsewhere if other.result in _covered(results, course)[0])
    remedy = f'for the whole run give result = "{whole}", or for that state alone "{required.result}"'
    message = f"it is met in the operating state, but {other.message}; {remedy}"
    return replace(other, status="warning", message=message, remedy=remedy)


def _worst(checks: list[Check]) -> Check:
    return max(checks, key=lambda check: (RANK[check.status], check.excess))


def _covered(results: Values, key: str) -> tuple[dict[str, Any], str]:
    """The values by their whole keys; or why there is none."""
    values, unknown = picked_from(results, [key]) if key.startswith("history.") else pick(results, [key])
    return values, unknown.get(key, "")


def _verdict(required: Required, key: str, status: str, value: float | None, bound: str, message: str) -> Check:
    limit = required.least if bound == "min" else required.most
    check = Check("requirement", required.name, status, value, limit, message, 0.0, None, bound, required.unit, key)
    covers = [required.result, *required.elsewhere]
    return replace(check, required={"covers": covers, "min": required.least, "max": required.most})


def _judged(required: Required, results: Values, key: str, value: float) -> Check:
    """Against the nearer of its limits."""
    excesses = {
        "min": -math.inf if required.least is None else required.least - value,
        "max": -math.inf if required.most is None else value - required.most,
    }
    bound = max(excesses, key=excesses.__getitem__)
    check = _verdict(required, key, "fail" if excesses[bound] > 0 else "ok", value, bound, "")
    assert check.limit is not None
    found, limit = _told_apart(value, check.limit, required.unit)
    demand = f"at least {limit} is required" if bound == "min" else f"at most {limit} is allowed"
    what, when = _in_words(results, key)
    return replace(check, message=f"{when}{what} is {found}, and {demand}", excess=excesses[bound])


def _told_apart(value: float, limit: float, unit: str) -> tuple[str, str]:
    """As such a quantity is always written, unless the two would then read alike."""
    if unit in ("h", "Mrev", "s"):
        texts = [duration(own) if unit == "s" else life_text(own, unit) for own in (value, limit)]
        if texts[0] != texts[1]:
            return texts[0], texts[1]
    least = max(4, len(f"{abs(value):.0f}"))
    digits = next((n for n in range(least, 10) if significant(value, n) != significant(limit, n)), least)
    return f"{significant(value, digits)} {unit}".strip(), f"{significant(limit, max(digits, 6))} {unit}".strip()


def _in_words(results: Values, key: str) -> tuple[str, str]:
    """The key; and of a value in a list over the run, without its place in that, which is told as a time or step."""
    course, _, place = key.rpartition(".")
    if not key.startswith(COURSES) or not place.isdecimal():
        return key, ""
    if key.startswith("history."):
        return course, f"at {duration(results['history']['time_s'][int(place)])}, "
    return course, f"in {step_label(int(place), results['cycle'].get('step_names') or ())}, "


def _without_value(required: Required, results: Values, key: str, fault: str) -> Check:
    bound, (what, when) = "max" if required.least is None else "min", _in_words(results, key)
    status, why = "fail", f"{fault or 'it does not apply here'}, so the requirement cannot be shown to be met"
    if key.startswith(CRITICAL) and required.least is not None and required.most is None:
        sought = results["dynamics"]["max_speed_rpm"]
        why = f"none was found up to {sought:.0f} rpm, and at least {significant(required.least, 9)} rpm is required"
        if sought >= required.least:
            status = "ok"
        else:
            why += "; raise dynamics.max_speed"
    elif when and any(value is not None for value in _covered(results, what)[0].values()):
        status, why = "warning", "the requirement is judged only where it has one"
    elif required.most is None and _is_endless(results, key):
        status, why = "warning", "nothing loads the bearing, so its life is without end; is a load missing?"
    return replace(_verdict(required, key, status, None, bound, f"{when}{what} has no value: {why}"), excess=-math.inf)


def _is_endless(results: Values, key: str) -> bool:
    """Whether a life is null for want of load, and not because the bearing is at rest or has no film."""
    *above, last = key.split(".")
    if not above or above[-1] not in ("life", "system_life") or above[0] not in ("operating", "cycle"):
        return False
    lives = results[above[0]]
    for step in above[1:]:
        lives = lives and lives[step]
    if not lives:
        return False
    turns = results[above[0]]["mean_speed_rpm" if above[0] == "cycle" else "speed_rpm"]
    return bool(turns) and lives["reference_Mrev" if "reference" in last else "basic_Mrev"] is None
