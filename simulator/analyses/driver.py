"""Runs the analyses that a case asks for, and gathers their keys into one result."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import meshio

from simulator.analyses.base import WHOLE, Analysis, Run, Scope
from simulator.analyses.duty_cycle import DutyCycle
from simulator.analyses.dynamics import Dynamics
from simulator.analyses.mounted import Mounted
from simulator.analyses.no_solution import telling_warnings
from simulator.analyses.single_bearing import SingleBearing
from simulator.analyses.start_dependence import StartDependence
from simulator.analyses.steady import Steady
from simulator.analyses.transient import Transient
from simulator.case.model import CaseData
from simulator.geometry.checked_case import CheckedCase
from simulator.geometry.layout import Layout
from simulator.json_values import json_ready
from simulator.results.checks import check_models
from simulator.results.checks.requirements import check_requirement
from simulator.results.checks.verdicts import RANK, Check
from simulator.results.checks.weight import check_weight
from simulator.results.folder import PROGRAM
from simulator.results.requirements import Required, resolve_requirements
from simulator.results.schema.conform import conformed
from simulator.results.schema.top import Results
from simulator.reuse import Reuse
from simulator.version import FORMAT, __version__

logger = logging.getLogger(__name__)

# In the order in which they run: those that find the machine's states, then those that start from them.
STATES: tuple[Analysis, ...] = (Mounted(), Steady(), StartDependence(), DutyCycle(), Transient(), SingleBearing())
ANALYSES = (*STATES, Dynamics())


class Solved(NamedTuple):
    """The contents of `results.json`, and what makes each field file."""

    values: dict[str, Any]
    frames: dict[str, Callable[[], meshio.Mesh]]


def solve_case(
    checked: CheckedCase,
    progress: Callable[[float], None] = lambda _: None,
    reuse: Reuse | None = None,
    scope: Scope = WHOLE,
) -> Solved:
    """Solves a case.

    Parameters
    ----------
    checked
        The case.
    progress
        Is called with the share that is done.
    reuse, scope
        For a study: what it keeps of the variant before, and which results it can do without. Those that a
        requirement names are found all the same.
    """
    case = checked.case
    results: Results = {"format": FORMAT, "title": case.title, "program": PROGRAM, "version": __version__}
    if case.title_block:
        given = case.title_block.get
        results["title_block"] = {
            "project": given("project"),
            "author": given("author"),
            "revision": given("revision"),
            "date": given("date"),
        }
    required = resolve_requirements(case)
    with telling_warnings(case):
        run = Run(checked, reuse or Reuse(), _widened(scope, case, required), progress)
        run_analyses(run, ANALYSES)
    values = conformed(results | run.results | _closing(run, checked.layout))
    verdicts = [json_ready(check_requirement(own, values).describe()) for own in required]
    values["checks"] = sorted([*verdicts, *values["checks"]], key=lambda check: -RANK[check["status"]])
    return Solved(values, run.frames)


def _widened(scope: Scope, case: CaseData, required: list[Required]) -> Scope:
    """So that a requirement has the same verdict in a study as in a run of its own."""
    roots = {key.partition(".")[0] for own in required for key in (own.result, *own.elsewhere)}
    if "mounted" in roots:
        scope = replace(scope, mounted=True)
    if case.is_transient and roots - {"as_made", "mounted"}:
        scope = replace(scope, every_instant=True)
    return replace(scope, details_and_history=True) if "history" in roots else scope


def run_analyses(run: Run, analyses: Iterable[Analysis]) -> None:
    """Those that apply. Their keys are left in `run.results`."""
    for analysis in analyses:
        if analysis.applies_to(run.case):
            logger.info("analysis: %s", type(analysis).__name__)
            run.results |= analysis.solve(run)


def _closing(run: Run, layout: Layout | None) -> Results:
    """The keys that all analyses add to."""
    case, statistics = run.case, run.model.statistics()
    on_input = [Check("input", problem.key, "warning", None, None, problem.message) for problem in case.warnings]
    on_input += check_weight(case, layout, run.operating) if layout and run.operating else ()
    checks = [*on_input, *check_models(run.recorder.case, run.model.heating), *run.checks]
    shown = run.recorder.shown() if run.operating else None
    results: Results = {
        "checks": [check.describe() for check in sorted(checks, key=lambda check: -RANK[check.status])],
        "estimates": [
            {"key": own.key, "value": own.value, "unit": own.unit, "basis": own.basis}
            for own in (*case.estimates, *statistics.assumptions, *run.estimates)
        ],
        "solver": {
            "thermal_unknowns": statistics.thermal_unknowns,
            "elastic_unknowns": statistics.elastic_unknowns,
            "mesh_size_mm": run.machine.mesh.size if layout else None,
            "steps": run.steps,
            "harmonics": len(shown.around.stress) - 1 if shown else 0,
        },
    }
    if layout:
        results["fields"] = {
            "bodies": list(layout.parts),
            "frames": [{"name": name, "time_s": time} for name, time in run.frame_times.items()],
            "others": [name for name in run.frames if name not in ("mounted", "operating", *run.frame_times)],
            "sides": {name: layout.assembly.sides[name] for name in layout.parts},
        }
    if case.source.files:
        results["files"] = list(case.source.files)
    return results
