"""The tables of the shaft's deflection, and of the stiffness at each probe."""

import math

from simulator.report.tables import Table, Values, table
from simulator.views.words import figures, number

PARTS = ("shaft", "bearings", "housing", "springs")
STATES = {"mounted": "cold", "operating": "running"}
IDLE = 1e-3  # N on a bearing's heaviest element


def deflections(result: Values) -> list[Table]:
    """Of the centre line, where anything bends it."""
    state, rows = result["operating"], []
    for name, probe in state["probes"].items():
        shift, slope = probe.get("deflection_um"), probe.get("slope_mrad")
        if shift and shift["total"]:
            sizes = (number(shift[key]) for key in ("total", "x", "y"))
            rows.append([name, *sizes, number(math.hypot(slope["x"], slope["y"]), 3)])
    shaft = state.get("bending") or {}
    if shaft.get("max_deflection_at_mm") is not None:
        rows.append(
            [f"greatest, at z = {shaft['max_deflection_at_mm']:z.0f}", number(shaft["max_deflection_um"]), *"---"]
        )
    return table("Deflection", ["in all\n(um)", "in x\n(um)", "in y\n(um)", "slope\n(mrad)"], rows)


def stiffness(result: Values) -> list[Table]:
    """Cold and running; and where the running compliance lies."""
    probes = {name: own for name, own in result["operating"]["probes"].items() if own.get("stiffness_N_per_um")}
    shares = [own["compliance_share"]["radial"] for own in probes.values()]
    parts = [part for part in PARTS if part != "springs" or any(own[part] for own in shares)]
    rows = []
    for name, probe in probes.items():
        for way, share in probe["compliance_share"].items():
            values = (result[state]["probes"][name]["stiffness_N_per_um"][way] for state in STATES)
            percents = (number(share[part] and 100 * share[part], 0) for part in parts)
            rows.append([f"{name}, {way}", *("free" if own is None else figures(own) for own in values), *percents])
    headings = [*STATES.values(), *(f"{part}\n(%)" for part in parts)]
    return table("Stiffness (N/um)", headings, rows, _note(result) if rows else "")


def _note(result: Values) -> str:
    note = "The shares are of the running compliance. Cold is at rest and without loads."
    for state, word in STATES.items():
        idle = [name for name, own in result[state]["bearings"].items() if own["element_load_N"]["inner"] < IDLE]
        if idle:
            note += f" Without load when {word}, and so holding nothing: {', '.join(idle)}."
    return note
