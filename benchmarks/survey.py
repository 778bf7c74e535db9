"""Solves seeded random machines, and counts how each ends: python -m benchmarks.survey FIRST LAST

A machine must either solve with its heat and forces in balance, or end with a physical reason. Any other ending
is printed with its seed.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

import simulator
from tests.balances import assert_balanced
from tests.random_features import featured_machine

REASONS = {
    "thermal runaway": "thermal runaway",
    "nothing holds the": "refused: no frequencies, since its bearings have play and no load",
    "nothing carries the": "refused: nothing carries the weight along the axis",
}


def ending(seed: int, folder: Path) -> str:
    try:
        checked = simulator.load_case(featured_machine(seed, folder))
        result = simulator.run(checked)
        if result["seizure"]:
            return "seizes while it warms"
        assert_balanced(checked, result)
    except Exception as error:
        for words, reason in REASONS.items():
            if words in str(error):
                return reason
        print(f"seed {seed}: {type(error).__name__}: {error}", flush=True)
        return "refused" if isinstance(error, simulator.InputError) else "FAILED"
    return "solved and in balance"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        seeds = range(int(sys.argv[1]), int(sys.argv[2]))
        endings = Counter(ending(seed, Path(scratch)) for seed in seeds)
    for name, count in endings.most_common():
        print(f"{count:6} {100 * count / len(seeds):5.1f} %  {name}")
