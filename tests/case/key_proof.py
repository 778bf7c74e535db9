"""Changes each key of the schema in each form of case, and tells what came of it.

A change must alter the result, be refused, or get the warning that it has no effect; and after that warning the result
must be the same. `python -m benchmarks.key_effects` solves all of them, and records the outcomes in `key_effects.csv`.
"""

import copy
import csv
import json
import math
import zlib
from pathlib import Path
from typing import get_args

import meshio
import numpy as np

from simulator.analyses.driver import solve_case
from simulator.analyses.uncertainty.bands import with_uncertainty
from simulator.case.schema import (
    bearings,
    bodies,
    boundary_conditions,
    dynamics,
    fatigue,
    loads,
    materials,
    plane,
    requirements,
    rotor,
    running,
)
from simulator.case.schema.base import Table
from simulator.case.source import CaseSource
from simulator.errors import InputError, NoSolutionError
from simulator.geometry.checked_case import check_case
from simulator.geometry.idle_keys import NO_EFFECT
from simulator.reuse import Reuse
from tests.case.drawings import write_hubs
from tests.case.key_trials import FORMS
from tests.geometry.meshes import grid
from tests.solids import revolved, saved

RECORD = Path(__file__).with_name("key_effects.csv")
CHANGES, WARNS, REFUSED = SOUND = ("changes", "warns", "refused")
SILENT, FALSE_ALARM = "SILENT", "FALSE ALARM"
# These come from the law "contact" whichever law makes the heat. A key that moves nothing else deserves its warning.
ASIDES = {"skidding_margin", "gyroscopic_margin"}

ROOTS = {
    "operation": running.Operation,
    "analysis": running.AnalysisTable,
    "factors": running.FactorsTable,
    "lubricant": running.LubricantTable,
    "shaft": bodies.Shape,
    "housing": plane.PlaneTable,
    "duty": loads.Duty,
    "dynamics": dynamics.DynamicsTable,
    "materials": materials.MaterialTable,
    "bodies": bodies.BodyTable,
    "bearings": bearings.BearingTable,
    "preloads": bearings.PreloadTable,
    "probes": boundary_conditions.Probe,
    "loads": loads.Load,
    "masses": rotor.Mass,
    "springs": rotor.LinearSupport,
    "thermal": boundary_conditions.Thermal,
    "pressures": boundary_conditions.Pressure,
    "supports": boundary_conditions.Support,
    "fatigue": fatigue.FatigueTable,
    "requirements": requirements.Requirement,
}


def _tables_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return [annotation]
    return [table for part in get_args(annotation) for table in _tables_in(part)]


def _fields(model):
    """By key: its name in the schema, and the tables within it. A further body has the keys of any `Shape`."""
    for name, field in model.model_fields.items():
        owner = bodies.Shape if issubclass(model, bodies.Shape) and name in bodies.Shape.model_fields else model
        yield field.alias or name, (f"{owner.__name__}.{field.alias or name}", _tables_in(field.annotation))


def schema_keys():
    """All of them, as "Thermal.flux"."""
    keys, pending = set(), list(ROOTS.values())
    for model in pending:
        for _, (name, within) in _fields(model):
            keys.add(name)
            pending += [table for table in within if table not in pending]
    return keys


def schema_key(dotted):
    """Which of those a dotted key sets."""
    root, *steps = dotted.split(".")
    name, within = root, [ROOTS[root]] if steps else []
    for step in steps:
        name, within = dict(_fields(within[0])).get(step, (name, within))
    return name


def title(trial):
    """Changes with anything in the trial, so that an edited one counts as new."""
    digest = zlib.crc32(json.dumps([trial.value, trial.given], sort_keys=True).encode())
    return f"{trial.key} {digest:08x}"


def recorded():
    """The outcome in each form, by the title of each trial."""
    with RECORD.open(encoding="utf-8") as file:
        return {row.pop("trial"): row for row in csv.DictReader(line for line in file if not line.startswith("#"))}


def _write_meshes(folder):
    """A hub on the shaft, whose inner half is region 1; the plane housing; and an oval solid."""
    hub = np.linspace(10, 18, 3), np.linspace(-12, -4, 3)
    for name, (across, along) in {
        "hub": hub,
        "hub-cm": (hub[0] / 10, hub[1] / 10),
        "wide-hub": (np.linspace(10, 22, 3), hub[1]),
        "block": (np.linspace(-42, 42, 3), np.linspace(-35, 35, 3)),
    }.items():
        points, quads, *_ = grid(across, along)
        meshio.write(folder / f"{name}.vtu", meshio.Mesh(points, [("quad", quads)], cell_data={"g": [[1, 1, 2, 2]]}))
    for name, outer in (("box", 35), ("wide-box", 40)):
        points, cells = revolved([23.5, outer], [15, 29], 8)
        saved(folder / f"{name}.vtu", points * [1.2, 1, 1], cells)


def _are_nested(one, other):
    return f"{one}.".startswith(f"{other}.") or f"{other}.".startswith(f"{one}.")


def _is_same(one, two):
    if isinstance(one, dict) and isinstance(two, dict):
        return one.keys() == two.keys() and all(_is_same(one[key], two[key]) for key in one.keys() - ASIDES)
    if isinstance(one, list) and isinstance(two, list):
        return len(one) == len(two) and all(map(_is_same, one, two))
    if isinstance(one, float) and isinstance(two, float):
        return math.isclose(one, two, rel_tol=1e-6, abs_tol=1e-6)
    return one == two


class Prover:
    """Tries changes in one form of case. It writes the meshes that they name into `folder`."""

    def __init__(self, form, folder):
        _write_meshes(folder)
        write_hubs(folder)
        self._source = CaseSource({"format": 1, **copy.deepcopy(FORMS[form])}, folder=folder)
        self._reuse, self._before = Reuse(), {}
        self.refusal = None  # the latest

    def _checked(self, changes):
        try:
            return check_case(self._source.changed(changes), self._reuse)
        except InputError as error:
            self.refusal = error
            return None

    def _result(self, checked, is_uncertain):
        """Without what merely repeats the input: the estimates, and the warnings on it."""
        try:
            values = checked and solve_case(checked, reuse=self._reuse).values
            if checked and is_uncertain:
                values = with_uncertainty(checked, values, self._reuse, lambda _: None)
        except (InputError, NoSolutionError) as error:
            self.refusal = error
            return None
        return values and values | {"estimates": [], "checks": [c for c in values["checks"] if c["id"] != "input"]}

    def _changed(self, trial):
        """The case with the change, and whether it is told that this key, or one above or within it, has no effect."""
        checked = self._checked({**(trial.given or {}), trial.key: trial.value})
        warnings = checked.case.warnings if checked else ()
        return checked, any(_are_nested(trial.key, w.key) and NO_EFFECT in w.message for w in warnings)

    def is_warned(self, trial):
        """Needs no solving."""
        return self._changed(trial)[1]

    def outcome(self, trial):
        checked, is_warned = self._changed(trial)
        is_uncertain = trial.key.startswith("factors.ranges")
        after = self._result(checked, is_uncertain)
        if after is None:
            return REFUSED
        context = json.dumps([trial.given, is_uncertain])
        if context not in self._before:
            self._before[context] = self._result(self._checked(trial.given or {}), is_uncertain)
        if _is_same(self._before[context], after):
            return WARNS if is_warned else SILENT
        return FALSE_ALARM if is_warned else CHANGES
