"""A duty cycle: steps of speed and load, from the case or from a CSV file, as programs in time."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from simulator.arrays import Array
from simulator.case.findings import Findings
from simulator.case.model import PointLoad
from simulator.case.program import Program
from simulator.case.schema.loads import Duty
from simulator.case.table_files import note_columns, warning_of
from simulator.errors import InputError, Problem
from simulator.io import units
from simulator.io.csv.columns import read_columns

FORCES, MOMENTS = ("force_x", "force_y", "force_z"), ("moment_x", "moment_y")
COLUMNS = {
    "time": units.TIME,
    "duration": units.DURATION,
    "speed": units.SPEED,
    "force_x|f_x|radial_load|radial_force|radial|fr": units.FORCE,
    "force_y|f_y": units.FORCE,
    "force_z|f_z|axial_load|axial_force|axial|fa": units.FORCE,
    "moment_x|m_x": units.MOMENT,
    "moment_y|m_y": units.MOMENT,
    "load_factor": units.RATIO,
    "ambient": units.TEMPERATURE,
}
NAME = "name|step_name|step|label"

MOST_STEPS = 20_000  # in a transient, with the cycle's repeats


def read_steps(path: Path, findings: Findings) -> list[dict[str, Any]]:
    """The rows of a file as raw steps. With `time`, a row lasts until the next, and the last as long as that."""
    read = read_columns(path, {}, COLUMNS, warning_of(path, "duty.steps", findings), words=(NAME,))
    columns = dict(read.values)
    if ("time" in columns) == ("duration" in columns):
        raise InputError([Problem("", "give one column of time (when each step begins) or of duration")], path)
    note_columns(read, path, "duty.steps", (*COLUMNS, NAME), findings)
    if "time" in columns:
        spans = np.diff(columns["time"])
        if not spans.size or spans.min() <= 0:
            message = 'time must rise from row to row; if it is how long each step lasts, head it "duration"'
            raise InputError([Problem("", message)], path)
        columns["duration"] = np.append(spans, spans[-1])
        if spans[-1] > 0.02 * spans.sum():
            message = f"each row of {path.name} lasts until the next, and the last is given {spans[-1]:g} s"
            findings.warn("duty.steps", f'{message}; a column "duration" in place of "time" leaves no doubt')
    values, none = {name: column.tolist() for name, column in columns.items()}, [0.0] * len(columns["duration"])
    table: dict[str, Any] = {
        name: values[name] for name in ("duration", "speed", "load_factor", "ambient") if name in values
    }
    for name, parts in (("force", FORCES), ("moment", MOMENTS)):
        if values.keys() & parts:
            table[name] = [list(row) for row in zip(*(values.get(part, none) for part in parts), strict=True)]
    steps = [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    for step, name in zip(steps, read.words.get("name", ()), strict=False):
        if name:
            step["name"] = name
    return steps


class Cycle:
    """The steps, repeated until a transient's `duration`."""

    def __init__(self, table: Duty, duration: float | None, findings: Findings) -> None:
        self._table, self._findings = table, findings
        self._speeds = [step.speed or 0.0 for step in table.steps]
        spans = np.array([step.duration for step in table.steps])
        self.once: Array = np.append(0.0, np.cumsum(spans))
        self._repeats = math.ceil((duration or 0.0) / self.once[-1] - 1e-9) or 1
        if self._repeats * len(spans) > MOST_STEPS:
            message = f"holds {self._repeats * len(spans):,} steps of the duty cycle; the limit is {MOST_STEPS:,}"
            findings.error("analysis.duration", message)
            self._repeats = 1
        self._edges = np.append(0.0, np.cumsum(np.tile(spans, self._repeats)))

    def _program(self, levels: Any) -> Program:
        return Program.stepped(self._edges, np.tile(levels, self._repeats))

    def speed(self, usual: Program) -> Program:
        """A step that gives no speed runs at `operation.speed`."""
        self._speeds = [usual.at(0.0) if step.speed is None else step.speed for step in self._table.steps]
        if usual.varies:
            self._findings.error(
                "operation.speed", "cannot change with time beside a duty cycle; give each step its own"
            )
        return self._program(self._speeds)

    def ambient(self, usual: float) -> Program:
        """A step that gives none is at `operation.ambient`."""
        levels = [step.ambient for step in self._table.steps]
        if all(level is None for level in levels):
            return Program.constant(usual)
        return self._program([usual if level is None else level for level in levels])

    @property
    def names(self) -> tuple[str | None, ...]:
        return tuple(step.name for step in self._table.steps)

    def _scaled(self, load: PointLoad) -> list[PointLoad]:
        """Teeth still part and a belt still pulls under a reversed torque, so a drive in reverse is another load."""
        if any(load.unbalance):  # it belongs to the rotor, whatever work that does
            return [load]
        factors = np.array([step.load_factor for step in self._table.steps])
        if load.in_reverse is None or factors.min() >= 0:
            return [replace(load, scale=self._program(factors))]
        senses = ((load.in_reverse, np.maximum(-factors, 0.0)), (load, np.maximum(factors, 0.0)))
        return [replace(own, scale=self._program(levels)) for own, levels in senses if levels.any()]

    def _question_reversals(self) -> None:
        """A torque takes its sense from the highest speed. Running the other way may, or may not, reverse it."""
        fastest = max(self._speeds, key=abs)
        for number, (step, speed) in enumerate(zip(self._table.steps, self._speeds, strict=True)):
            if speed * fastest < 0 and "load_factor" not in step.model_fields_set:
                message = "turns the other way under the same torque, so the power flows back, as in a hoist that "
                message += "lowers; give it load_factor = -1 if it is driven in reverse, or 1 if that is meant"
                self._findings.warn(f"duty.steps.{number}", message)
                return

    def loads(self, standing: list[PointLoad], single_bearing: bool) -> list[PointLoad]:
        """The case's loads times each step's factor, and the steps' own. A single bearing needs no z."""
        steps, z = self._table.steps, math.nan if single_bearing and self._table.z is None else self._table.z
        loads = [scaled for load in standing for scaled in self._scaled(load)]
        if any(load.torque for load in standing):
            self._question_reversals()
        components = np.array([[*step.force, *step.moment] for step in steps])
        if z is None and components.any():
            self._findings.error("duty.z", "this key is required, but missing; give where the steps' loads act")
        for (x, y, axial, about_x, about_y), levels in zip(np.eye(5).tolist(), components.T, strict=True):
            if z is not None and levels.any():
                loads.append(PointLoad("duty", z, (x, y, axial), (about_x, about_y), self._program(levels)))
        return loads
