"""`check` and `run` on drawings."""

import pytest
from PIL import Image
from typer.testing import CliRunner

from simulator.cli.app import app
from simulator.io.cad import kernel
from tests.case.drawings import Sheet, rectangle, shaft, step_files


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*words):
    return CliRunner().invoke(app, words)


def test_check_draws_the_regions_and_then_says_what_it_took(tmp_path):
    Sheet().centre_line().outline(shaft()).outline(rectangle(8, 70, 24, 36)).save(tmp_path / "$a$.dxf")
    (tmp_path / "case.toml").write_text('format = 1\n[shaft]\ndrawing = "$a$.dxf"\n')
    refused = command("check", "case.toml")
    assert refused.exit_code == 2
    assert "2: inside = [" in refused.stderr and "case-regions.png" in refused.stderr
    assert Image.open(tmp_path / "case-regions.png").width > 1000
    done = command("check", "case.toml", "--set", "shaft.drawing.inside=[40, 7]")
    assert done.exit_code == 0
    assert "from z = 0 to 80, and is 28 mm across" in done.stdout


def test_a_crash_of_the_kernel_loses_no_results(example, tmp_path, monkeypatch):
    example("one-bearing").save(tmp_path / "out", report=False)
    before = {path: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    (tmp_path / "part.stp").write_bytes(step_files()["block"] + b"/* read by no other test */")
    (tmp_path / "case.toml").write_text('format = 1\n[shaft]\ndrawing = "part.stp"\n')
    monkeypatch.setattr(kernel, "START", "import os; os._exit(139)")
    refused = command("run", "case.toml", "--out", "out")
    assert refused.exit_code == 2
    assert 'shaft.drawing: "part.stp" crashed the CAD kernel' in refused.stderr
    assert {path: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before
