"""The few results that answer a case: what the summary opens with, and what is compared between runs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from simulator.io.step_labels import step_label
from simulator.io.wording import duration, life_text, significant
from simulator.report.tables import Values, leaves_out_bending, safety_text
from simulator.results.play import keeps_play
from simulator.views.words import figures, number

SET_BY_END_PLAY = ("angular-contact", "tapered", "four-point")
BOUNDS = {"min": "at least ", "max": "at most ", None: ""}
DIFFERENCES = {"C": "K", "%": "points"}  # the unit of a difference of two such values
RANK = {None: -1, "ok": 0, "warning": 1, "fail": 2}


@dataclass(frozen=True)
class KeyResult:
    """One key result. Of a transient or a duty cycle it is the worst over the run.

    Attributes
    ----------
    key
        Its dotted key in the results. Under `history` and `cycle.steps` that is of the list whose worst it is.
    topic
        Of a bearing: "preload", "end-play" or "clearance"; "temperature", "basic-life" and "life". Of the machine:
        "system-life", "hottest", "stress", "solid-stress", "fatigue", "deflection", "frequency", "critical-speed" and
        "separation". Or "requirement".
    label, subject
        What it is, in words; and the bearing, body or requirement that it is of, as the user named it.
    value, unit
        The unit is in ASCII. A value is None where there is none, as for the life of a bearing without load.
    text
        The value as it is shown, with its unit.
    note
        When or where that is, or what else must be read with it.
    limit, bound, status
        Where a check or a requirement applies: its limit in `unit`, "min" or "max", and "ok", "warning" or "fail".
    """

    key: str
    topic: str
    label: str
    subject: str
    value: float | None
    unit: str
    text: str
    note: str = ""
    limit: float | None = None
    bound: str | None = None
    status: str | None = None

    @property
    def is_of_bearing(self) -> bool:
        return self.topic in ("preload", "end-play", "clearance", "temperature", "basic-life", "life")

    @property
    def limit_text(self) -> str:
        return "" if self.limit is None else limit_text(self.limit, self.bound, self.unit)

    @property
    def identity(self) -> tuple[str, str]:
        """The same in two runs for what can be compared, though the worst body or the kind of analysis may differ."""
        return self.topic, self.subject if self.is_of_bearing or self.topic == "requirement" else ""


def key_results(result: Values) -> list[KeyResult]:
    """Of each bearing, then of the machine, then the requirements. Results of any release serve."""
    found: list[KeyResult] = []
    for name in result["operating"]["bearings"]:
        found += [*_setting(result, name), _temperature(result, name), *_lives(result, name)]
    for topic in (_system_life, _hottest, _stress, _fatigue, _deflection, _rotor, _solid_stress):
        found += topic(result)
    required = _checks(result, "requirement")
    return [*(_as_required(own, required) for own in found), *map(_requirement, required)]


def shown(value: float | None, unit: str) -> str:
    """A value or a limit with its unit, to the digits that such a quantity deserves."""
    if value is None:
        return "-"
    if unit in ("h", "Mrev"):
        return life_text(value, unit)
    if unit == "s":
        return duration(value)
    if abs(value) < 1 and unit != "C":
        # With a unit, less than a millionth is the solver's noise.
        return f"{figures(round(value, 6), 2)} {unit}" if unit else figures(round(value, 12))
    if unit in ("um", "C", "MPa", "%") and abs(value) < 1000:
        return f"{number(value)} {unit}"
    return f"{number(value, 0) if abs(value) >= 100 else figures(value)} {unit}".strip()


def limit_text(limit: float | None, bound: str | None, unit: str) -> str:
    """A round one as it was given, and a computed one like any result. It is never put as beyond service."""
    if limit is None:
        return "-"
    is_round = float(significant(limit, 6)) == limit
    digits = 6 if is_round else 3 if abs(limit) < 1000 else 4
    text = shown(limit, unit) if unit == "s" else f"{significant(limit, digits)} {unit}"
    return BOUNDS[bound] + text.strip()


def _record(
    key: str, topic: str, label: str, subject: str, value: float | None, unit: str, note: str = ""
) -> KeyResult:
    return KeyResult(key, topic, label, subject, value, unit, shown(value, unit), note)


def _checks(result: Values, *ids: str, subject: str | None = None) -> list[Values]:
    return [own for own in result["checks"] if own["id"] in ids and subject in (None, own["subject"])]


def _held(record: KeyResult, checks: list[Values], bound: str) -> KeyResult:
    """Against the strictest of some checks of the same value."""
    if not checks:
        return record
    check = (max if bound == "min" else min)(checks, key=lambda own: own["limit"])
    return replace(record, limit=check["limit"], bound=bound, status=check["status"])


def _worst(result: Values, pick: Callable[..., Any], *path: str) -> tuple[str, float | None, str]:
    """The key, the `min` or `max` over the instants or steps, and when that is."""
    cycle = result["cycle"] or {}
    root, values = "operating", result["operating"]
    if result["history"]:
        root, values = "history", result["history"]
    elif cycle.get("steps"):
        root, values = "cycle.steps", cycle["steps"]
    for step in path:
        values = values.get(step) if values else None
    key = ".".join([root, *path])
    if not isinstance(values, list):
        return key, values, ""
    known = [index for index, value in enumerate(values) if value is not None]
    if not known:
        return key, None, ""
    index = pick(known, key=values.__getitem__)
    if root == "history":
        return key, values[index], f"at {duration(result['history']['time_s'][index])}"
    return key, values[index], f"in {step_label(index, cycle.get('step_names') or ())}"


def _setting(result: Values, name: str) -> Iterator[KeyResult]:
    """Its preload, its own radial clearance and the end play of its set, as far as each applies."""
    cold, last = (result[state]["bearings"][name] for state in ("mounted", "operating"))
    made = result["as_made"][name]

    def record(topic: str, label: str, pick: Callable[..., Any], own: str, unit: str) -> KeyResult:
        key, value, when = _worst(result, pick, "bearings", name, own)
        if topic == "preload" and result["peaks"]:  # which may lie between two instants of the history
            peak = result["peaks"]["bearings"][name]
            key, value, when = f"peaks.bearings.{name}.{own}", peak[own], f"at {duration(peak['time_s'])}"
        notes = [when, f"{shown(cold[own], unit)} cold" if cold[own] is not None else ""]
        if result["history"] and last[own] != value:
            notes.append(f"{shown(last[own], unit)} at the end")
        extreme = {min: "least ", max: "greatest "}[pick] if when else ""
        return _record(key, topic, extreme + label, name, value, unit, ", ".join(filter(None, notes)))

    preload = record("preload", "preload", max, "preload_N", "N")
    is_preloaded = bool(preload.value or cold["preload_N"]) and not keeps_play(result, name)
    if is_preloaded:
        # Lift-off is of another value, the load on one row, so only its verdict carries over.
        lifted = [own for own in _checks(result, "lift-off", "end-play", subject=name) if own["status"] != "ok"]
        yield replace(preload, status=lifted[0]["status"]) if lifted else preload
    squeezed = _checks(result, "running-clearance", subject=name)
    if squeezed or (not is_preloaded and made["radial_clearance_um"] is not None):
        yield _held(record("clearance", "radial clearance", min, "radial_clearance_um", "um"), squeezed, "min")
    if not is_preloaded and (made["radial_clearance_um"] is None or made["type"] in SET_BY_END_PLAY):
        play = record("end-play", "end play", min, "end_play_um" if result["fields"] else "axial_clearance_um", "um")
        if play.value is not None:
            yield _held(play, _checks(result, "end-play", subject=name), "min")


def _temperature(result: Values, name: str) -> KeyResult:
    """Of its hottest part."""
    parts = ("inner_ring", "outer_ring", "elements")
    found = {part: _worst(result, max, "bearings", name, "temperature_C", part) for part in parts}
    part = max(parts, key=lambda own: found[own][1] or 0.0)
    key, value, when = found[part]
    record = _record(key, "temperature", "temperature", name, value, "C", f"{part.replace('_', ' ')} {when}".strip())
    return _held(record, _checks(result, "temperature", "grease-temperature", subject=name), "max")


def _life(result: Values, path: tuple[str, ...], topic: str, subject: str, kind: str) -> Iterator[KeyResult]:
    """In hours; at rest in revolutions. Where ISO 281 gives no modified life, the reference life stands in."""
    root = "cycle" if result["cycle"] else "operating"
    lives = result[root]
    for step in path:
        lives = lives[step]
    unit = "h" if result[root]["mean_speed_rpm" if result["cycle"] else "speed_rpm"] else "Mrev"
    if kind == "modified_reference" and (unit == "Mrev" or (lives[f"{kind}_h"] is None and lives["reference_h"])):
        kind = "reference"
    own = f"{kind}_{unit}"
    label = kind.replace("_", " ") + (" life of all bearings" if topic == "system-life" else " life")
    record = _record(".".join([root, *path, own]), topic, label, subject, lives[own], unit)
    if record.value is not None:
        yield record
    elif unit == "h":
        yield replace(record, text="no load")


def _lives(result: Values, name: str) -> Iterator[KeyResult]:
    for topic, kind in (("basic-life", "basic"), ("life", "modified_reference")):
        yield from _life(result, ("bearings", name, "life"), topic, name, kind)


def _system_life(result: Values) -> Iterator[KeyResult]:
    if len(result["operating"]["bearings"]) > 1:
        yield from _life(result, ("system_life",), "system-life", "", "modified_reference")


def _hottest(result: Values) -> Iterator[KeyResult]:
    """Of a case without bearings, whose temperatures would stand for it."""
    if not result["operating"]["bearings"]:
        found = {
            name: _worst(result, max, "bodies", name, "max_temperature_C") for name in result["operating"]["bodies"]
        }
        name = max(found, key=lambda own: found[own][1] or 0.0)
        key, value, when = found[name]
        yield _record(key, "hottest", "greatest temperature", name, value, "C", when)


def _stress(result: Values) -> Iterator[KeyResult]:
    names = [name for name in result["operating"]["bodies"] if "." not in name]
    if names:
        yield _worst_stress(result, names, "stress")


def _solid_stress(result: Values) -> Iterator[KeyResult]:
    """A solid housing is modelled for its stress, so the worst one is given even where another body is worse."""
    solids = [name for name, body in result["operating"]["bodies"].items() if "bores" in body]
    if solids and next(_stress(result)).subject not in solids:
        yield _worst_stress(result, solids, "solid-stress")


def _worst_stress(result: Values, names: list[str], topic: str) -> KeyResult:
    """Of the body that is nearest to its strength; if none has one, the greatest."""
    checks = [check for check in _checks(result, "yield") if check["subject"] in names]
    cycle = result["cycle"] or {}
    root = "peaks" if result["peaks"] else "cycle.peaks" if cycle.get("peaks") else "operating"
    bodies = (result["peaks"] or cycle.get("peaks") or result["operating"])["bodies"]
    if checks:
        check = max(checks, key=lambda own: (RANK[own["status"]], own["value"] / own["limit"]))
        name, value, key = check["subject"], check["value"], f"checks.yield.{check['subject']}"
        measure = "principal" if "principal stress" in check["message"] else "von_mises"
        checks = [check]
    else:
        name, measure = max(names, key=lambda own: bodies[own]["max_von_mises_MPa"]), "von_mises"
        value, key = bodies[name]["max_von_mises_MPa"], f"{root}.bodies.{name}.max_von_mises_MPa"
    # A check that fails does so away from the corners.
    is_singular = bodies[name][f"max_{measure}_is_singular"] and not (checks and checks[0]["status"] == "fail")
    note = "at a sharp corner or edge, so it grows with a finer mesh" if is_singular else ""
    if not note and leaves_out_bending(result, bodies[name]):
        note = "the mean round the axis, without bending"
    label = "principal stress" if measure == "principal" else "von Mises stress"
    return _held(_record(key, topic, label, name, value, "MPa", note), checks, "max")


def _fatigue(result: Values) -> Iterator[KeyResult]:
    checks = _checks(result, "fatigue")
    if checks:
        check = max(checks, key=lambda own: (RANK[own["status"]], -own["value"]))
        name, value = check["subject"], check["value"]
        where = result["fatigue"]["bodies"][name]["where"]
        notches = result["fatigue"]["notches"] if name == "shaft" else []
        doubts = [f"it {own['doubt']}" for own in notches if own["doubt"] and own["fatigue_safety"] == value]
        note = "; ".join([f"at {where}", *doubts[:1]]) if where else ""
        record = _record(f"fatigue.bodies.{name}.fatigue_safety", "fatigue", "fatigue safety", name, value, "")
        yield _held(replace(record, text=safety_text(value), note=note), [check], "min")


def _deflection(result: Values) -> Iterator[KeyResult]:
    key, value, when = _worst(result, max, "bending", "max_deflection_um")
    if value:
        place = result["operating"]["bending"]["max_deflection_at_mm"]
        note = when or ("" if place is None else f"at z = {number(place, 0)}")
        yield _record(key, "deflection", "greatest deflection", "shaft", value, "um", note)


def _rotor(result: Values) -> Iterator[KeyResult]:
    dynamics = result.get("dynamics")
    if not dynamics:
        return
    rotor, speeds = dynamics["rotor"], dynamics["critical_speeds_rpm"]
    if dynamics["frequencies_Hz"]:
        first = dynamics["frequencies_Hz"][0]
        yield _record("dynamics.frequencies_Hz.0", "frequency", "first natural frequency", rotor, first, "Hz")
    record = _record("dynamics.critical_speeds_rpm.0", "critical-speed", "first critical speed", rotor, None, "rpm")
    if speeds:
        whirl = dynamics["critical_whirl"][0]
        note = f"{whirl} whirl" if whirl in ("forward", "backward") else ""
        yield replace(record, value=speeds[0], text=shown(speeds[0], "rpm"), note=note)
    elif dynamics["max_speed_rpm"]:
        yield replace(record, text=f"> {shown(dynamics['max_speed_rpm'], 'rpm')}", note="none was found up to there")
    for check in _checks(result, "critical-speed"):
        if check["value"] is not None:
            key, label = f"checks.critical-speed.{rotor}", "margin to a critical speed"
            yield _held(_record(key, "separation", label, rotor, check["value"], "%"), [check], "min")


def _requirement(check: Values) -> KeyResult:
    name, key = check["subject"], f"checks.requirement.{check['subject']}"
    record = _record(key, "requirement", "requirement", name, check["value"], check["unit"], check["result"])
    return replace(record, limit=check["limit"], bound=check["bound"], status=check["status"])


def _as_required(record: KeyResult, required: list[Values]) -> KeyResult:
    """The user's own limit on this very result takes the place of a check's, unless that would hide a miss of it."""
    for check in required:
        judged = _judged(record, check)
        if judged and (record.status == "ok" or RANK[judged.status] > RANK[record.status]):
            record = judged
    return record


def _judged(record: KeyResult, check: Values) -> KeyResult | None:
    """By one requirement, if that covers it. The check itself has only the worst of the values that it covers."""
    if check["result"].startswith(record.key) and check["value"] == record.value:
        return replace(record, limit=check["limit"], bound=check["bound"], status=check["status"])
    asked, value = check.get("required"), record.value
    if not asked or value is None or not any(_covers(key, record.key) for key in asked["covers"]):
        return None
    signs = {"min": -1, "max": 1}
    excesses = {bound: sign * (value - asked[bound]) for bound, sign in signs.items() if asked[bound] is not None}
    bound = max(excesses, key=excesses.__getitem__)
    if excesses[bound] > 0:
        return replace(
            record, limit=asked[bound], bound=bound, status="fail" if check["status"] == "fail" else "warning"
        )
    # One end of a course says nothing of the other, and a requirement that is in doubt is so for all that it covers.
    is_single = not record.key.startswith(("history.", "cycle.steps."))
    is_met = check["status"] == "ok" or (check["status"] == "fail" and is_single)
    return replace(record, limit=asked[bound], bound=bound, status="ok") if is_met else None


def _covers(pattern: str, key: str) -> bool:
    """A * stands for any name, and a key covers all that is under it."""
    wanted, steps = pattern.removesuffix(".*").split("."), key.split(".")
    return len(wanted) <= len(steps) and all(own in ("*", step) for own, step in zip(wanted, steps, strict=False))
