"""The result keys of the operating state, whichever analysis has found it."""

from functools import partial
from typing import Any

from simulator.analyses.base import Run
from simulator.results.details import describe_details
from simulator.results.field_files import around_frame, housing_frame
from simulator.results.frame_names import housing_frame_name
from simulator.results.schema.conform import conformed
from simulator.results.schema.top import Results


def operating_results(run: Run) -> Results:
    """`operating`, `fatigue`, `details` and `seizure`, once all is recorded. The run keeps its fields and checks."""
    index, state = run.recorder.greatest("severity")
    run.operating = state
    if run.scope.preview and run.case.regime == "steady" and run.balance:
        run.scope.preview(_known_so_far(run, index))
    described, shown = run.recorder.state_at(index), run.recorder.shown()
    run.keep_fields("operating", state.fields)
    if shown:
        run.frames["around"] = partial(around_frame, run.machine.mesh, shown.around)
    for name, housing in (shown.housings if shown else state.solids).items():
        file = housing_frame_name(list(run.machine.mesh.nodes), name, housing.kind)
        run.frames[file] = partial(housing_frame, housing)
    run.checks += run.recorder.checks()
    results: Results = {"operating": described, "fatigue": None}
    if run.recorder.fatigue:
        proved = run.recorder.fatigue.prove(index, state, described)
        results["operating"], results["fatigue"] = proved.operating, proved.results
        run.checks += proved.checks
        run.estimates += proved.estimates
    if run.scope.details_and_history and run.mounted:
        results["details"] = describe_details(run.case, run.mounted, state, shown)
    if state.seizure:
        results["seizure"] = {"bearing": state.seizure.bearing, "time_s": state.time, "cause": state.seizure.cause}
    return results


def _known_so_far(run: Run, index: int) -> dict[str, Any]:
    checks = [check.describe() for check in run.recorder.checks()]
    known = conformed(run.results | {"operating": run.recorder.states[index], "checks": checks})
    # Results without `fields` are read as those of a single bearing.
    return known | {"fields": {"bodies": list(run.machine.mesh.nodes)}}
