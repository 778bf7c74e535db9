"""What the second process of `run` does; see `second_process.py`. On any error it just ends."""

import gc
import importlib
import os
import pickle
import sys
import warnings
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TYPE_CHECKING, BinaryIO

from simulator.cli.lazy_numpy import defer_numpy_tools
from simulator.cli.second_process import NO_MORE_STEPS, PAGE, STEP

if TYPE_CHECKING:
    from simulator.api.case import Case

MOST_WAITING = 100e6  # bytes that the command has yet to read
FOR_THE_REPORT = ("simulator.api.result", "simulator.report.page", "matplotlib.backends.backend_svg")


class _Outbox:
    """Writes in the background, so that the steps go on while the command is busy."""

    def __init__(self, pipe: BinaryIO) -> None:
        self._pipe, self._writer = pipe, ThreadPoolExecutor(1)
        self._waiting: deque[tuple[Future[None], int]] = deque()
        self._size = 0

    def send(self, kind: str, content: object = None) -> None:
        """Raises once the command has gone."""
        packed = pickle.dumps((kind, content), pickle.HIGHEST_PROTOCOL)
        self._waiting.append((self._writer.submit(self._write, packed), len(packed)))
        self._size += len(packed)
        while self._waiting and (self._waiting[0][0].done() or self._size > MOST_WAITING):
            written, size = self._waiting.popleft()
            written.result()
            self._size -= size

    def _write(self, packed: bytes) -> None:
        self._pipe.write(packed)
        self._pipe.flush()


def _solve_steps(case: "Case", outbox: _Outbox) -> None:
    from threadpoolctl import threadpool_limits

    from simulator.analyses.steps_ahead import solved_steps

    with threadpool_limits(limits=1, user_api="blas"):
        for step in solved_steps(case):
            outbox.send(STEP, step)
    outbox.send(NO_MORE_STEPS)


def _draw_report(inbox: BinaryIO, outbox: _Outbox) -> None:
    for module in FOR_THE_REPORT:
        importlib.import_module(module)
    result = pickle.load(inbox)
    with warnings.catch_warnings(record=True) as remarks:
        page = result.report()
    outbox.send(PAGE, (page, [remark.message for remark in remarks]))


def main() -> None:
    gc.set_threshold(100_000)  # as in the command
    # Whatever a library prints must not get among the messages.
    inbox, outbox = sys.stdin.buffer, _Outbox(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)
    defer_numpy_tools()
    importlib.import_module("simulator.api.case")
    case, report = pickle.load(inbox)
    if case:
        _solve_steps(case, outbox)
    if report:
        _draw_report(inbox, outbox)


if __name__ == "__main__":
    main()
