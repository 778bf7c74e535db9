"""Opens results folders for the command `compare`. It is not public."""

import tomllib
from collections.abc import Sequence
from pathlib import Path

from simulator.api.result import FINGERPRINT, Result, fingerprint
from simulator.report.input_changes import Inputs
from simulator.results.folder import results_folder


def saved_inputs(result: Result) -> Inputs | None:
    """None if its case was edited after the run: that would name causes which the results do not have."""
    actual = fingerprint(result._case_text)
    if not actual or result.get(FINGERPRINT) not in (None, actual):
        return None
    return Inputs(tomllib.loads(result._case_text), result._files)


def short_names(paths: Sequence[Path]) -> list[str]:
    """The ends of the folders' paths, as long as it takes to tell them apart."""
    parts = [results_folder(path).resolve().parts for path in paths]
    count = 1
    while len({own[-count:] for own in parts}) < len(set(parts)):
        count += 1
    return [Path(*own[-count:]).as_posix() for own in parts]
