"""The fatigue proof as tables of text."""

import math

from simulator.report.tables import BEYOND_DOUBT, Table, Values, safety_text, table
from simulator.results.fatigue.rating import NO_AMPLITUDE
from simulator.views.words import figures, number, printable

LOADINGS = ("tension", "bending", "torsion")
MOST_NOTCHES = 4  # that the terminal lists


def fatigue(result: Values, brief: bool = False) -> list[Table]:
    """Each body at its weakest, and the safeties of the shaft's notches. Earlier releases stored none.

    Bodies that are safe beyond doubt are only named; and if `brief`, only the weakest notches are listed.
    """
    bodies = (result.get("fatigue") or {}).get("bodies", {})
    rated = {name: body for name, body in bodies.items() if body["fatigue_safety"] is not None}
    safe = [name for name, body in rated.items() if body["fatigue_safety"] > BEYOND_DOUBT]
    if len(safe) < len(rated):
        rated = {name: body for name, body in rated.items() if name not in safe}
    has_times = any(body["when"] for body in rated.values())
    rows = []
    for name, body in rated.items():
        row = [name, safety_text(body["fatigue_safety"]), figures(body["required_safety"], 2), body["where"]]
        rows.append([printable(cell) for cell in (*row, *([body["when"] or "-"] if has_times else []))])
    unrated: dict[str, list[str]] = {}
    for name, body in bodies.items():
        if body["remark"] not in (None, NO_AMPLITUDE):
            unrated.setdefault(body["remark"], []).append(name)
    others = [f"{', '.join(names)}: {remark}" for remark, names in unrated.items()]
    note = printable(f"Not rated: {'; '.join(others)}.") if others else ""
    if not rated.keys() >= set(safe):
        note = printable(f"Over {BEYOND_DOUBT:.0f}: {', '.join(safe)}. {note}".strip())
    headings = ["safety", "required", "least at", *(["when"] if has_times else [])]
    return table("Fatigue", headings, rows, note) + _safeties(result, brief)


def notch_details(result: Values) -> list[Table]:
    """What the safeties come from, and the field solution beside the standard."""
    notches = _notches(result)
    stresses = (
        [
            _name(notch),
            *(_triple(notch[key], 1) for key in ("mean_MPa", "amplitude_MPa")),
            _triple(notch["notch_factor"], 2),
            _triple(notch["fatigue_strength_MPa"], 0),
        ]
        for notch in notches
    )
    headings = ["mean\n(MPa)", "amplitude\n(MPa)", "notch factor", "fatigue strength\n(MPa)"]
    peaks = (
        [
            _name(notch),
            number(notch["radius_mm"], 2),
            number((notch["form_factor"] or {}).get("bending"), 2),
            number(notch["field_form_factor"], 2),
            *(number(notch[key]) for key in ("standard_peak_MPa", "field_peak_MPa")),
        ]
        for notch in notches
        if notch["field_peak_MPa"] is not None
    )
    beside = [
        "radius\n(mm)",
        "in bending:\nDIN 743",
        "in bending:\nfield",
        "peak (MPa):\nDIN 743",
        "peak (MPa):\nfield",
    ]
    note = "In the operating state. The field's von Mises peak also has the stress of fits, heat and speed."
    return [
        *table("Nominal stress", headings, stresses, "In tension / bending / torsion."),
        *table("Stress concentration", beside, peaks, note),
    ]


def _notches(result: Values) -> list[Values]:
    """None at all of a shaft that is hardly loaded."""
    notches: list[Values] = (result.get("fatigue") or {}).get("notches", [])
    alternates = any(notch["fatigue_safety"] is not None for notch in notches)
    is_loaded = any((notch["yield_safety"] or BEYOND_DOUBT) < BEYOND_DOUBT for notch in notches)
    return notches if alternates or is_loaded else []


def _least_safety(notch: Values) -> float:
    return float(min(notch[key] or math.inf for key in ("fatigue_safety", "yield_safety")))


def _safeties(result: Values, brief: bool) -> list[Table]:
    notches = _notches(result)
    rest = sorted(notches, key=_least_safety)[MOST_NOTCHES:] if brief else []
    rest = rest if len(rest) > 1 else []
    notches = [notch for notch in notches if notch not in rest]
    doubted = [notch for notch in notches if notch["doubt"] and notch["fatigue_safety"] is not None]
    rows = (
        [
            ("*" if notch in doubted else "") + _name(notch),
            number(2 * notch["at_mm"]["r"]),
            number(notch["notch_factor"]["bending"], 2),
            safety_text(notch["fatigue_safety"]),
            safety_text(notch["yield_safety"]),
        ]
        for notch in notches
    )
    doubts = dict.fromkeys(notch["doubt"] for notch in doubted)
    note = f"* It {'; or '.join(doubts)}." if doubts else ""
    if all(notch["fatigue_safety"] is None for notch in (*notches, *rest)):
        note = "No stress alternates in it. If its loads come and go, give them a duty cycle."
    if rest:
        least = safety_text(_least_safety(rest[0]))
        note = f"{note} The report has {len(rest)} more notches, whose least safety is {least}.".strip()
    headings = ["diameter\n(mm)", "notch factor\nin bending", "fatigue\nsafety", "yield\nsafety"]
    return table("Shaft by DIN 743, at z", headings, rows, note)


def _name(notch: Values) -> str:
    return f"{number(notch['at_mm']['z'])} {notch['kind'].replace('-', ' ')}"


def _triple(values: Values, decimals: int) -> str:
    return " / ".join(number(values[key], decimals) for key in LOADINGS)
