"""What the viewer is to show, read from the user's words and checked before any window opens."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from simulator.case.findings import advice
from simulator.errors import InputError, Problem
from simulator.io import units
from simulator.results.frame_names import AROUND, PLANE, SOLID
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.scales import QUANTITIES
from simulator.views.solid_field import SolidField

CUTAWAY, SECTION, ELEMENTS = "cutaway", "section", "elements"
THERMAL = ("temperature", "heat_flux")
PLANE_FIELDS = ("von_mises", "max_principal", "stress_xx", "stress_yy", "stress_xy", "displacement")
SOLID_FIELDS = (
    *("temperature", "displacement", "displacement_x", "displacement_y", "displacement_z"),
    *("von_mises", "max_principal", "min_principal", "stress_rr", "stress_hoop"),
    *(f"stress_{pair}" for pair in ("xx", "yy", "zz", "xy", "xz", "yz")),
)
CARTESIAN = {"displacement_x", "displacement_y", "stress_xx", "stress_yy", "stress_xy", "stress_xz", "stress_yz"}
UPRIGHT = 90.0  # degrees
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
    ranges: dict[str, tuple[float, float]]  # the user's ends of the colour scale, by field
    housing: str | None = None  # the one that the view `plane` or `solid` is of
    in_space: bool = True  # whether the last instant shows its variation round the axis

    @property
    def times(self) -> list[float]:
        """Of a transient's frames."""
        return [frame["time_s"] for frame in self.result["fields"]["frames"]]

    @property
    def frames(self) -> list[str]:
        """All that the slider reaches."""
        if self.view in (PLANE, SOLID):
            return [self.fields.planes[self.plane] if self.view == PLANE else self.fields.operating]
        if self.mounted:
            return ["mounted"]
        names = [frame["name"] for frame in self.result["fields"]["frames"]]
        return [*names[:-1], self.fields.operating if self.in_space else "operating"]

    @property
    def frame(self) -> str:
        return self.frames[min(self.instant, len(self.frames) - 1)]

    @property
    def views(self) -> list[str]:
        return list(dict.fromkeys(view for view, _ in self.stops))

    @property
    def stops(self) -> list[tuple[str, str | None]]:
        """Each view, with each housing that it can be of."""
        planes, solids = ((PLANE, name) for name in self.fields.planes), ((SOLID, name) for name in self.fields.solids)
        return [(CUTAWAY, None), (SECTION, None), *planes, *solids]

    @property
    def plane(self) -> str:
        """The housing that the plane view is of."""
        return self.housing or next(name for name in self.fields.planes if name not in self.hidden)

    @cached_property
    def every_solid(self) -> dict[str, SolidField]:
        return {name: SolidField(self.fields.mesh(frame)) for name, frame in self.fields.solids.items()}

    def solids_in(self, frame: str) -> dict[str, SolidField]:
        """Those that are shown as they are. Their fields are kept for the operating state alone."""
        if self.view == SOLID and self.housing:
            return {self.housing: self.every_solid[self.housing]}
        if self.view == PLANE or (self.view != SOLID and (frame != self.fields.operating or not self.in_space)):
            return {}
        return {name: solid for name, solid in self.every_solid.items() if name not in self.hidden}

    @property
    def solids(self) -> dict[str, SolidField]:
        return self.solids_in(self.frame)

    @property
    def means(self) -> list[str]:
        """The solids in whose place their means round the axis are shown."""
        return [name for name in self.fields.solids if self.fields.bodies.index(name) in self.bodies]

    @property
    def groups(self) -> list[str]:
        """What can be hidden. A bearing's rings and elements go together."""
        groups = list(dict.fromkeys(name.partition(".")[0] for name in self.fields.bodies))
        return groups + ([ELEMENTS] if self.result["as_made"] else [])

    def bodies_in(self, frame: str) -> list[int]:
        """Those that are shown revolved. The ring that stands in for a plane housing has only its temperatures."""
        if self.view in (PLANE, SOLID):
            return []
        hidden = {*self.hidden, *self.solids_in(frame), *(() if self.field in THERMAL else self.fields.planes)}
        return self._without(hidden)

    def _without(self, hidden: set[str]) -> list[int]:
        return [n for n, name in enumerate(self.fields.bodies) if not {name, name.partition(".")[0]} & hidden]

    @property
    def bodies(self) -> list[int]:
        return self.bodies_in(self.frame)

    @property
    def is_empty(self) -> bool:
        """Whether all that the view could show is hidden."""
        if self.view in (PLANE, SOLID):
            own = self.fields.planes if self.view == PLANE else self.fields.solids
            return self.hidden >= ({self.housing} if self.housing else own.keys())
        return not (self.bodies or self.solids)

    def field_names(self, view: str) -> list[str]:
        if view in (PLANE, SOLID):
            return list(PLANE_FIELDS if view == PLANE else SOLID_FIELDS)
        absent = set(CARTESIAN)
        absent |= set() if AROUND in self.fields.others else {"stress_rt", "stress_tz"}
        absent |= set() if "heat_flux_W_per_m2" in self.fields.mesh("operating").point_data else {"heat_flux"}
        shown = {self.fields.bodies[number] for number in self._without(self.hidden)}
        absent |= {"heat_flux"} if shown and shown <= self.fields.solids.keys() else set()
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
    housing: str | None = None,
    range: Iterable[float] | None = None,
) -> Choices:
    """Raises all that is wrong at once."""
    fields, hidden = Revolved(result), {hide} if isinstance(hide, str) else set(hide)
    last, problems = max(len(result["fields"]["frames"]) - 1, 0), list[Problem]()
    # A casting stands on its feet, and is easiest to know when it is seen upright and from above.
    cut = angle if angle is not None else UPRIGHT if fields.solids else _loaded_side(result)
    choices = Choices(result, fields, _plain(field or ""), CUTAWAY, last, mounted, cut, 0.0, edges, hidden, {})
    problems += _choose_view(choices, view, housing, is_operating=not mounted and time is None)
    names = choices.field_names(choices.view)
    choices.field = choices.field if field else names[0]
    if angle is None and not fields.planes:
        # Through the housing's worst place, if that is what is looked for.
        name = next((name for name in fields.solids if name not in hidden), "housing")
        body, measure = result["operating"]["bodies"].get(name, {}), choices.field.removeprefix("max_")
        if body.get(f"max_{measure}_angle_deg") is not None and not body[f"max_{measure}_is_singular"]:
            choices.angle = body[f"max_{measure}_angle_deg"]
    if choices.field not in names:
        where = f" in the view {choices.view}" if fields.stand_ins else ""
        problems.append(Problem("--field", f'there is no field "{field}"{where}; the choices are {", ".join(names)}'))
    for name in sorted(hidden - {*choices.groups, *fields.bodies}):
        problems.append(Problem("--hide", f'there is no body "{name}"; {advice(name, choices.groups)}'))
    if choices.is_empty:
        problems.append(Problem("--hide", "that leaves no body to show"))
    if not math.isfinite(cut):
        problems.append(Problem("--angle", "give an angle in degrees, such as 90"))
    readers = ("--time", time, _read_time), ("--deform", deform, _read_factor), ("--range", range, _read_range)
    for key, value, read in readers:
        try:
            if value is not None:
                read(choices, value)
        except ValueError as error:
            problems.append(Problem(key, str(error)))
    if problems:
        raise InputError(problems)
    return choices


def _choose_view(choices: Choices, view: str | None, housing: str | None, is_operating: bool) -> list[Problem]:
    """By default that in which the field can be seen on a housing that is not round."""
    fields, own = choices.fields, {name: kind for kind, name in choices.stops if name}
    if housing is not None and housing not in own:
        known = advice(housing, own) if own else "these results have none"
        return [Problem("--housing", f'there is no plane or solid housing "{housing}"; {known}')]
    if housing is not None and view and view != own[housing]:
        return [Problem("--housing", f"shows that housing alone, in the view {own[housing]}; leave --view out")]
    if view and view not in choices.views:
        return [Problem("--view", f'these results have no view "{view}"; they have {", ".join(choices.views)}')]
    usual = CUTAWAY
    if is_operating and fields.solids:
        usual = SOLID if choices.field in CARTESIAN else CUTAWAY
    elif is_operating and fields.planes.keys() - choices.hidden and choices.field in PLANE_FIELDS:
        usual = PLANE
    choices.view, choices.housing = view or own.get(housing or "", usual), housing
    if choices.view in (PLANE, SOLID) and not is_operating:
        message = f"a {choices.view} housing is kept for the operating state only"
        return [Problem("--view" if view else "--housing", message)]
    return []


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


def _read_range(choices: Choices, value: Any) -> None:
    try:
        low, high = map(float, () if isinstance(value, str) else value)
    except (TypeError, ValueError):
        low = high = math.nan
    if not (max(abs(low), abs(high)) < 1e15 and high - low > 1e-6 * max(abs(low), abs(high), 1e-3)):
        raise ValueError("give two numbers in the field's unit, the lower one first, such as 20 60")
    choices.ranges[choices.field] = low, high


def _read_factor(choices: Choices, value: Any) -> None:
    try:
        choices.deform = None if value == "auto" else float(value)
    except ValueError:
        choices.deform = math.nan
    if not 0 <= (choices.deform or 0) <= 1e9:
        raise ValueError(f'"{value}" is not a factor; give a number such as 500, or auto')
