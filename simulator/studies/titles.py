"""The dotted keys of cases and of results, in words and units."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from simulator.case.model import CaseData
from simulator.errors import InputError
from simulator.io.unit_signs import sign
from simulator.results.lookup import full_key
from simulator.results.margins import usual_unit
from simulator.results.schema.key_units import UNITS
from simulator.studies.variant import read_variant

STATES = {"mounted": "as mounted", "as_made": "as made", "peaks": "at its peak", "cycle": "over the cycle"}
SPELT = {
    "max": "greatest",
    "min": "least",
    "mises": "Mises stress",
    "frequencies": "natural frequency",
    "speeds": "speed",
}
NAMED = ("bearings", "bodies", "probes", "coolants", "as_made")
ENTRIES = {
    **{"bearings": "bearing", "bodies": "body", "preloads": "preload", "materials": "material", "probes": "probe"},
    **{"loads": "load", "thermal": "thermal entry", "pressures": "pressure", "supports": "support", "masses": "mass"},
    **{"springs": "spring", "sections": "section", "steps": "step", "requirements": "requirement"},
}
REQUIRED = "checks.requirement."
VECTORS = ("force", "moment", "gravity", "stiffness", "damping")


class Title(NamedTuple):
    """`subject` is the bearing, body or probe that a result is of, as the user named it."""

    quantity: str
    subject: str
    unit: str

    @property
    def words(self) -> str:
        return f"{self.quantity}: {self.subject}" if self.subject else self.quantity

    @property
    def is_life(self) -> bool:
        return self.unit in ("h", "Mrev")


def with_unit(words: str, unit: str) -> str:
    return f"{words} ({sign(unit)})" if unit else words


def result_title(key: str, units: Mapping[str, str] | None = None) -> Title:
    """Of `operating.bearings.front.temperature_C.inner_ring`: the "Inner ring temperature" of "front", in °C.

    `units` has those of `required_units`, which no key names.
    """
    root, *rest = key.split(".")
    if key.startswith(REQUIRED):
        return Title(f"Requirement {key.removeprefix(REQUIRED)}", "", (units or {}).get(key, ""))
    if root == "checks":
        return Title(f"Value of the check {rest[0]}", ".".join(rest[1:]), sign(usual_unit(rest[0])))
    state = "at its worst" if rest[:1] == ["worst"] else STATES.get(root, "")
    steps, subject = [root, *rest], ""
    place = next((number for number, step in enumerate(steps[:-2]) if step in NAMED), None)
    if place is None:
        steps = steps if root == "seizure" else rest
    else:
        is_ring = steps[place] == "bodies" and steps[place + 2] in ("inner_ring", "outer_ring")
        end = place + (3 if is_ring else 2)
        subject, steps = ".".join(steps[place + 1 : end]), steps[end:]
    words, unit = list[str](), ""
    for step in (step for step in steps if step != "value"):
        ending = next((ending for ending in UNITS if step.endswith(f"_{ending}")), "")
        name, unit = step.removesuffix(f"_{ending}"), sign(UNITS.get(ending, unit))
        if name.isdecimal():
            words.append(f"no. {int(name) + 1}" if root == "dynamics" else name)
        elif name in ("x", "y", "z", "r"):
            words.append(f"in {name}")
        else:
            # A part stands before its quantity, as in "inner ring temperature"; and so does a kind of life.
            is_quantity = bool(ending) and not any(word.endswith("life") for word in words)
            words.insert(len(words) if is_quantity else 0, " ".join(SPELT.get(word, word) for word in name.split("_")))
    if unit == "°C" and not any("temperature" in word or "ambient" in word for word in words):
        words.append("temperature")
    return Title(_sentence(f"{' '.join(words)} {state}"), subject, unit)


def input_title(key: str) -> str:
    """Of `bearings.front.shaft_fit`: the "Shaft fit of bearing front"."""
    steps, words, owners = key.split("."), list[str](), list[str]()
    if steps[0] == "factors":
        steps = [*steps[1:], "factor"]
    elif steps[0] in ("shaft", "housing", "lubricant") and steps[1:]:
        owners.append(f"the {steps.pop(0)}")
    elif steps[0] in ("operation", "analysis") and steps[1:]:
        del steps[0]
    while steps:
        step = steps.pop(0)
        if step in ENTRIES and steps:
            owners.insert(0, f"{ENTRIES[step]} {steps.pop(0)}")
        elif step in ("0", "1", "2") and words and words[-1] in VECTORS:
            words.append(f"in {'xyz'[int(step)]}")
        else:
            words.append({"z": "position z", "h": "heat-transfer coefficient"}.get(step, step.replace("_", " ")))
    return _sentence(" of ".join(filter(None, [" ".join(words), *owners])))


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:].rstrip()


def required_units(case: CaseData) -> dict[str, str]:
    """By the key of each requirement's check: the unit of the result that it limits."""
    results = {own.get("name", own["result"]): own["result"] for own in case.source.tables.get("requirements", ())}
    return {REQUIRED + name.strip(): result_title(full_key(key.strip())).unit for name, key in results.items()}


def bare_units(case: CaseData, settings: Iterable[Mapping[str, Any]]) -> dict[str, str]:
    """Of each key that some variant sets to a bare number: the unit that this has, or "" for none."""
    bare = {key: own for own in settings for key, value in own.items() if type(value) in (int, float)}
    return {key: _bare_unit(case, own, key) for key, own in bare.items()}


def _bare_unit(case: CaseData, settings: Mapping[str, Any], key: str) -> str:
    """Only a key's reader knows its unit, and names it when it is given something that is no number."""
    try:
        read_variant(case, {**settings, key: True}, "")
    except InputError as error:
        named = re.search(r"give a number in (.+?), or a string", str(error))
        return named[1] if named else ""
    return ""
