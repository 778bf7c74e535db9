"""Errors and warnings on a case, each with its line."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from simulator.case.source import CaseSource
from simulator.errors import InputError, Problem
from simulator.live.key_lines import KeyLines


class Remark(NamedTuple):
    """`status` is "error" or "warning". `quote` is what stands on that `line` of the case."""

    status: str
    message: str
    line: int | None = None
    quote: str = ""


def on_keys(status: str, problems: Iterable[Problem], source: CaseSource, overridden: Iterable[str]) -> list[Remark]:
    """In the order of their lines. `source` is as it was typed; what `--set` has changed stands on no line of it."""
    problems = list(problems)
    if not problems:
        return []
    lines, texts, remarks = KeyLines(source.text), source.text.split("\n"), []
    for problem in problems:
        line = lines.line_of(problem.key)
        if any(f"{problem.key}.".startswith(f"{key}.") for key in overridden):
            remarks.append(Remark(status, f"--set {problem}"))
        else:
            remarks.append(Remark(status, str(problem), line, texts[line - 1].strip() if line else ""))
    return sorted(remarks, key=lambda remark: remark.line or 0)


def on_text(error: InputError, text: str) -> list[Remark]:
    """Of a file that cannot be read, or whose `text` is not TOML. That message has the line, and then quotes it."""
    message, texts = str(error.problems[0]).partition("\n")[0], text.rstrip().split("\n")
    where = re.search(r"at line (\d+)", message)
    line = int(where[1]) if where else len(texts) if "at end of document" in message else None
    return [Remark("error", message, line, "".join(texts[line - 1 : line]).strip() if line else "")]
