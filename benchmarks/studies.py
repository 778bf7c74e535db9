"""The cost of a study's further variants, of larger runs, and of a second worker.

python benchmarks/studies.py [variants] [steady] [profile] [scaling] [workers] [tolerance]. Needs Linux or macOS.
"""

import cProfile
import pstats
import statistics
import sys
import tempfile
import time
from pathlib import Path

from threadpoolctl import threadpool_limits
from timing import CASES, LATHE, bearingsim, measure

import simulator
from simulator.analyses.steady import steady_balance
from simulator.coupling.machine import Machine
from simulator.geometry.checked_case import check_case
from simulator.reuse import Reuse
from simulator.studies.sweep import Family
from simulator.studies.variant_solver import VariantSolver

MOTOR = CASES / "electric-motor.toml"
VARIANTS = {
    "lathe, steady": (LATHE, {"analysis.type": "steady"}),
    "motor, round rings": (MOTOR, {"analysis.rings": "round"}),
    "motor, flexible rings": (MOTOR, {}),
    "lathe, warm-up": (LATHE, {}),
}
# What a variant's time goes into, by the file and name of functions, as they are called from other files.
PARTS = {
    "reading and checking the case": ["checked_case.py:check_case"],
    "equilibrium of rows and contacts": ["equilibrium.py:solve", "equilibrium.py:under_dead_loads"],
    "factoring the thermal matrix": ["correction.py:refresh"],
    "solving with it": ["correction.py:step"],
    "friction and conductances": ["friction_heat.py:heats", "conductances.py:conductances"],
    "elastic fields": ["structure.py:fields"],
    "lives": ["fatigue_damage.py:rate", "fatigue_damage.py:rate_at"],
    "the probes' stiffness": ["stiffness.py:of"],
    "result keys and checks": ["recorder.py:add"],
    "thermal growth of the ports": ["structure.py:expansion"],
}


def _variants(path: Path, overrides: dict, count: int) -> list:
    family = Family(simulator.load_case(path, overrides=overrides).case, ())
    return [family.read({"factors.friction": 1 + number / 200})[1] for number in range(count)]


def variants(_: Path) -> None:
    """CPU time in a worker, from the variant's tables to its row."""
    for title, (path, overrides) in VARIANTS.items():
        solver, seconds = VariantSolver(), []
        for variant in _variants(path, overrides, 6 if "warm-up" in title or "flexible" in title else 20):
            start = time.process_time()
            solver.solve(variant)
            seconds.append(time.process_time() - start)
        _print_variants(title, seconds)


def _print_variants(title: str, seconds: list[float]) -> None:
    print(f"{title:<28}the first {seconds[0]:6.3f} s, each further {statistics.median(seconds[1:]):6.3f} s")


def steady(_: Path) -> None:
    """CPU time of the motor's steady state alone, with the meshes and factorisations of the variant before."""
    reuse, seconds = Reuse(), []
    with threadpool_limits(limits=1, user_api="blas"):
        for variant in _variants(MOTOR, {}, 6):
            start = time.process_time()
            checked = check_case(variant.source, reuse)
            machine = Machine(checked.case, checked.layout, reuse)
            machine.steady_state(steady_balance(machine.system).balance)
            seconds.append(time.process_time() - start)
    _print_variants("motor, its steady state", seconds)


def profile(_: Path) -> None:
    for title in ("lathe, steady", "lathe, warm-up"):
        solver, (first, second) = VariantSolver(), _variants(*VARIANTS[title], 2)
        solver.solve(first)
        (profiler := cProfile.Profile()).runcall(solver.solve, second)
        stats = pstats.Stats(profiler)
        print(title)
        for part, names in PARTS.items():
            own = [
                cost
                for (file, _, name), entry in stats.stats.items()
                if f"{Path(file).name}:{name}" in names
                for caller, cost in entry[4].items()
                if caller[0] != file
            ]
            print(f"  {part:<36}{sum(e[3] for e in own) / stats.total_tt:5.0%}{sum(e[1] for e in own):6} calls")


def scaling(folder: Path) -> None:
    runs = {
        "the warm-up at 7 mm": ["analysis.mesh_size=7"],
        "ten times the unknowns": ["analysis.mesh_size=2.1"],
        "ten times the duration": ["analysis.mesh_size=7", "analysis.duration=36000"],
    }
    for title, settings in runs.items():
        print(f"{title:<28}{measure(bearingsim('run', LATHE, *(f'--set={s}' for s in settings), '--out', folder))}")


def workers(folder: Path) -> None:
    words = ("sweep", LATHE, "--vary=operation.speed=2000:3000:60", "--result=peaks.bearings.*.preload_N")
    one, two = (measure(bearingsim(*words, "--workers", n, "--out", folder / str(n))).wall for n in (1, 2))
    print(f"60 warm-ups: one worker {one:.1f} s, two {two:.1f} s, {one / two:.2f} times")


def tolerance(folder: Path) -> None:
    words = ("tolerance", MOTOR, "--set=analysis.rings=round", "--samples=1000", "--out", folder / "round")
    print(f"1,000 samples of the motor with round rings: {measure(bearingsim(*words)).wall:.0f} s")


if __name__ == "__main__":
    known = {job.__name__: job for job in (variants, steady, profile, scaling, workers, tolerance)}
    for name in sys.argv[1:] or known:
        with tempfile.TemporaryDirectory() as scratch:
            known[name](Path(scratch))
