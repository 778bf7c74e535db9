"""Nothing that the user wrote is lost when a command is repeated."""

import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

import simulator
from simulator.cli.app import app
from simulator.io.outputs import MANIFEST
from simulator.results.staging import staging
from tests.io.files import SAMPLES

CASE = 'format = 1\n[bearings.b]\ndesignation = "6206"\n'
BAR = (SAMPLES / "bar.toml").read_text() + "[analysis]\nmesh_size = 10\n"
RUN = ("run", "case.toml", "--no-report")
FIT = ("calibrate", "bar.toml", "log.csv", "--fit", "thermal.1.h", "--workers", "1", "--out", "fit")
SWEEP = ("sweep", "case.toml", "--vary", "operation.speed=1,2", "--workers", "1", "--out", "sweep")
OUT = Path("results/case")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("simulator.studies.plots.png_of", lambda *_: b"")  # drawing would take most of the time
    Path("case.toml").write_text(CASE)
    Path("bar.toml").write_text(BAR)
    Path("log.csv").write_text("time,skin\n0,20\n180,34.6\n360,45.1\n540,52.8\n")


def command(*words, code=0):
    ended = CliRunner().invoke(app, list(map(str, words)))
    assert ended.exit_code == code, ended.stderr
    return ended.stderr


def edit(path, line="# mine\n"):
    Path(path).write_text(Path(path).read_text() + line)
    return Path(path).read_text()


@pytest.mark.parametrize(
    ("words", "path"),
    [
        (RUN, OUT / "case.toml"),
        (RUN, OUT / "history.csv"),
        (("export", "bar.toml"), Path("bar.inp")),
        (FIT, Path("fit/tuned.toml")),
        ((*SWEEP, "--restart"), Path("sweep/table.csv")),
    ],
)
def test_an_edited_output_is_kept_beside_the_new_one(words, path):
    command(*words)
    assert "kept" not in command(*words)
    written = path.read_text()
    for name in (f"{path.stem}-edited", f"{path.stem}-edited-2"):
        mine = edit(path, f"# {name}\n")
        assert f"kept as {name}{path.suffix}" in command(*words)
        assert (path.with_stem(name).read_text(), path.read_text()) == (mine, written)


def test_outputs_that_were_not_edited_are_replaced_in_silence():
    for words in (RUN, ("export", "bar.toml")):
        command(*words)
        assert "note" not in command(*words, "--set", "operation.ambient=30")
    assert not list(Path().rglob("*edited*"))


def test_an_edited_report_is_kept(monkeypatch):
    monkeypatch.setattr(simulator.Result, "report", lambda _: "<p>ours</p>")
    command(*RUN)
    assert "note" not in command("report", OUT) + command(*RUN) + command("report", OUT)
    mine = edit(OUT / "report.html")
    assert "report-edited.html" in command("report", OUT)
    assert (OUT / "report-edited.html").read_text() == mine


def test_python_is_told_by_a_warning_and_a_folder_without_a_manifest_keeps_its_case():
    result = simulator.run("case.toml")
    result.save("out", report=False)
    Path("out", MANIFEST).unlink()
    mine = edit("out/case.toml")
    with pytest.warns(UserWarning, match="may have been changed.*case-edited.toml"):
        result.save("out", report=False)
    assert Path("out/case-edited.toml").read_text() == mine


def test_a_run_leaves_its_own_case_as_it_is():
    command(*RUN)
    own = OUT / "case.toml"
    own.write_bytes(mine := (CASE + "[operation]\nspeed = 77 # mine\n").replace("\n", "\r\n").encode())
    command("run", own, "--no-report")
    assert own.read_bytes() == mine and simulator.load_result(OUT)["operating"]["speed_rpm"] == 77
    assert "an input of this run" in command("run", own, "--no-report", "--set", "operation.speed=88", code=2)
    assert own.read_bytes() == mine and simulator.load_result(OUT / "newer-results")["operating"]["speed_rpm"] == 88
    command(*RUN)
    assert (OUT / "case-edited.toml").read_bytes() == mine


def test_no_other_input_is_replaced():
    command(*RUN)
    (OUT / "history.csv").write_text("time,speed\n0,0\n9,900\n")
    assert "history.csv is an input" in command(*RUN, "--set", f"operation.speed={OUT.as_posix()}/history.csv", code=2)
    command(*SWEEP)
    Path("sweep/table.csv").write_text("operation.speed\n5\n")
    assert "table.csv there is an input" in command(*SWEEP[:2], "--variants", "sweep/table.csv", *SWEEP[4:], code=2)
    Path("ring.inp").write_text(mine := "** Written by bearingsim\n" + (SAMPLES / "moved.inp").read_text())
    Path("ring.toml").write_text('format = 1\n[housing]\nmesh = "ring.inp"\n')
    assert "an input of this case" in command("export", "ring.toml", code=2)
    assert Path("ring.inp").read_text() == mine


@pytest.mark.parametrize("out", [(), ("--out", OUT)])
def test_two_cases_of_one_name_keep_their_results(out):
    for name in "AB":
        Path(name).mkdir()
        Path(name, "case.toml").write_text(f'title = "{name}"\n{CASE}')
    assert "note" not in command("run", "A/case.toml", "--no-report", *out)
    assert str(Path("A/case.toml")) in command("run", "B/case.toml", "--no-report", *out)
    assert [simulator.load_result(path)["title"] for path in (OUT / "earlier-results", OUT)] == ["A", "B"]
    edit("B/case.toml")
    assert "note" not in command("run", "B/case.toml", "--no-report", *out)


def test_two_cases_that_differ_only_in_their_mesh_keep_their_results_and_decks():
    for name, sample in (("A", "moved.inp"), ("B", "scoped.inp")):
        Path(name).mkdir()
        Path(name, "case.toml").write_text('format = 1\n[housing]\nmesh = "ring.inp"\n')
        shutil.copy(SAMPLES / sample, Path(name, "ring.inp"))
        told = command("run", f"{name}/case.toml", "--no-report") + command("export", f"{name}/case.toml")
    assert "earlier-results" in told and "case-earlier.inp" in told
    assert (OUT / "earlier-results/meshes/ring.inp").read_bytes() == Path("A/ring.inp").read_bytes()
    assert Path("case-earlier.inp").read_text() != Path("case.inp").read_text()


def test_a_killed_runs_scratch_folder_is_cleared_but_not_a_running_ones():
    (killed := OUT / ".writing-0123" / "new").mkdir(parents=True)
    (killed / "results.json").write_text("{")
    with staging(OUT) as running:
        command(*RUN)
        assert running.exists() and not killed.parent.exists()


@pytest.mark.parametrize("has_manifest", [True, False])
@pytest.mark.parametrize("left", [None, 0, 300])
def test_a_damaged_folder_can_be_run_into(has_manifest, left):
    command(*RUN)
    (OUT / "notes.txt").write_text("mine")
    text = (OUT / "results.json").read_text()
    (OUT / "results.json").unlink()
    if left is not None:
        (OUT / "results.json").write_text(text[:left])
    if not has_manifest:
        (OUT / MANIFEST).unlink()
    command(*RUN)
    assert simulator.load_result(OUT)["title"] == "case" and (OUT / "notes.txt").read_text() == "mine"


def test_a_users_folder_is_not_taken_for_a_damaged_one():
    shutil.copy("log.csv", "history.csv")
    assert "holds other files" in command(*RUN, "--out", ".", code=2)


def test_a_damaged_study_can_be_run_into():
    command(*SWEEP)
    table = Path("sweep/table.csv").read_text()
    Path("sweep/study.json").write_text("{")
    command(*SWEEP)
    assert Path("sweep/table.csv").read_text() == table
