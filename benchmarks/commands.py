"""Whole commands, side by side with release 1: python benchmarks/commands.py [NAME ...]. Needs Linux or macOS.

The two run in turn, each on its own copy of the example, so that a change of the host's speed meets both alike.
"""

import argparse
import statistics
import subprocess
import tarfile
import tempfile
from pathlib import Path

from timing import CASES, REPEATS, ROOT, Cost, bearingsim, compile_tree, measure, on_tree

RELEASE_1 = "83dff2f"
USUAL = ("help", "lathe-headstock", "electric-motor")


def release_1(folder: Path) -> Path:
    """A copy from the repository's history."""
    archive, tree = folder / "release-1.tar", folder / "release-1"
    subprocess.run(["git", "-C", ROOT, "archive", "-o", archive, RELEASE_1, "simulator", "cases"], check=True)
    with tarfile.open(archive) as files:
        files.extractall(tree, filter="data")
    return tree


def timed(tree: Path, name: str, folder: Path, **variables: str) -> Cost:
    with tempfile.TemporaryDirectory(dir=folder) as out:
        words = ("--help",) if name == "help" else ("run", tree / "cases" / f"{name}.toml", "--out", out)
        return measure(bearingsim(*words), cwd=folder, env=on_tree(tree) | variables)


def compare(name: str, old: Path, repeats: int, folder: Path, alone: bool) -> None:
    is_old = name == "help" or (old / "cases" / f"{name}.toml").exists()
    kinds = {"release 1": (old, {})} if is_old else {}
    kinds |= {"today": (ROOT, {})} | ({"in one process": (ROOT, {"BEARINGSIM_ONE_PROCESS": "1"})} if alone else {})
    runs = [[timed(tree, name, folder, **variables) for tree, variables in kinds.values()] for _ in range(repeats)]
    print(name)
    for number, kind in enumerate(kinds):
        line = f"  {kind:<16}{statistics.median_low(run[number] for run in runs)}"
        if is_old and number:
            shares = [run[number].wall / run[0].wall for run in runs]
            line += f"   {statistics.median(shares):.2f} of release 1 ({min(shares):.2f} to {max(shares):.2f})"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=USUAL, help='examples, "help", or "all"')
    parser.add_argument("--release-1", type=Path, metavar="DIR", help="a checkout of it; by default one is made")
    parser.add_argument("--repeats", type=int, default=REPEATS)
    parser.add_argument("--one-process", action="store_true", help="also times today's command without its second")
    options = parser.parse_args()
    names = ["help", *sorted(path.stem for path in CASES.glob("*.toml"))] if "all" in options.names else options.names
    with tempfile.TemporaryDirectory() as scratch:
        old = options.release_1.resolve() if options.release_1 else release_1(Path(scratch))
        for tree in (old, ROOT):
            compile_tree(tree)
        for name in names:
            compare(name, old, options.repeats, Path(scratch), options.one_process)


if __name__ == "__main__":
    main()
