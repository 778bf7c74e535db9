"""Reads the manual's pages, and follows one as a user would."""

import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from simulator.cli.app import app

DOCS = Path(__file__).parents[1] / "docs"
README = DOCS.parent / "README.md"
PAGES = [README, *sorted(DOCS.glob("*.md"))]
NUMBER = re.compile(r"(?<![\w.])[-+]?\d+(?:\.\d+)?")


def blocks(page, *languages):
    """The language and text of each block of code."""
    found = re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    return [block for block in found if block[0] in languages]


def commands(text):
    """The arguments of each call of bearingsim, also of one that ends a chain of `&&`."""
    calls = [shlex.split(line.rpartition("&&")[2], comments=True) for line in text.replace("\\\n", " ").splitlines()]
    return [call[1:] for call in calls if call and Path(call[0]).name == "bearingsim"]


def output_of(words):
    outcome = CliRunner().invoke(app, words)
    assert outcome.exit_code == 0, outcome.output
    return outcome.stdout


def is_like(shown, printed):
    """The same words, and numbers within 3 %. One with decimals may lie near zero, and so may also be 0.1 off."""
    if NUMBER.sub("#", shown).split() != NUMBER.sub("#", printed).split():
        return False
    return all(
        float(found) == pytest.approx(float(quoted), rel=0.03, abs=0.11 if "." in quoted else 0)
        for quoted, found in zip(NUMBER.findall(shown), NUMBER.findall(printed), strict=True)
    )


def assert_quoted(quotation, output):
    """Each line of the quotation is one of the output's, in the same order."""
    lines = iter(output.splitlines())
    for shown in filter(str.strip, quotation.splitlines()):
        assert any(is_like(shown, printed) for printed in lines), f"not printed: {shown}\n\n{output}"


def apply_diff(diff, path):
    old, new = ("".join(line[1:] for line in diff.splitlines(keepends=True) if line[0] == sign) for sign in "-+")
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), encoding="utf-8")


class Reader:
    """Types a page's commands in the working folder. One that has been typed before is not run again."""

    def __init__(self):
        self.outputs = {}

    def enter(self, words, further=""):
        if tuple(words) not in self.outputs:
            in_this_process = ["--workers", "1"] if words[0] in ("sweep", "tolerance") else []
            self.outputs[tuple(words)] = output_of([*words, *shlex.split(further), *in_this_process])
        return self.outputs[tuple(words)]

    def follow(self, page, further=None):
        """Gives the number of quotations that it has checked.

        A `text` block quotes the `sh` block before it, and a `diff` block edits the example that was copied last.
        `further` has the options that are added to the page's own, by the command's name.
        """
        output, example, checked = "", None, 0
        for language, text in blocks(page, "sh", "diff", "text"):
            if language == "sh":
                output = ""
                for words in commands(text):
                    output += self.enter(words, (further or {}).get(words[0], ""))
                    if words[0] == "example":
                        example = Path(f"{words[1]}.toml")
            elif language == "diff":
                apply_diff(text, example)
            elif output:
                assert_quoted(text, output)
                checked += 1
        return checked
