"""The manual's commands run, and print what its pages quote.

The quoted figures are the program's own: these tests keep the manual true, and verify no physics. Where a command
gets other options than its page gives, the test says so. Studies always get `--workers 1`.
"""

import contextlib
import shutil
from pathlib import Path

import pytest

import simulator
from tests.machines import CASES
from tests.manual import DOCS, README, Reader, assert_quoted, blocks, commands

NO_REPORT = "--no-report"
COARSE = "--set analysis.rings=round --set analysis.mesh_size=25"
STEADY = "--set analysis.type=steady"


@pytest.fixture
def reader(tmp_path, monkeypatch):
    """In a folder that has the examples as a clone does. The terminal is that of a pipe, as on the pages."""
    shutil.copytree(CASES, tmp_path / "cases")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    return Reader()


@pytest.mark.parametrize("printed", ["hot 12.5 um\ncool 3.7 um", "hot 12.7 um\nother\ncool   3.8 um"])
def test_a_quotation_may_skip_lines_and_be_a_little_off(printed):
    assert_quoted("hot 12.5 um\n\ncool 3.7 um", printed)


@pytest.mark.parametrize(
    "printed",
    ["hot 13.5 um\ncool 3.7 um", "hot -12.5 um\ncool 3.7 um", "hot 12.5 N\ncool 3.7 um", "cool 3.7 um\nhot 12.5 um"],
)
def test_a_wrong_quotation_is_found(printed):
    with pytest.raises(AssertionError, match="not printed"):
        assert_quoted("hot 12.5 um\n\ncool 3.7 um", printed)


def test_the_readme_and_the_page_on_preload(reader, request, monkeypatch, capsys):
    """They share the lathe's warm-up, which is run as given; the README's script gets that result in place of its own.

    Cheaper than given: the motor has round rings, a coarse mesh and no report, and `view` writes a picture if there is
    OpenGL. `watch` never ends, and is left to `tests/live`.
    """
    further = {"run": f"{COARSE} {NO_REPORT}", "sweep": COARSE, "view": "--screenshot view.png"}
    lathe, *others = (words for _, text in blocks(README, "sh") for words in commands(text))
    reader.enter(lathe)
    assert Path("results/lathe-headstock/report.html").exists()
    for words in others:
        if words[0] == "view":
            with contextlib.suppress(pytest.skip.Exception):
                request.getfixturevalue("opengl")
                reader.enter(words, further["view"])
                assert Path("view.png").exists()
        elif words[0] != "watch":
            assert reader.enter(words, further.get(words[0], ""))

    assert reader.follow(DOCS / "how-to-preload.md") == 2

    monkeypatch.setattr(simulator, "run", {lathe[1]: simulator.load_result("results/lathe-headstock")}.__getitem__)
    exec(blocks(README, "python")[0][1], {})
    printed = capsys.readouterr().out
    assert "preload_N" in printed and "basic_h" in printed


def test_the_tutorial(reader):
    """Cheaper than given: only the first run writes its report."""
    page = DOCS / "tutorial.md"
    Path("pump.toml").write_text(blocks(page, "toml")[0][1], encoding="utf-8")
    reader.enter(["run", "pump.toml"])
    assert reader.follow(page, {"run": NO_REPORT}) == 4
    assert Path("results/pump/report.html").exists() and Path("pump-section.png").exists()


@pytest.mark.parametrize(("question", "quotations"), [("fits", 2), ("shim", 1), ("housing", 2), ("critical-speed", 2)])
def test_a_how_to_page(reader, question, quotations):
    """Cheaper than given: `run` writes no report."""
    assert reader.follow(DOCS / f"how-to-{question}.md", {"run": NO_REPORT}) == quotations


def test_the_comparison_of_two_fits(reader):
    """Cheaper than given: round rings, a coarse mesh, and no reports."""
    for words in (words for _, text in blocks(DOCS / "watch.md", "sh") for words in commands(text)):
        if words[0] != "watch":
            reader.enter(words, f"{COARSE} {NO_REPORT}" if words[0] == "run" else "")
    assert "bearings.drive.shaft_fit" in Path("fits.html").read_text(encoding="utf-8").replace("<wbr>", "")


def test_the_page_on_uncertainty(reader):
    """Cheaper than given: the lathe's steady state in place of its warm-up, a coarse mesh, and no report."""
    reader.follow(DOCS / "uncertainty.md", {"run": f"{STEADY} {COARSE} {NO_REPORT}"})
    preload = simulator.load_result("results/lathe-headstock")["uncertainty"]["bearings.front3.preload_N"]
    assert preload["low"] < preload["high"]


def test_the_page_on_export(reader):
    """Cheaper than given: steady states with round rings and a coarse mesh. `tests/export` runs the other programs."""
    reader.follow(DOCS / "export.md", {"export": f"{STEADY} {COARSE}"})
    assert Path("lathe-headstock.inp").exists() and Path("high-speed-spindle-ross.toml").exists()
