"""The command `watch`, on a terminal and with bad arguments. `tests/live/` has the rest."""

import pytest
from rich.text import Text
from typer.testing import CliRunner

from simulator.cli.app import app
from simulator.cli.watch_screen import Screen
from simulator.live.loop import Watcher
from tests.machines import CASES


@pytest.mark.parametrize(
    ("words", "message"),
    [(["missing.toml"], "no such case file"), ([str(CASES / "fan.toml"), "--no-page", "--open"], "drop one")],
)
def test_bad_arguments_end_it_at_once(words, message):
    ended = CliRunner().invoke(app, ["watch", *words])
    assert ended.exit_code == 2 and message in ended.stderr


def test_a_terminal_is_drawn_anew_with_the_section_to_scale(write, monkeypatch, capsys):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm-256color", "COLUMNS": "81", "LINES": "50"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delenv("NO_COLOR", raising=False)
    sections = [{"length": 60, "outer": 8}, {"length": 20, "outer": 16}]
    path = write({"format": 1, "title": "[red]\x1b[5mbar", "shaft": {"sections": sections}})
    Watcher(path, {}, Screen("bar.toml", None).show, draws=False).refresh()
    *_, screen = capsys.readouterr().out.split("\x1b[2J")
    lines = [line.rstrip() for line in Text.from_ansi(screen).plain.splitlines()]
    # A letter is 1 mm long and 2 mm high.
    assert lines[:5] == ["[red] [5mbar", *[" " * 60 + "▀" * 20] * 2, *["▀" * 80] * 2]
    assert "solved in" in lines[-2]
