"""What [dynamics] adds to a steady run: python benchmarks/dynamics.py [NAME ...]. Exits with 1 if that is a second."""

import statistics
import sys
import time

from threadpoolctl import threadpool_limits
from timing import CASES

import simulator
from simulator.analyses.base import WHOLE, Run
from simulator.analyses.driver import STATES, run_analyses
from simulator.analyses.dynamics import Dynamics
from simulator.reuse import Reuse

NAMES = ("high-speed-spindle", "electric-motor", "lathe-headstock", "rolling-mill-chock")
REPEATS, LIMIT = 3, 1.0  # s of CPU


def cost(name: str) -> tuple[float, float]:
    """Of the steady run and then of its dynamics, in s of CPU."""
    case = simulator.load_case(CASES / f"{name}.toml", overrides={"analysis.type": "steady", "dynamics.modes": 6})
    start = time.process_time()
    run = Run(case, Reuse(), WHOLE, lambda _: None)
    run_analyses(run, STATES)
    solved = time.process_time()
    run_analyses(run, [Dynamics()])
    return solved - start, time.process_time() - solved


def main() -> int:
    most = 0.0
    for name in sys.argv[1:] or NAMES:
        with threadpool_limits(limits=1, user_api="blas"):
            steady, added = map(statistics.median, zip(*(cost(name) for _ in range(REPEATS)), strict=True))
        print(f"{name:<20}{steady:6.2f} s, and {added:5.2f} s for the dynamics")
        most = max(most, added)
    return int(most >= LIMIT)


if __name__ == "__main__":
    sys.exit(main())
