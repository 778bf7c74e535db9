"""The lathe's warm-up as a whole command, beside CalculiX: python benchmarks/calculix.py. Needs Linux or macOS.

CalculiX solves conduction and elasticity on the same mesh at the same instants, on one thread. It is spared the
bearings, the friction and the conductances, which it is given as solved. There are two measures. With *contact springs*
it finds which of our contact points touch. *Spared all contact*, each of those is a linear spring: the displacements
are then not the machine's, but no solver of these fields could do with less.

The whole hour takes CalculiX some twelve minutes for both. `--instants N` runs only so many, and scales their time.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import LATHE, REPEATS, ROOT, Cost, bearingsim, compile_tree, measure

import simulator

FINE = ("--set", "analysis.mesh_size=7")  # over 20,000 elastic unknowns


def last_temperatures(frd: Path) -> np.ndarray:
    """The last block of nodal temperatures in a results file of CalculiX."""
    found, within = [], False
    with frd.open() as lines:
        for line in lines:
            if line.startswith(" -4"):
                within = "NDTEMP" in line
                found = [] if within else found
            elif within and line.startswith(" -1"):
                found.append(float(line[13:25]))
    return np.array(found)


def without_contact(deck: str) -> str:
    """Each nonlinear spring becomes a linear one, as stiff as it is when closed."""

    def linear(spring: re.Match[str]) -> str:
        (force, pressed), (_, rest) = (map(float, spring[number].split(",")) for number in (2, 3))
        return f"{spring[1]}\n\n{force / (pressed - rest):.6e}\n"

    return re.sub(r"(\*SPRING, ELSET=\w+), NONLINEAR\n\n(.+)\n(.+)\n.+\n", linear, deck)


def first_instants(deck: str, count: int) -> str:
    """Each instant has a step for the heat, and then a static one."""
    static = list(re.finditer(r"\*STATIC.*?\*END STEP\n", deck, re.DOTALL))
    return deck[: static[count - 1].end()]


def calculix(folder: Path, job: str, deck: str) -> Cost:
    (folder / f"{job}.inp").write_text(deck)
    cost = measure(["ccx", "-i", job], cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"})
    if (folder / f"{job}.frd").read_text().count(" -4  DISP") != deck.count("*STATIC"):
        sys.exit(f"CalculiX did not finish the deck {job}")
    return cost


def scaled(folder: Path, job: str, deck: str, count: int) -> float:
    """Seconds for the whole deck. The first instant, with the reading of the deck, is timed apart and counts once."""
    total = deck.count("*STATIC")
    if count >= total:
        return calculix(folder, job, deck).wall
    first, some = (calculix(folder, job, first_instants(deck, own)).wall for own in (1, count))
    return first + (some - first) * (total - 1) / (count - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--alone", action="store_true", help="leaves CalculiX out")
    parser.add_argument("--instants", type=int, default=sys.maxsize, metavar="N", help="from 2; by default all")
    parser.add_argument("--repeats", type=int, default=REPEATS, help="of our own command")
    options = parser.parse_args()
    if options.instants < 2:
        parser.error("--instants needs 2 or more")
    if not options.alone and not shutil.which("ccx"):
        sys.exit("ccx is not installed (Debian: calculix-ccx); --alone leaves it out")
    compile_tree(ROOT)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        outs = [folder / f"out{number}" for number in range(options.repeats)]
        ours = statistics.median_low(measure(bearingsim("run", LATHE, *FINE, "--out", out)) for out in outs)
        result = simulator.load_result(outs[0])
        print(f"bearingsim  {ours}\n  {len(result['history']['time_s'])} instants, {json.dumps(result['solver'])}")
        if options.alone:
            return
        measure(bearingsim("export", LATHE, *FINE, "--every-instant", "--out", folder / "lathe.inp"))
        deck = (folder / "lathe.inp").read_text()
        is_whole = options.instants >= deck.count("*STATIC")
        how = "" if is_whole else f", scaled from its first {options.instants} instants"
        measures = {"springs": ("with contact springs", deck), "spared": ("spared all contact", without_contact(deck))}
        for job, (title, text) in measures.items():
            seconds = scaled(folder, job, text, options.instants)
            ratios = f"{seconds / ours.wall:.0f} times ours by the clock, {seconds / ours.cpu:.0f} by our CPU time"
            print(f"CalculiX, {title}{how}: {seconds:.0f} s; {ratios}", flush=True)
        if is_whole:
            own = result.fields().point_data["temperature_C"]
            apart = np.abs(last_temperatures(folder / "springs.frd")[: len(own)] - own).max()
            print(f"the last temperatures differ by at most {apart:.3f} K, in a rise of {own.max() - 20:.1f} K")


if __name__ == "__main__":
    main()
