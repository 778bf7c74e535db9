"""What a long input costs: python benchmarks/long_inputs.py [log] [error] [catalogue].

`log` is the lathe's hour with a row each second, beside its constant speed. `error` compares some logs with time steps
that meet every row; that takes minutes, so it has a coarse mesh. `catalogue` is a study with 5,000 rows, and with none.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from timing import LATHE

import simulator
from simulator.analyses.speed_noise import KEY
from simulator.studies.sweep import Family
from simulator.studies.variant_solver import VariantSolver

REPEATS = 3


def speed_log(seconds: int, noise: float, with_steps: bool = False) -> np.ndarray:
    """Rows of time and speed, with normal noise of that share. The steps are a rise, a stop and a slower run."""
    times = np.arange(seconds + 1.0)
    speeds = 3000 * np.minimum(times / 5, 1)
    if with_steps:
        speeds = np.select([times < share * seconds for share in (0.3, 0.5, 0.7)], [speeds, 4500, 0], 2000)
    return np.column_stack([times, speeds * (1 + noise * np.random.default_rng(0).standard_normal(len(times)))])


def _timed(overrides: dict) -> tuple[simulator.Result, float]:
    start = time.process_time()
    return simulator.run(simulator.load_case(LATHE, overrides=overrides)), time.process_time() - start


def log(_: Path) -> None:
    """CPU time of reading and solving."""
    _timed({"analysis.duration": 1})  # the imports
    kinds = {"constant": {}, "1 % of noise": {"operation.speed": speed_log(3600, 0.01)}}
    kinds["5 % of noise"] = {"operation.speed": speed_log(3600, 0.05)}
    runs = [[_timed(overrides) for overrides in kinds.values()] for _ in range(REPEATS)]
    for number, title in enumerate(kinds):
        seconds = statistics.median(run[number][1] for run in runs)
        share = statistics.median(run[number][1] / run[0][1] for run in runs)
        print(f"{title:<16}{seconds:6.2f} s, {share:.2f} times; {runs[0][number][0]['solver']['steps']} steps")


def error(_: Path, seconds: int = 900) -> None:
    """At instants 5 s apart."""
    for noise, with_steps in ((0.01, False), (0.05, False), (0.02, True)):
        overrides = {"analysis.duration": seconds, "analysis.output_interval": 5, "analysis.mesh_size": 25}
        overrides["operation.speed"] = speed_log(seconds, noise, with_steps)
        ours, _ = _timed(overrides)
        exact, _ = _timed(overrides | {"analysis.smooth_speed": False})
        kelvins, newtons, lives = (
            np.abs(one - other).max() for one, other in zip(_read(ours), _read(exact), strict=True)
        )
        (stated,) = (estimate for estimate in ours["estimates"] if estimate["key"] == KEY)
        print(
            f"{noise:.0%} of noise{', with steps and a stop' if with_steps else ''}: {ours['solver']['steps']} steps "
            f"for {exact['solver']['steps']}; off by {kelvins:.3f} K, {newtons:.1f} N and {lives:.2%} of a life\n"
            f"  stated: {stated['value']} K; {stated['basis']}",
            flush=True,
        )


def _read(result: simulator.Result) -> list[np.ndarray]:
    """Temperatures, preloads, and the logarithms of the lives."""
    bearings, bodies = (result["history"][key].values() for key in ("bearings", "bodies"))
    temperatures = [course for own in bearings for course in own["temperature_C"].values()]
    lives = [life for own in result["cycle"]["bearings"].values() for life in (own["life"] or {}).values() if life]
    return [
        np.array(temperatures + [own["max_temperature_C"] for own in bodies]),
        np.array([own["preload_N"] for own in bearings]),
        np.log(lives),
    ]


def catalogue(folder: Path) -> None:
    """CPU time of a single bearing's further variant, from its settings to its row, with its digest."""
    rows = [f"X{number},deep-groove,40,80,18,{30000 + number}" for number in range(4999)]
    lines = ["designation,type,bore,outer,width,dynamic_rating", *rows, "6208,deep-groove,40,80,18,32500"]
    (folder / "catalogue.csv").write_text("\n".join(lines))
    tables = {"operation": {"speed": 1500}, "bearings": {"a": {"designation": "6208-2RS"}}}
    tables["loads"] = [{"force": [3000, 0, 500]}]
    cases = [simulator.load_case(own).case for own in (tables, tables | {"catalogue": folder / "catalogue.csv"})]
    families, solver, seconds = [Family(case, ()) for case in cases], VariantSolver(), []
    for number in range(40):
        for family in families:
            start = time.process_time()
            variant = family.read({"loads.0.force.0": 3000 + number})[1]
            assert variant.digest and solver.solve(variant).values
            seconds.append(time.process_time() - start)
    without, with_it = 1e3 * np.median(np.reshape(seconds, (-1, 2)), axis=0)
    print(f"a variant: {without:.1f} ms; with 5,000 rows {with_it:.1f} ms, {with_it / without:.2f} times")


if __name__ == "__main__":
    known = {job.__name__: job for job in (log, error, catalogue)}
    for name in sys.argv[1:] or known:
        with tempfile.TemporaryDirectory() as scratch:
            known[name](Path(scratch))
