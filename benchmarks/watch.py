"""How soon `watch` shows a save of the steady motor: python benchmarks/watch.py

It runs the command, saves the case as an editor does, and asks for the page as an open tab does. The times run from
the save to the arrival of the page. On a busy machine read the CPU times, which are those of the whole command.
"""

import argparse
import re
import signal
import statistics
import subprocess
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path

from timing import CASES, bearingsim

EDITS = {
    "speed": ("speed = 1460", "speed = 1750", "speed = 2900"),
    "fit": ('shaft_fit = "k5"  ', 'shaft_fit = "m5"  ', 'shaft_fit = "k6"  '),
    "load": ("force = [0, -1800, 0]", "force = [0, -2500, 0]", "force = [0, -1200, 0]"),
}
FIRST, WHOLE, BROKEN = "first results in", "solved in", "1 error"


class Watching:
    """A running `watch`, and a tab on its page."""

    def __init__(self, case: Path, log: Path) -> None:
        self.case, self._version = case, ""
        with log.open("w") as file:
            self.process = subprocess.Popen(bearingsim("watch", case), stdout=file)
        while not re.search(r":\d+/", log.read_text()):
            if self.process.poll() is not None:
                raise SystemExit("watch has ended")
            time.sleep(0.05)
        self._port = int(re.findall(r":(\d+)/", log.read_text())[0])

    def clocks(self) -> tuple[float, float]:
        """The time, and the command's CPU time. Only Linux tells that."""
        status = Path(f"/proc/{self.process.pid}/stat")
        if not status.exists():
            return time.perf_counter(), float("nan")
        user, system = status.read_text().rpartition(")")[2].split()[11:13]
        return time.perf_counter(), (int(user) + int(system)) / 100

    def save(self, text: str) -> tuple[float, float]:
        self.case.with_suffix(".new").write_text(text, encoding="utf-8")
        start = self.clocks()
        self.case.with_suffix(".new").replace(self.case)
        return start

    def until(self, start: tuple[float, float], *words: str) -> tuple[float, float]:
        """How long it took until a page had all those words."""
        while time.perf_counter() < start[0] + 120:
            connection = HTTPConnection("127.0.0.1", self._port, timeout=60)
            connection.request("GET", "/", headers={"If-None-Match": self._version})
            answer = connection.getresponse()
            page, self._version = answer.read().decode(), answer.headers["ETag"]
            if all(word in page for word in words):
                wall, cpu = self.clocks()
                return wall - start[0], cpu - start[1]
        raise SystemExit(f"no page said {words}")


def show(name: str, times: list[tuple[float, float]]) -> None:
    walls, cpus = zip(*times, strict=True)
    print(
        f"{name:<42}{statistics.median(walls):6.2f} s (at most {max(walls):.2f})"
        f"{statistics.median(cpus):7.2f} s of CPU (at most {max(cpus):.2f})"
    )


def measure(watching: Watching, text: str, repeats: int) -> None:
    show("from the start, all", [watching.until((watching.clocks()[0], 0.0), WHOLE)])
    for name, (old, *news) in EDITS.items():
        assert text.count(old) == 1
        first, whole = [], []
        for number in range(repeats):
            start = watching.save(text.replace(old, news[number % 2]))
            first.append(watching.until(start, FIRST))
            whole.append(watching.until(start, WHOLE))
        show(f"a changed {name}: the bearings", first)
        show(f"a changed {name}: all", whole)
    interrupting = []
    for number in range(repeats):
        watching.until(watching.save(text.replace("speed = 1460", f"speed = {1500 + number}")), FIRST)
        time.sleep(0.1 + 0.2 * number)
        start = watching.save(text.replace("speed = 1460", f"speed = {1600 + number}"))
        interrupting.append(watching.until(start, FIRST, f"at {1600 + number} rpm"))
    show("a save during a solve: the bearings", interrupting)
    watching.until(start, WHOLE)
    show("a mistake: its error", [watching.until(watching.save(text.replace("speed =", "sped =")), BROKEN)])
    start = watching.clocks()
    time.sleep(5)
    print(f"waiting takes {100 * (watching.clocks()[1] - start[1]) / 5:.1f} % of a core")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=4)
    repeats, text = parser.parse_args().repeats, (CASES / "electric-motor.toml").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder) / "motor.toml"
        case.write_text(text, encoding="utf-8")
        watching = Watching(case, Path(folder) / "log.txt")
        try:
            measure(watching, text, repeats)
        finally:
            watching.process.send_signal(signal.SIGINT)
            try:
                watching.process.wait(10)
            finally:
                watching.process.kill()


if __name__ == "__main__":
    main()
