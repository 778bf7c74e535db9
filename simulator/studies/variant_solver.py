"""Where a worker solves one variant after another, and keeps what the next can use."""

import logging
import threading
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from threadpoolctl import ThreadpoolController

from simulator.analyses.base import Scope
from simulator.analyses.driver import solve_case
from simulator.analyses.speed_noise import smoothing_of
from simulator.analyses.warm_up import temperatures_at
from simulator.arrays import Sparse
from simulator.case.findings import Estimate
from simulator.coupling.model import build_model, probe_temperatures
from simulator.coupling.system import CoupledSystem
from simulator.coupling.thermal.conductances import pick as pick_nodes
from simulator.coupling.thermal.conductances import widen
from simulator.errors import InputError, NoSolutionError, SeizureError
from simulator.geometry.checked_case import CheckedCase, check_case
from simulator.io.wording import duration
from simulator.results.lookup import pick
from simulator.reuse import Reuse
from simulator.studies.variant import ERROR, INTERNAL, INVALID, NO_SOLUTION, SEIZED, SOLVED, Outcome, Variant

logger = logging.getLogger(__name__)

_own = threading.local()  # a Dask worker may have several threads


def solve(variant: Variant) -> Outcome:
    """By this thread's solver. Whatever goes wrong is the outcome."""
    if not hasattr(_own, "solver"):
        _own.solver = VariantSolver()
    try:
        return _own.solver.solve(variant)
    except InputError as error:
        return Outcome(INVALID, "; ".join(map(str, error.problems)))
    except NoSolutionError as error:
        # A search that merely failed says nothing of the machine, and must not count as a seizure.
        return Outcome(NO_SOLUTION if isinstance(error, SeizureError) else ERROR, str(error))
    except Exception as error:
        logger.info("a variant met a fault of the program", exc_info=True)
        del _own.solver
        return Outcome(ERROR, f"{INTERNAL} ({type(error).__name__}: {error})")


class VariantSolver:
    """Holds the meshes and factorisations of one geometry at a time."""

    def __init__(self) -> None:
        self._reuse, self._threads = Reuse(), ThreadpoolController()

    def solve(self, variant: Variant) -> Outcome:
        with self._threads.limit(limits=1, user_api="blas"):
            checked = check_case(variant.source, self._reuse)
            return self._sensed(checked, variant) if variant.times else self._run(checked, variant)

    def _run(self, checked: CheckedCase, variant: Variant) -> Outcome:
        result = solve_case(checked, reuse=self._reuse, scope=_scope(variant.wanted)).values
        values, unknown = pick(result, variant.wanted)
        checks = [[c["id"], c["subject"], c["status"]] for c in result["checks"] if c["status"] != "ok"]
        notes = [str(Estimate(**estimate)) for estimate in result["estimates"]]
        doubts = {check["subject"]: check["message"] for check in result["checks"] if check["id"] == "input"}
        seizure = result["seizure"]
        if seizure:
            reason = f"bearing {seizure['bearing']} seizes after {duration(seizure['time_s'])}: {seizure['cause']}"
            return Outcome(SEIZED, reason, values, checks, unknown, notes, doubts)
        return Outcome(SOLVED, "", values, checks, unknown, notes, doubts)

    def _sensed(self, checked: CheckedCase, variant: Variant) -> Outcome:
        assert checked.layout is not None
        system = CoupledSystem(build_model(checked.case, checked.layout, self._reuse))
        sensors = sparse.vstack([_sensor(system, name) for name in variant.wanted], format="csr")
        read = temperatures_at(system, np.array(variant.times), sensors)
        values = dict(zip(variant.wanted, read.T.round(6).tolist(), strict=True))
        estimates = (*checked.case.estimates, *smoothing_of(checked.case))
        return Outcome(SOLVED, values=values, notes=[str(estimate) for estimate in estimates])


def _scope(wanted: Sequence[str]) -> Scope:
    """No more is worked out than these keys, and the checks' verdicts, need. The driver adds what requirements do."""
    paths = [f"{key}.".split(".")[:2] for key in wanted]
    return Scope(
        details_and_history=False,
        mounted=any(root == "mounted" for root, _ in paths),
        every_instant=any(
            (root == "checks" and name != "requirement") or (root == "peaks" and name != "bearings")
            for root, name in paths
        ),
    )


def _sensor(system: CoupledSystem, name: str) -> Sparse:
    """A probe, the mean of a ring, or a bearing's elements."""
    model = system.model
    if name in model.case.probes:
        return widen(probe_temperatures(model)[[list(model.case.probes).index(name)]], system.size)
    if name in model.mesh.nodes:
        volumes = model.basis.volumes * model.basis.by_node({name: 1.0})
        return widen(sparse.csr_array(volumes[None, :] / volumes.sum()), system.size)
    return pick_nodes([model.elements_node(name.partition(".")[0])], system.size)
