"""Times a whole command. Needs Linux or macOS."""

import compileall
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "cases"
LATHE = CASES / "lathe-headstock.toml"
REPEATS = 5


class Cost(NamedTuple):
    wall: float  # s
    cpu: float  # s, of all its processes
    memory: float  # MB, of the largest
    answer: float  # s until it first prints

    def __str__(self) -> str:
        return f"{self.wall:7.2f} s {self.cpu:7.2f} s of CPU {self.memory:6.0f} MB, prints after {self.answer:.2f} s"


def bearingsim(*words: object) -> list[str]:
    return [sys.executable, "-m", "simulator", *map(str, words)]


def compile_tree(tree: Path) -> None:
    """An installed package is compiled, but a checkout may not be."""
    compileall.compile_dir(tree / "simulator", quiet=1)


def on_tree(tree: Path) -> dict[str, str]:
    """The environment in which `bearingsim` is that of a checkout."""
    return os.environ | {"PYTHONPATH": str(tree)}


def measure(command: list[str], **options: Any) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, **options)
    with process.stdout as printed:
        printed.read(1)
        answer = time.perf_counter() - start
        printed.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(command)} exited with {process.returncode}")
    memory = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, memory, answer)
