"""Prints the answer of the `fit` command."""

from collections.abc import Iterator
from typing import Any

from simulator.cli.sheets import Values, page

# Key, label and decimals.
FIT_LINES = (
    ("interference_um", "interference (um)", 1),
    ("drive_up_mm", "drive-up (mm)", 2),
    ("effective_interference_um", "after smoothing (um)", 1),
    ("pressure_MPa", "pressure (MPa)", 1),
    ("hoop_stress_MPa", "hoop stress in the ring (MPa)", 0),
    ("seat_hoop_stress_MPa", "hoop stress in the seat (MPa)", 0),
    ("clearance_loss_um", "radial clearance lost (um)", 1),
    ("mounting_force_N", "force to mount (N)", 0),
    ("withdrawal_force_N", "force to withdraw (N)", 0),
    ("running_interference_um", "running interference (um)", 1),
    ("running_pressure_MPa", "running pressure (MPa)", 1),
    ("running_hoop_stress_MPa", "running hoop stress (MPa)", 0),
)


def _line(label: str, values: Any, decimals: int = 1) -> str:
    cells = (value if isinstance(value, str) else f"{value:z.{decimals}f}" for value in values)
    return f"{label:<33}" + "".join(f"{cell:>9}" for cell in cells)


def _between(limits: Values) -> str:
    return " to ".join(f"{value:+g}" if value else "0" for value in dict.fromkeys(limits.values()))


def _fit_lines(part: str, fit: Values) -> Iterator[str]:
    name = f"{part} {fit['class'] or ('taper' if fit['drive_up_mm'] else 'as given')}" + (
        ", recommended" if fit["recommended"] else ""
    )
    yield _line(name, ("loosest", "mean", "tightest"))
    loose = fit["interference_um"]["max"] <= 0
    for key, label, decimals in FIT_LINES:
        if fit[key] and any(fit[key].values()) and not (loose and key == "effective_interference_um"):
            yield _line(f"  {label}", fit[key].values(), decimals)
    if fit["seat_deviation_um"]:
        yield f"  Seat {_between(fit['seat_deviation_um'])} um, ring {_between(fit['ring_deviation_um'])} um."
        mean, spread = fit["interference_um"]["mean"], fit["spread_um"]
        negative = "; negative is clearance" if fit["interference_um"]["min"] < 0 else ""
        yield f"  Likely interference {mean:z.1f} +- {spread:z.1f} um{negative}."
    if fit["interference_against_creep_um"] is not None:
        yield f"  Against creep the load needs {fit['interference_against_creep_um']:z.1f} um."
    if fit["heating_temperature_C"] is not None:
        heated = "ring" if part == "Shaft" else "housing"
        yield f"  To slide the tightest fit together, the {heated} must be at {fit['heating_temperature_C']:z.0f} C."


def _taper_lines(bore: Values) -> Iterator[str]:
    travel = bore["drive_up_per_clearance_loss"] / 100
    yield f"Tapered bore 1:{bore['taper']}: each {travel:.2f} mm of drive-up takes 10 um of clearance."
    tabled = bore["tabled_drive_up_mm"]
    if tabled:
        span = " to ".join(dict.fromkeys(f"{value:g}" for value in tabled.values()))
        yield f"  NSK's table gives {span} mm on a solid steel shaft. Go by the measured clearance."
    if bore["least_residual_clearance_um"]:
        yield f"  At least {bore['least_residual_clearance_um']:g} um must remain."


def _clearance_lines(title: str, states: Values) -> Iterator[str]:
    yield _line(title, ("least", "likely", "mean", "likely", "most"))
    for state, values in states.items():
        if values:
            yield _line(f"  {state.replace('_', ' ')}", values.values())


def fit_text(answer: Values) -> str:
    """The answer as the terminal shows it."""
    size = " x ".join(f"{answer[f'{name}_mm']:g}" for name in ("bore", "outer", "width"))
    blocks = [[f"{answer['designation']}: {answer['type']}, {size} mm, precision {answer['precision']}"]]
    if answer["tapered_bore"]:
        blocks.append(list(_taper_lines(answer["tapered_bore"])))
    blocks += [list(_fit_lines(part, fit)) for part in ("Shaft", "Housing") if (fit := answer[f"{part.lower()}_fit"])]
    for direction in ("Radial", "Axial"):
        states = answer[f"{direction.lower()}_clearance_um"]
        if states:
            title = " ".join(filter(None, (direction, "clearance", answer["clearance_class"], "(um)")))
            blocks.append(list(_clearance_lines(title, states)))
    loss = answer["thermal_clearance_loss_um"]
    if loss is not None:
        blocks.append([f"The rings' temperatures alone take {loss:z.1f} um of radial clearance."])
    return page(blocks, answer)
