"""Runs the CAD kernel (Open CASCADE, within Netgen) in a child process, since a bad solid can crash or hang it."""

import importlib
import importlib.util
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from simulator.io.cad.errors import CadError

TIME_LIMIT = 120.0  # s
REQUEST, ANSWER, REFUSAL, FAULT = "request.pickle", "answer.npz", "refusal.txt", "fault.txt"
# The child finds its modules where this process does, and never in the working folder.
START = "import sys; sys.path[:] = sys.argv[2:]; from simulator.io.cad.kernel import serve; serve(sys.argv[1])"
INSTALL = "in your clone of bearingsim, run: pip install"
REMEDY = "check the solid in your CAD program, take out slivers and small details, and export it again"


def run_kernel(module: str, function: str, *arguments: Any, time_limit: float = TIME_LIMIT) -> dict[str, Any]:
    """Calls a function in a child process, whose working folder is a scratch folder and whose output is dropped.

    Parameters
    ----------
    module, function
        Their names, so that this process need not import the kernel. The function returns a mapping of arrays,
        numbers, strings or lists of those.
    arguments
        Anything that can be pickled.
    time_limit
        In s.

    Returns
    -------
    dict
        That mapping, with each value as an array.

    Raises
    ------
    CadError
        The function's own; or if the kernel is not installed, fails, crashes or takes too long.
    """
    if importlib.util.find_spec("netgen") is None:
        raise CadError(f'needs the CAD kernel, which is not installed; {INSTALL} ".[cad]"')
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        (folder / REQUEST).write_bytes(pickle.dumps((module, function, arguments)))
        command = [sys.executable, "-P", "-c", START, scratch, *(str(Path(entry).absolute()) for entry in sys.path)]
        try:
            child = subprocess.run(
                command, cwd=scratch, stdin=subprocess.DEVNULL, capture_output=True, timeout=time_limit, check=False
            )
        except subprocess.TimeoutExpired:
            raise CadError(f"kept the CAD kernel busy for over {time_limit:g} s; {REMEDY}") from None
        if (folder / REFUSAL).exists():
            raise CadError((folder / REFUSAL).read_text(encoding="utf-8"))
        if (folder / FAULT).exists():
            raise CadError(f"made the CAD kernel fail ({(folder / FAULT).read_text(encoding='utf-8')}); {REMEDY}")
        if not (folder / ANSWER).exists():
            raise CadError(f"crashed the CAD kernel (exit code {child.returncode}); {REMEDY}")
        with np.load(folder / ANSWER, allow_pickle=False) as answer:
            return dict(answer)


def serve(scratch: str) -> None:
    """The child's side. The answer gets its name last, so that a crash leaves none."""
    folder = Path(scratch)
    module, function, arguments = pickle.loads((folder / REQUEST).read_bytes())
    try:
        np.savez(folder / "partial.npz", **getattr(importlib.import_module(module), function)(*arguments))
        (folder / "partial.npz").rename(folder / ANSWER)
    except CadError as error:
        (folder / REFUSAL).write_text(error.message, encoding="utf-8")
    except ImportError as error:
        remedy = f'{INSTALL} --force-reinstall ".[cad]"'
        (folder / REFUSAL).write_text(f"needs the CAD kernel, which does not load ({error}); {remedy}", "utf-8")
    except Exception as error:  # the kernel raises its own kinds, and Python's
        (folder / FAULT).write_text(f"{type(error).__name__}: {error}".strip()[:200], encoding="utf-8")
