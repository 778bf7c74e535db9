"""The commands, their exit codes, and what goes to which stream."""

import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from simulator.cli.app import app
from tests.machines import CASES, single_bearing, spindle


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(app, [str(word) for word in words])


def test_copy_check_and_run_an_example(command, tmp_path):
    assert "lathe-headstock" in command("example").stdout
    assert command("example", "electric-motor").exit_code == 0
    assert command("check", "electric-motor.toml").exit_code == 0
    assert (tmp_path / "electric-motor-section.png").read_bytes().startswith(b"\x89PNG")
    outcome = command("run", "electric-motor.toml", "--strict")
    assert outcome.exit_code == 0
    saved = json.loads((tmp_path / "results/electric-motor/results.json").read_text())
    assert f"{saved['operating']['bearings']['drive']['radial_clearance_um']:.1f}" in outcome.stdout
    answer, _, tables = outcome.stdout.partition("\nPreload")
    assert len(answer.splitlines()) <= 24 and "No check fails" in answer
    places = [tables.index(topic) for topic in ("clearance", "Temperature", "Fits", "Mises", "Life")]
    assert places == sorted(places)


def test_an_edited_example_is_not_overwritten(command, tmp_path):
    (tmp_path / "press-fit.toml").write_text("mine")
    assert command("example", "press-fit").exit_code == 2
    assert (tmp_path / "press-fit.toml").read_text() == "mine"


def test_json_is_alone_on_standard_output(command, tmp_path):
    settings = ["--set", "loads.0.force=[0, 20000, 0]", "--set", "bearings.ball.clearance=20 um"]
    outcome = command("run", CASES / "one-bearing.toml", "--json", "--out", "here", *settings)
    assert outcome.stdout == (tmp_path / "here/results.json").read_text()
    assert json.loads(outcome.stdout)["operating"]["bearings"]["ball"]["load_N"]["y"] == pytest.approx(20000)
    assert "fail: ball" in outcome.stderr


def test_a_failed_check_exits_with_1_only_when_strict(command, write):
    path = write(single_bearing("deep-groove", [3e4, 0, 0]))
    assert (command("run", path).exit_code, command("run", path, "--strict").exit_code) == (0, 1)


def test_bad_input_exits_with_2_and_writes_nothing(command, write, tmp_path):
    path = write(spindle())
    outcome = command("run", path, "--set", "operation.sped=1", "--set", "shaft.material=stel")
    assert outcome.exit_code == 2
    assert [line.split(": ")[1:3] for line in outcome.stderr.splitlines()] == [
        [str(path), "operation.sped"],
        [str(path), "shaft.material"],
    ]
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "words", [("run", "none.toml"), ("view", "none"), ("report", "."), ("example", "none"), ("check", ".")]
)
def test_no_traceback_without_debug(command, words):
    outcome = command(*words)
    assert (outcome.exit_code, outcome.stderr[:7]) == (2, "error: ")
    assert "Traceback" in command(*words, "--debug").stderr


def test_runaway_exits_with_3(command, write, tmp_path):
    case = spindle(30000)
    case["preloads"]["pair"]["arrangement"] = "face-to-face"
    case["thermal"] = [{"on": "housing.outer", "temperature": 20}]
    outcome = command("run", write(case), "--out", "out")
    assert (outcome.exit_code, (tmp_path / "out").exists()) == (3, False)
    assert "thermal runaway" in outcome.stderr
    outcome = command("run", write({**case, "analysis": {"type": "transient", "duration": 600}}), "--out", "out")
    assert (outcome.exit_code, (tmp_path / "out/history.csv").exists()) == (3, True)
    assert "seizes after" in outcome.stderr
    assert 'id="verdict" class="fail">Bearing ' in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_names_stay_text(command, write):
    case = single_bearing("deep-groove", [100, 0, 0])
    case |= {"title": "[red]$x^{$ \x1b[2J", "bearings": {"=[/b]$\\q$": case["bearings"]["row"]}}
    outcome = command("run", path := write(case))
    assert "[red]$x^{$" in outcome.stdout
    assert "=[/b]$\\q$" in outcome.stdout
    assert "\x1b" not in outcome.stdout
    assert command("check", path, "--set", "title=$x^{$").exit_code == 0


def imported(*words):
    script = "import sys, atexit; atexit.register(lambda: print(*sys.modules)); import simulator.cli.app as a; a.main()"
    return set(subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True).stdout.split())


def test_help_loads_no_solver_and_solving_no_opengl(tmp_path):
    assert {"numpy", "typer"} & imported("--help") == {"typer"}
    assert {"vtkmodules", "skfem"} & imported("run", CASES / "press-fit.toml", "--out", tmp_path) == {"skfem"}


def test_the_report_can_be_made_later_but_not_for_an_edited_case(command, tmp_path):
    assert command("run", CASES / "one-bearing.toml", "--out", "out", "--no-report").exit_code == 0
    page, case = tmp_path / "out/report.html", tmp_path / "out/case.toml"
    assert not page.exists()
    case.write_text("# a note\n" + case.read_text())
    assert command("report", "out/results.json").exit_code == 0
    before = page.read_text()
    case.write_text(case.read_text().replace("bore = 25", "bore = 26"))
    outcome = command("report", "out")
    assert (outcome.exit_code, page.read_text()) == (2, before)
    assert "case.toml has been changed" in outcome.stderr


def test_a_key_that_is_missing_from_the_results_is_bad_input(command, example, tmp_path):
    example("one-bearing").save(tmp_path, report=False)
    (tmp_path / "results.json").write_text((tmp_path / "results.json").read_text().replace('"heat_W"', '"other"'))
    outcome = command("report", tmp_path)
    assert (outcome.exit_code, "heat_W" in outcome.stderr) == (2, True)


def test_view_says_what_to_do_without_a_display_or_opengl(command, example, tmp_path, monkeypatch):
    example("press-fit").save(tmp_path, report=False)
    monkeypatch.delenv("DISPLAY", raising=False)
    if sys.platform == "linux":
        outcome = command("view", tmp_path)
        assert (outcome.exit_code, "use --screenshot" in outcome.stderr) == (2, True)
    monkeypatch.setenv("DISPLAY", "")
    monkeypatch.setattr("simulator.views.opengl.TRIAL", "import os; os._exit(139)")
    outcome = command("view", tmp_path, "--screenshot", "a.png")
    assert (outcome.exit_code, "libosmesa6" in outcome.stderr) == (2, True)
