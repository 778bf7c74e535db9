"""Where a housing's stress is greatest, for the views that mark it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.results.frame_names import AROUND, PLANE
from simulator.views.choices import Choices
from simulator.views.words import figures, place_in_space, printable


class WorstPlace(NamedTuple):
    point: Array
    text: str


def peak_point(body: Mapping[str, Any], measure: str) -> Array:
    """x, y and z of a body's "max_von_mises" or "max_principal"."""
    place, angle = body[f"{measure}_at_mm"], np.radians(body[f"{measure}_angle_deg"] or 0.0)
    return np.array([place["r"] * np.cos(angle), place["r"] * np.sin(angle), place["z"]])


def worst_place(choices: Choices) -> WorstPlace | None:
    """Of the housings that are shown as they are: if that stress is what is shown, and it varies round the axis."""
    fields, bodies = choices.fields, choices.result["operating"]["bodies"]
    names, measure = list(choices.solids), f"max_{choices.field.removeprefix('max_')}"
    if choices.view == PLANE:
        names = [choices.plane]
    elif choices.frame == AROUND and "housing" in {fields.bodies[n] for n in choices.bodies} - set(fields.stand_ins):
        names.append("housing")
    names = [name for name in names if bodies[name].get(f"{measure}_angle_deg") is not None]
    if not names:
        return None
    name = max(names, key=lambda name: bodies[name][f"{measure}_MPa"])
    body, point = bodies[name], peak_point(bodies[name], measure)
    where = f"r {body[f'{measure}_at_mm']['r']:.0f}, z {point[2]:.0f}, {body[f'{measure}_angle_deg']:.0f}°"
    where = place_in_space(point) if name in fields.solids else where
    singular = ", a singular point" if body[f"{measure}_is_singular"] else ""
    called = "the housing" if name == "housing" else printable(name, 30)
    opening = f"As the cages turn, {called}" if choices.result["as_made"] else f"Of all its places, {called}"
    text = f"{opening} has up to {figures(body[f'{measure}_MPa'])} MPa, at {where}{singular}"
    return WorstPlace(point, text)
