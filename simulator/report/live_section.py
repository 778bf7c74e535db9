"""What the live section shows: the mesh and the fields of a result, packed small. `live_section.js` draws them."""

import base64
import math
import zlib
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import matplotlib
import numpy as np

from simulator.arrays import Array, Mask
from simulator.case.model import CaseData
from simulator.geometry.rings import element_sections
from simulator.io.wording import duration
from simulator.results.frame_names import AROUND
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.scales import ABOVE, BELOW, QUANTITIES, Quantity, levels_between, node_areas, scale_ends
from simulator.views.triangles import Triangles
from simulator.views.words import operating_point, printable

MOST_VALUES = 250_000  # nodes times instants; beyond that some instants are left out, to keep the page small
BANDS, BANDS_OVER_TIME, SHADES = 16, 32, 64  # one instant of many has only a part of their scale
FINEST = 3  # decimals
READERS: dict[str, Callable[[Mapping[str, Array]], Array]] = {
    "temperature": lambda data: data["temperature_C"],
    "von_mises": lambda data: data["von_mises_MPa"],
    "max_principal": lambda data: data["max_principal_MPa"],
    "stress_hoop": lambda data: data["stress_hoop_MPa"],
    "displacement_r": lambda data: data["displacement_um"][:, 0],
    "displacement_z": lambda data: data["displacement_um"][:, 2],
}
# Of one such housing, and of several.
STAND_INS = {
    "solid": ("is a solid", "are solids"),
    "plane": ("is a plane housing", "are plane housings"),
}
SHOWN_AS = {
    "solid": "only what goes round the axis, with the solid's means round the axis. The true shape and its peaks are "
    "in the chapters Temperature and Stress.",
    "plane": "the ring of equal area that gives its temperatures.",
}
CORNERS = "A peak at a sharp corner or the edge of a contact grows with a finer mesh."


class Instant(NamedTuple):
    frame: str
    words: str


def live_section(result: ResultData, case: CaseData) -> dict[str, Any] | None:
    """As JSON holds it. None for a single bearing, which has no fields."""
    if not result["fields"]:
        return None
    fields = Revolved(result)
    mesh, kinds = fields.mesh("operating"), case.housing_kinds
    instants, left_out = _instants(result, max(1, MOST_VALUES // len(fields.r)))
    frames = [fields.mesh(instant.frame).point_data for instant in instants]
    areas = node_areas(mesh.points, Triangles(mesh).flat)
    is_uneven = AROUND in fields.others or not case.is_even
    shown = []
    for name, read in READERS.items():
        blank = [] if name == "temperature" else [body for body, kind in kinds.items() if kind == "plane"]
        field = _field(name, np.array([read(frame) for frame in frames]), areas, fields, blank)
        if is_uneven and name != "temperature":
            field["label"] += ", mean round the axis"
            field["note"] = f"A mean leaves out bending, and the load of single elements. {field['note']}".strip()
        shown.append(field)
    if AROUND in fields.others:
        shown.insert(1, _greatest_stress(fields, areas, list(kinds)))
    return {
        "z": _packed(fields.z.astype("<f4")),
        "r": _packed(fields.r.astype("<f4")),
        "cells": _packed(mesh.cells_dict["triangle6"].astype("<u4")),
        "bodyOfCell": _packed(mesh.cell_data["body"][0].astype("<u2")),
        "bodies": [{"name": printable(name), "standIn": name in kinds} for name in fields.bodies],
        "bearings": [
            {
                "name": printable(name, 30),
                "z": mounted.z,
                "r": mounted.bearing.outer / 2,
                "elements": [
                    np.round(section.exterior.coords, 3).tolist()
                    for section in element_sections(mounted.bearing, mounted.z)
                ],
            }
            for name, mounted in case.bearings.items()
        ],
        "instants": [instant.words for instant in instants],
        "fields": shown,
        "above": ABOVE,
        "below": BELOW,
        "notes": [*_stand_in_notes(kinds), *left_out],
    }


def _stand_in_notes(kinds: Mapping[str, str]) -> Iterator[str]:
    for kind in dict.fromkeys(kinds.values()):
        names = [printable(f'"{name}"') for name in kinds if kinds[name] == kind]
        one, several = STAND_INS[kind]
        what, which = (several, "each") if names[1:] else (one, "it")
        yield f"{' and '.join(names)} {what}. Hatched is a stand-in for {which}: {SHOWN_AS[kind]}"


def _instants(result: ResultData, most: int) -> tuple[list[Instant], list[str]]:
    """They end with the operating state. Also a note, if some of those that were kept are left out."""
    end = result["history"]["time_s"][-1] if result["history"] else math.inf
    course = [own for own in result["fields"]["frames"] if own["time_s"] < end]
    earlier = [Instant(own["name"], f"After {duration(own['time_s'])}") for own in course]
    earlier.insert(0, Instant("mounted", "Mounted, at rest and cold"))
    kept = [earlier[index] for index in np.linspace(0, len(earlier), min(most - 1, len(earlier)), False, dtype=int)]
    note = f"Of {len(earlier) + 1} states, {len(kept) + 1} are here; bearingsim view shows all."
    return [*kept, Instant("operating", operating_point(result))], [note] if len(kept) < len(earlier) else []


def _greatest_stress(fields: Revolved, areas: Array, stand_ins: list[str]) -> dict[str, Any]:
    """Of the operating state alone."""
    angles, every = fields.angles(AROUND), np.arange(len(fields.r))
    batches = np.array_split(every, 1 + len(every) // 200)
    values = np.concatenate([fields.values("von_mises", AROUND, nodes, angles).max(axis=0) for nodes in batches])
    field = _field("von_mises", values[None], areas, fields, stand_ins)
    return field | {"name": "greatest_von_mises", "label": f"{field['label']}, greatest round the axis"}


def _field(name: str, values: Array, areas: Array, fields: Revolved, blank: list[str]) -> dict[str, Any]:
    """`values` is (instants, nodes), and means nothing in the bodies that are `blank`.

    The mounted state has a scale of its own. All others share one, so that their colours can be compared.
    """
    quantity, numbers = QUANTITIES[name], [fields.bodies.index(body) for body in blank]
    counts: Mask = ~np.isin(fields.body_of, numbers)
    counts = counts if counts.any() else ~counts
    own = values[:, counts].astype(float)
    parts = (own[:1], own[1:]) if len(own) > 1 else (own,)
    decimals, least, codes = _quantised(np.where(counts, values, own.min()))
    shades = matplotlib.colormaps[quantity.colours](np.linspace(0, 1, SHADES), bytes=True)
    return {
        "name": name,
        "label": quantity.label,
        "unit": quantity.unit,
        "note": CORNERS if quantity.unit == "MPa" else "",
        "blank": numbers,
        "scales": [_scale(quantity, part, areas[counts], fields.on_rings[counts]) for part in parts],
        "shades": shades[:, :3].tolist(),
        "decimals": decimals,
        "least": least,
        "changes": _packed(codes),
    }


def _scale(quantity: Quantity, values: Array, areas: Array, rings: Mask) -> dict[str, Any]:
    """The instants that reach farthest set it."""
    extremes = {len(values) - 1, int(values.max(axis=1).argmax()), int(values.min(axis=1).argmin())}
    ends = np.array([scale_ends(quantity, values[index], areas, rings) for index in extremes])
    levels = levels_between(
        quantity, ends[:, 0].min(), ends[:, 1].max(), BANDS if len(values) == 1 else BANDS_OVER_TIME
    )
    return {"ends": levels[[0, -1]].round(9).tolist(), "bands": len(levels) - 1}


def _quantised(values: Array) -> tuple[int, int, Array]:
    """To one part in 1,000 to 10,000 of their range, in steps of a power of ten.

    Returns
    -------
    decimals, least
        A value is (least + its code) / 10^decimals.
    changes
        Of the codes, from one instant to the next and then from one node to the next. They are small and so pack
        well; those below zero are folded in between the others, as 0, -1, 1, -2, ...
    """
    decimals = min(FINEST, 3 - math.floor(math.log10(max(float(np.ptp(values)), 1e-9))))
    codes = np.rint(values * 10.0**decimals).astype(np.int64)
    least = int(codes.min())
    changes = np.diff(np.diff(codes - least, axis=0, prepend=0), axis=1, prepend=0)
    return decimals, least, np.where(changes < 0, -2 * changes - 1, 2 * changes).astype("<u2")


def _packed(array: Array) -> str:
    """The first bytes of all its numbers, then the second, and so on: deflated, in base 64."""
    planes = np.ascontiguousarray(array).view(np.uint8).reshape(-1, array.itemsize).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 1)).decode("ascii")
