"""What the viewer is to show, read from the user's words and checked before any window opens."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from simulator.case.findings import advice
from simulator.errors import InputError, Problem
from simulator.io import units
from simulator.results.result_data import ResultData
from simulator.results.revolved import AROUND, PLANE, Revolved
from simulator.views.scales import QUANTITIES

CUTAWAY, SECTION, ELEMENTS = "cutaway", "section", "elements"
THERMAL = ("temperature", "heat_flux")
PLANE_FIELDS = ("von_mises", "max_principal", "stress_xx", "stress_yy", "stress_xy", "displacement")
SUFFIXES = ("_c", "_um", "_mpa", "_w_per_m2")  # of the arrays in the VTU files


@dataclass
class Choices:
    """The viewer's keys change these."""

    result: ResultData
    fields: Revolved
    field: str
    view: str
    instant: int  # among `times`
    mounted: bool
    angle: float  # of the cut, in degrees
    deform: float | None  # None: as much as shows well
    edges: bool
    hidden: set[str]
    in_space: bool = True  # whether the last instant shows its variation round the axis

    @property
    def times(self) -> list[float]:
        """Of a transient's frames."""
        return [frame["time_s"] for frame in self.result["fields"]["frames"]]

    @property
    def frames(self) -> list[str]:
        """All that the slider reaches."""
        if self.view == PLANE or self.mounted:
            return [PLANE if self.view == PLANE else "mounted"]
        names = [frame["name"] for frame in self.result["fields"]["frames"]]
        return [*names[:-1], self.fields.operating if self.in_space else "operating"]

    @property
    def frame(self) -> str:
        return self.frames[min(self.instant, len(self.frames) - 1)]

    @property
    def views(self) -> list[str]:
        return [CUTAWAY, SECTION] + ([PLANE] if PLANE in self.fields.others else [])

    @property
    def groups(self) -> list[str]:
        """What can be hidden. A bearing's rings and elements go together."""
        groups = list(dict.fromkeys(name.partition(".")[0] for name in self.fields.bodies))
        return groups + ([ELEMENTS] if self.result["as_made"] else [])

    @property
    def bodies(self) -> list[int]:
        """Those shown. The ring that stands in for a plane housing has its temperatures, but not its stress."""
        hidden = self.hidden | ({"housing"} if PLANE in self.fields.others and self.field not in THERMAL else set())
        return [n for n, name in enumerate(self.fields.bodies) if not {name, name.partition(".")[0]} & hidden]

    def field_names(self, view: str) -> list[str]:
        if view == PLANE:
            return list(PLANE_FIELDS)
        absent = {"stress_xx", "stress_yy", "stress_xy"}
        absent |= set() if AROUND in self.fields.others else {"stress_rt", "stress_tz"}
        absent |= set() if "heat_flux_W_per_m2" in self.fields.mesh("operating").point_data else {"heat_flux"}
        return [name for name in QUANTITIES if name not in absent]

    def go_to(self, time: float) -> None:
        """The stored frame that is nearest."""
        self.instant = int(np.argmin(np.abs(np.subtract(self.times, time))))


def choose(
    result: ResultData,
    field: str | None = None,
    *,
    view: str | None = None,
    time: float | str | None = None,
    mounted: bool = False,
    angle: float | None = None,
    deform: float | str | None = None,
    edges: bool = False,
    hide: Iterable[str] = (),
) -> Choices:
    """Raises all that is wrong at once."""
    fields, hidden = Revolved(result), {hide} if isinstance(hide, str) else set(hide)
    last, problems = max(len(result["fields"]["frames"]) - 1, 0), list[Problem]()
    cut = _loaded_side(result) if angle is None else angle
    choices = Choices(result, fields, _plain(field or ""), view or "", last, mounted, cut, 0.0, edges, hidden)
    if not view:
        in_plane = PLANE in choices.views and choices.field in PLANE_FIELDS and not mounted and time is None
        choices.view = PLANE if in_plane else CUTAWAY
    elif view not in choices.views:
        problems.append(Problem("--view", f'these results have no view "{view}"; they have {", ".join(choices.views)}'))
    elif view == PLANE and (mounted or time is not None):
        problems.append(Problem("--view", "a plane housing is kept for the operating state only"))
    names = choices.field_names(choices.view)
    choices.field = choices.field if field else names[0]
    if angle is None and PLANE not in fields.others:
        # Through the housing's worst place, if that is what is looked for.
        housing, measure = result["operating"]["bodies"].get("housing", {}), choices.field.removeprefix("max_")
        if housing.get(f"max_{measure}_angle_deg") is not None and not housing[f"max_{measure}_is_singular"]:
            choices.angle = housing[f"max_{measure}_angle_deg"]
    if choices.field not in names:
        where = f" in the view {choices.view}" if PLANE in choices.views else ""
        problems.append(Problem("--field", f'there is no field "{field}"{where}; the choices are {", ".join(names)}'))
    for name in sorted(hidden - {*choices.groups, *fields.bodies}):
        problems.append(Problem("--hide", f'there is no body "{name}"; {advice(name, choices.groups)}'))
    if not ("housing" not in hidden if choices.view == PLANE else choices.bodies):
        problems.append(Problem("--hide", "that leaves no body to show"))
    if not math.isfinite(cut):
        problems.append(Problem("--angle", "give an angle in degrees, such as 90"))
    for key, value, read in (("--time", time, _read_time), ("--deform", deform, _read_factor)):
        try:
            if value is not None:
                read(choices, value)
        except ValueError as error:
            problems.append(Problem(key, str(error)))
    if problems:
        raise InputError(problems)
    return choices


def choose_mode(result: ResultData, mode: int, **others: Any) -> int:
    """Counted from 0, of one that is counted from 1. The `others` are the options of the fields, as they were given."""
    shapes = (result.get("dynamics") or {}).get("shapes")
    given = [name for name, value in others.items() if value is not None and value is not False and value != ()]
    problems = [Problem(f"--{name}", "is for the fields, and does not go with --mode") for name in given]
    if not shapes:
        problems.append(
            Problem("--mode", "these results have no modes; add a [dynamics] table, and run the case again")
        )
    elif mode not in range(1, len(shapes["modes"]) + 1):
        problems.append(Problem("--mode", f"there is no mode {mode}; these results have 1 to {len(shapes['modes'])}"))
    if problems:
        raise InputError(problems)
    return int(mode) - 1


def _plain(name: str) -> str:
    """A field's name in any spelling, with or without its unit."""
    name = name.strip().lower().replace("-", "_").replace(" ", "_")
    return next((name.removesuffix(suffix) for suffix in SUFFIXES if name.endswith(suffix)), name)


def _loaded_side(result: ResultData) -> float:
    """The direction of the greatest radial load on a bearing, in degrees; without one, +y."""
    loads = (complex(row["load_N"]["x"], row["load_N"]["y"]) for row in result["operating"]["bearings"].values())
    greatest = max(loads, key=abs, default=0j)
    return float(round(np.angle(greatest, deg=True)) % 360) if abs(greatest) > 0.01 else 90.0


def _read_time(choices: Choices, value: Any) -> None:
    if choices.mounted or not choices.times:
        raise ValueError(
            "the mounted state has no time" if choices.mounted else "these results are steady; leave it out"
        )
    time = units.read_quantity(value, units.TIME)
    if not 0 <= time <= choices.times[-1] * (1 + 1e-6):
        raise ValueError(f"{time:g} s is outside the run, which lasts from 0 to {choices.times[-1]:g} s")
    choices.go_to(time)


def _read_factor(choices: Choices, value: Any) -> None:
    try:
        choices.deform = None if value == "auto" else float(value)
    except ValueError:
        choices.deform = math.nan
    if not 0 <= (choices.deform or 0) <= 1e9:
        raise ValueError(f'"{value}" is not a factor; give a number such as 500, or auto')
