"""The balls and rollers in their places, each with its load on the inner raceway."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pyvista

from simulator.arrays import Array
from simulator.results.frame_names import PLANE, SOLID
from simulator.views.choices import ELEMENTS, SECTION, Choices
from simulator.views.cutaway import opening, to_cartesian

EVEN = 0.02  # a radial load under this share of one element's leaves them all alike


def greatest_load(choices: Choices) -> float:
    """Over all that the slider reaches."""
    result = choices.result
    state = (
        result["mounted"] if choices.mounted else (choices.view != PLANE and result["history"]) or result["operating"]
    )
    return max((float(np.max(row["element_load_N"]["inner"])) for row in state["bearings"].values()), default=0.0)


def _at(values: Any, index: int) -> Any:
    if isinstance(values, dict):
        return {key: _at(value, index) for key, value in values.items()}
    return values and values[index]


def _cage(choices: Choices, name: str) -> Mapping[str, Any]:
    """A bearing's details with its cage where the fields that are shown have it; empty outside the operating state."""
    if choices.frame not in (choices.fields.operating, *choices.fields.planes.values()) or not choices.result.get(
        "details"
    ):
        return {}
    details: dict[str, Any] = choices.result["details"]["bearings"][name]
    return details.get("in_fields") or details


def element_loads(choices: Choices, name: str) -> Array:
    """(rows, elements) in N. Each element's load is kept for the operating state alone.

    In another state it is known where all carry alike, and is NaN otherwise.
    """
    result, made = choices.result, choices.result["as_made"][name]
    cage = _cage(choices, name)
    if cage:
        return np.array(cage["element_loads_N"])
    state = result["mounted" if choices.mounted else "operating"]["bearings"][name]
    if choices.times and not choices.mounted:
        index = int(np.argmin(np.abs(np.subtract(result["history"]["time_s"], choices.times[choices.instant]))))
        state = _at(result["history"]["bearings"][name], index)
    rows, heaviest = list((state["rows"] or {"0": state}).values()), state["element_load_N"]["inner"]
    sideways = [math.hypot(row["load_N"]["x"], row["load_N"]["y"]) for row in rows]
    sideways.append(2 * math.hypot(*state["moment_Nmm"].values()) / made["pitch_diameter_mm"])
    # A row's greatest load may be on the outer raceway, which also takes the centrifugal force.
    loads = np.maximum([row["max_element_load_N"] - state["max_element_load_N"] + heaviest for row in rows], 0.0)
    even = max(sideways) <= EVEN * heaviest + 1e-3 and not choices.fields.stand_ins
    return np.outer(loads, np.full(made["elements"], 1.0 if even else np.nan))


def _shape(made: Mapping[str, Any], row: Mapping[str, Any]) -> pyvista.PolyData:
    """One element of a row, on +x."""
    radius, length = made["element_diameter_mm"] / 2, made["roller_length_mm"]
    if length:
        shape = pyvista.Cylinder(direction=(0, 0, 1), radius=radius, height=length, resolution=24).triangulate()
        narrowing = np.sign(row["contact_angle_deg"]) * np.tan(np.radians(row["half_cone_deg"])) / radius
        shape.points[:, :2] *= 1 - narrowing * shape.points[:, 2:]
    else:
        shape = pyvista.Sphere(radius=radius, theta_resolution=20, phi_resolution=14)
    return shape.rotate_y(-row["axis_angle_deg"]).translate((made["pitch_diameter_mm"] / 2, 0, row["z_mm"]))


def _shifts(choices: Choices, name: str, z: float, angles: Array) -> Array:
    """(angles, 1, 3) in um: an element moves with the nearest points of its two rings."""
    fields, radius, nearest = choices.fields, choices.result["as_made"][name]["pitch_diameter_mm"] / 2, []
    for ring in ("inner_ring", "outer_ring"):
        nodes = fields.nodes_of(f"{name}.{ring}")
        nearest.append(nodes[np.argmin(np.hypot(fields.r[nodes] - radius, fields.z[nodes] - z))])
    return fields.displacement(choices.frame, np.array(nearest), angles).mean(axis=1, keepdims=True)


def _with_bore(choices: Choices, angles: Array) -> Array:
    """As `_shifts`, with the bore of a plane housing."""
    mesh = choices.fields.mesh(choices.frame)
    places, moved = (values[:, 0] + 1j * values[:, 1] for values in (mesh.points, mesh.point_data["displacement_um"]))
    turns = np.exp(1j * angles)
    shifts = moved[np.abs(places - np.abs(places).min() * turns[:, None]).argmin(axis=1)] / turns
    return np.column_stack([shifts.real, 0 * angles, shifts.imag])[:, None]


def _rows(choices: Choices) -> list[tuple[str, Mapping[str, Any], Array]]:
    """Each row of elements with its loads. Seen along the axis, only the most loaded one within the housing."""
    rows = []
    for name, made in choices.result["as_made"].items():
        if not {name, ELEMENTS} & choices.hidden:
            loads, places = element_loads(choices, name), list(made["rows"].values())
            firsts = _cage(choices, name).get("first_element_deg", [0.0] * len(places))
            places = [place | {"first_element_deg": first} for place, first in zip(places, firsts, strict=False)]
            # The two rows of a four-point bearing share their balls, which show their heavier contact.
            shared = made["type"] == "four-point"
            if made["type"] == "crossed-roller":  # the rollers of its second row stand between those of the first
                places[1]["first_element_deg"] += 180 / made["elements"]
            rows += [(name, *row) for row in zip(places, [loads.max(axis=0)] if shared else loads, strict=False)]
    if choices.view != PLANE:
        return rows
    span = choices.fields.z[choices.fields.nodes_of(choices.plane)]
    return sorted((row for row in rows if span.min() <= row[1]["z_mm"] <= span.max()), key=lambda row: row[2].max())[
        -1:
    ]


def rolling_elements(choices: Choices, factor: float) -> pyvista.PolyData | None:
    """With the point arrays `load` and `bearing`. A section shows the nearest element on each of its sides."""
    pieces, names = [], list(choices.result["as_made"])
    for name, row, loads in _rows(choices) if choices.view != SOLID else ():
        first = math.radians(row["first_element_deg"])
        angles: Array = first + 2 * np.pi * np.arange(len(loads)) / len(loads)
        if choices.view == SECTION:
            angles = opening(choices)
            loads = loads[np.rint((angles - first) / (2 * np.pi) * len(loads)).astype(int) % len(loads)]
        shape = _shape(choices.result["as_made"][name], row)
        shifts = _with_bore(choices, angles) if choices.view == PLANE else _shifts(choices, name, row["z_mm"], angles)
        places = shape.points[:, [0, 2, 1]] + factor * 1e-3 * shifts
        faces = (shape.regular_faces + shape.n_points * np.arange(len(angles))[:, None, None]).reshape(-1, 3)
        piece = pyvista.PolyData.from_regular_faces(to_cartesian(places, angles).reshape(-1, 3), faces)
        piece.point_data["load"] = np.repeat(loads, shape.n_points)
        piece.point_data["bearing"] = np.full(piece.n_points, names.index(name))
        pieces.append(piece)
    return pyvista.merge(pieces, merge_points=False) if pieces else None
