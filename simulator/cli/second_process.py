"""The second process of `run`, as the command sees it. It solves a warm-up's steps ahead, and draws the report.

It is a new interpreter on every system, so that it imports its libraries while the command imports its own. It writes
no file. Whatever it fails to give, the command does itself, and so meets and reports any error as it would alone.
"""

import os
import pickle
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from simulator.api.case import Case
    from simulator.api.result import Result

STEP, NO_MORE_STEPS, PAGE = "step", "no more steps", "page"  # what it sends
ALONE = "BEARINGSIM_ONE_PROCESS"  # an environment variable


def is_worth_starting() -> bool:
    """Not on one core; nor in a program that has the solver loaded already, which would have to wait for it."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    is_python = bool(sys.executable) and not getattr(sys, "frozen", False)
    return cores > 1 and is_python and not os.environ.get(ALONE) and "simulator.api.case" not in sys.modules


@contextmanager
def second_process(is_wanted: bool) -> Iterator["SecondProcess"]:
    """It ends with the block, or else when it finds that the command has gone."""
    process = None
    if is_wanted:
        with suppress(OSError):
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", "simulator.cli.second_process_main"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )
    second = SecondProcess(process)
    try:
        yield second
    finally:
        second.end()


class SecondProcess:
    """Without a `process`, it leaves all to the command."""

    def __init__(self, process: "subprocess.Popen[bytes] | None") -> None:
        self._process = process
        self._sender = ThreadPoolExecutor(1)  # a pipe holds little, and the command must not wait for its reader

    def begin(self, case: "Case", steps: bool, report: bool) -> AbstractContextManager[None]:
        """Within the block, a run of that case takes its time steps from the process, if it has any to share.

        Under uneven loads nearly all the time is in the steps themselves, so little could go on beside them.
        """
        steps = steps and case.layout is not None and case.case.is_transient and case.case.is_even
        if not (steps or report):
            self.end()
        self._send((case if steps else None, report))
        if not (steps and self._process):
            return nullcontext()
        from simulator.analyses.steps_ahead import taking_steps

        return taking_steps(case.case, self._steps())

    def report(self, result: "Result") -> Callable[[], str]:
        """Has it drawn. The function waits for the text of the page."""
        if self._process:
            result._keep_fields()
            self._send(result)

        def page() -> str:
            for kind, content in self._messages():
                if kind == PAGE:
                    text, remarks = content
                    for remark in remarks:
                        warnings.warn(remark, stacklevel=1)
                    return str(text)
            return result.report()

        return page

    def end(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            self._sender.shutdown()
            with suppress(OSError), process:  # closes its pipes, and waits for it
                pass

    def _steps(self) -> Iterator[bytes]:
        for kind, content in self._messages():
            if kind != STEP:
                return
            yield content

    def _send(self, message: object) -> None:
        if not self._process:
            return
        try:
            packed = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
        except (pickle.PicklingError, TypeError, AttributeError, RecursionError):
            self.end()
            return
        pipe = self._process.stdin
        assert pipe is not None
        self._sender.submit(pipe.write, packed)
        self._sender.submit(pipe.flush)

    def _messages(self) -> Iterator[tuple[str, Any]]:
        """Until the process has ended."""
        while self._process and self._process.stdout:
            try:
                message = pickle.load(self._process.stdout)
            except (EOFError, OSError, pickle.UnpicklingError):
                self.end()
                return
            yield message
