"""One row's equilibrium from a cold start, and a long duty cycle: python benchmarks/bearings.py [STEPS]."""

import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np

import simulator
from simulator.bearings.contact.bearing_model import BearingModel
from simulator.coupling.structural.condensed_model import CondensedModel
from simulator.coupling.structural.equilibrium import Equilibrium

CASES = Path(__file__).resolve().parent.parent / "cases"
ROWS = {
    "balls at rest": ("electric-motor", "drive", 0),
    "balls at 12,000 rpm": ("electric-motor", "drive", 12000),
    "sliced tapered rollers": ("gearbox-pinion", "far", 3000),
}


def one_row(case: str, name: str, speed: float) -> float:
    """Seconds, under a radial and an axial load with the tilt held."""
    bearing = simulator.load_case(CASES / f"{case}.toml").case.bearings[name].bearing
    none = np.zeros(0, dtype=bool)
    condensed = CondensedModel(np.zeros((6, 6)), np.eye(6)[:, :3], np.full(3, 1e-4), none, none)
    rows, pushes = BearingModel(bearing).rows, np.array([2500.0, 0.0, 1000.0 * bearing.carries])
    runs = timeit.repeat(
        lambda: Equilibrium(condensed, rows).solve(np.zeros(6), pushes, [0.0], (speed, 0.0)),
        timer=time.process_time,
        number=1,
        repeat=50,
    )
    return float(np.median(runs))


def duty_cycle(steps: int) -> float:
    """Seconds for the wheel hub, with random speeds and loads, each step to its own steady state."""
    rng = np.random.default_rng(0)
    table = np.column_stack([np.full(steps, 3600), rng.uniform(100, 1000, steps), rng.uniform(0.6, 1.4, steps)])
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder) / "duty.csv", table, delimiter=",", header="duration,speed,load_factor")
        start = time.perf_counter()
        simulator.run(simulator.load_case(CASES / "wheel-hub.toml", overrides={"duty.steps": str(path)})).save(
            Path(folder) / "out"
        )
        return time.perf_counter() - start


if __name__ == "__main__":
    for title, row in ROWS.items():
        print(f"{title:<28}{one_row(*row) * 1e3:6.1f} ms")
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    print(f"{f'duty cycle of {count:,} steps':<28}{duty_cycle(count):6.1f} s")
