"""What `watch` shows after each kind of save. Its figures are held to those of `run`."""

import itertools
import shutil

import pytest

import simulator
from simulator.fields.nested_dissection import Cholesky
from simulator.live import loop
from simulator.live.view import PENDING, Phase
from simulator.report.key_results import key_results
from tests.machines import CASES
from tests.solids import square_block
from tests.studies.small import coarse

BEARING = """format = 1
[operation]
speed = 1000
[bearings.a]
designation = "6208"
dynamic_rating = 30000
[[loads]]
force = [1500, 0, 0]
"""


def line(view, label):
    return next(own for own in view.lines if own.label == label)


def loaded(speed, force=800):
    """Under a radial load, so that its stress is found in three dimensions."""
    case = coarse(speed) | {"loads": [{"z": 10, "force": [force, 0, 0]}]}
    for bearing in case["bearings"].values():
        bearing |= {"elements": 8, "shaft_fit": "m5", "housing_fit": "N6"}
    return case | {"analysis": {"mesh_size": 25, "harmonic_tolerance": 1}}


def test_a_change_stands_beside_its_result(editor):
    """ISO 281: (30000 / 1500)^3 million revolutions at 1000 rpm are 133,333 h, and twice the load leaves an eighth."""
    first = line(editor.save(BEARING), "basic life")
    assert (first.value, first.change) == ("133000 h", "")
    view = editor.save(BEARING.replace("1500", "3000"))
    assert line(view, "basic life")[2:4] == ("16700 h", "-88 %")
    assert [(edit.key, edit.texts) for edit in view.edits] == [("loads.0.force", ["[1500, 0, 0]", "[3000, 0, 0]"])]


def test_the_bearings_come_first_and_all_ends_as_run_gives_it_even_after_interruptions(editor, monkeypatch):
    editor.write(loaded(5000))
    # It is given up at ever later checkpoints, while the matrices that it keeps are being made.
    for last in (1, 4, 12, 40):
        with monkeypatch.context() as patch:
            asked = itertools.count(1)
            patch.setattr(editor.watcher.files, "have_changed", lambda asked=asked, last=last: next(asked) >= last)
            assert not editor.watcher.refresh()
    assert Phase.SOLVED not in [view.phase for view in editor.views]
    editor.save(loaded(5000))
    case = loaded(7000, 1200)
    case["bearings"]["front"]["shaft_fit"] = "n5"
    final, expected = editor.save(case), key_results(simulator.run(case))
    solving, early, _ = (view for view in editor.views if not view.share)
    assert final.answer.records == expected
    assert not solving.is_current and "Out of date" in solving.caption
    assert [own for own in early.answer.records if own.is_of_bearing] == [own for own in expected if own.is_of_bearing]
    assert all(own in expected for own in early.answer.records)
    assert [own.value for own in early.lines if "stress" in own.label] == [PENDING]
    assert early.status == PENDING and PENDING not in [own.value for own in final.lines]


def test_a_changed_load_does_not_factor_a_solid_again(editor, tmp_path, monkeypatch):
    factored, factor = [], Cholesky.__init__
    monkeypatch.setattr(Cholesky, "__init__", lambda *given, **named: factored.append(factor(*given, **named)))
    case = {
        "format": 1,
        "analysis": {"harmonic_tolerance": 1},
        "shaft": {"start": -9, "sections": [{"length": 18, "outer": 40}]},
        "housing": {"solid": square_block(tmp_path / "block.vtu")},
        "bearings": {"a": {"designation": "6208", "z": 0, "housing_fit": {"interference": "10 um"}}},
        "supports": [{"on": "housing.bottom", "hold": "all"}],
    }
    for force in (3000, 4000):
        assert editor.save(case | {"loads": [{"z": 0, "force": [0, -force, 0]}]}).phase is Phase.SOLVED
        assert len(factored) == 1


def test_a_save_ends_the_solve_of_the_save_before(editor):
    def save_again(view):
        editor.views.append(view)
        editor.write(coarse(2000))

    editor.write(coarse(1000))
    assert not loop.Watcher(editor.path, {}, save_again, draws=False).refresh()
    assert [view.phase for view in editor.views] == [Phase.SOLVING]


@pytest.mark.parametrize(
    ("text", "lines", "words"),
    [
        (BEARING.replace("speed", "sped").replace("1500, 0, 0", "1500, 0"), [3, 8], 'did you mean "speed"'),
        (BEARING.replace("= 30000", "= 30 kN"), [6], "goes in quotes"),
        (BEARING[:-8], [8], "not valid TOML"),
        ("", [None, None], "format"),
    ],
)
def test_a_broken_file_keeps_the_last_good_results(editor, text, lines, words):
    good = editor.save(BEARING)
    view = editor.save(text)
    assert (view.phase, view.answer, view.subject) == (Phase.BROKEN, good.answer, good.subject)
    assert [remark.line for remark in view.remarks] == lines and words in view.remarks[0].message
    assert "the last good results" in view.caption
    mended = editor.save(f"# a comment changes nothing\n{BEARING}")
    assert mended.is_current and mended.answer is good.answer and "as before" in mended.headline


def test_a_case_that_is_gone_and_a_fault_of_the_program_end_nothing(editor, monkeypatch):
    good = editor.save(BEARING).answer
    editor.path.unlink()
    assert editor.watcher.refresh() and "cannot read" in editor.views[-1].remarks[0].message
    with monkeypatch.context() as patch:
        patch.setattr(loop, "solve_case", lambda *_: 1 / 0)
        view = editor.save(BEARING.replace("1500", "1600"))
    assert (view.phase, view.answer) == (Phase.FAULT, good) and "ZeroDivisionError" in view.remarks[0].message
    assert editor.save(BEARING.replace("1500", "1600")).before is good


def test_no_steady_state_is_told_and_warnings_have_their_lines(editor):
    bar = "format = 1\n[shaft]\nsections = [{ length = 50, outer = 20 }]\n[operation]\ncooling = 1\n"
    bar += '[analysis]\nduration = 60\n[[thermal]]\non = "shaft"\npower = '
    good = editor.save(f"{bar}0.1")
    assert [(own.status, own.line) for own in good.remarks] == [("warning", 7)]
    view = editor.save(f"{bar}1000")
    assert (view.phase, view.answer) == (Phase.NO_SOLUTION, good.answer)
    assert [own.status for own in view.remarks] == ["error", "warning"]


def test_what_set_has_changed_is_on_no_line(editor):
    editor.write(BEARING)
    loop.Watcher(editor.path, {"operation.speed": True}, editor.views.append, draws=False).refresh()
    assert [(own.line, own.message[:21]) for own in editor.views[-1].remarks] == [(None, "--set operation.speed")]


def test_a_csv_file_is_watched_before_it_or_its_folder_exists(editor):
    assert editor.save(BEARING.replace("1000", '"logs/speed.csv"')).phase is Phase.BROKEN
    log = editor.path.parent / "logs" / "speed.csv"
    log.parent.mkdir()
    (log.parent / "other.csv").write_text("")
    assert not editor.watcher.files.have_changed()
    for speed in (500, 2500):
        log.write_text(f"time,speed\n0,0\n10,{speed}\n")
        assert editor.watcher.files.have_changed() and editor.watcher.refresh()
        assert f"at {speed} rpm" in editor.views[-1].caption


@pytest.mark.parametrize(
    ("body", "name"),
    [('drawing = "a.dxf"', "a.dxf"), ('drawing = { file = "a.step" }', "a.step"), ('mesh = "a.inp"', "nodes.inp")],
)
def test_drawings_meshes_and_what_they_include_are_watched(editor, body, name):
    (editor.path.parent / "a.inp").write_text("*INCLUDE, INPUT=nodes.inp\n")
    assert editor.save(f"format = 1\n[shaft]\n{body}\n").phase is Phase.BROKEN
    assert not editor.watcher.files.have_changed()
    (editor.path.parent / name).write_text("half a file")
    assert editor.watcher.files.have_changed()


def test_a_changed_drawing_is_solved_anew(editor):
    ezdxf = pytest.importorskip("ezdxf")
    case = {"format": 1, "shaft": {"drawing": {"file": "bar.dxf", "axis": "x", "unit": "mm"}}}
    lengths = []
    for length in (40, 60):
        drawing = ezdxf.new()
        drawing.modelspace().add_lwpolyline([(0, 5), (length, 5), (length, 10), (0, 10)], close=True)
        drawing.saveas(editor.path.parent / "bar.dxf")
        if not lengths:
            editor.write(case)
        assert editor.watcher.refresh()
        view = editor.views[-1]
        assert view.phase is Phase.SOLVED, view.remarks
        lengths.append(view.subject.layout.parts["shaft"].polygon.area / 5)
    assert lengths == pytest.approx([40, 60]) and [edit.key for edit in view.edits] == ["meshes/bar.dxf"]


def test_the_target_of_a_link_is_watched(editor):
    target = shutil.copy(CASES / "one-bearing.toml", editor.path.with_name("target.toml"))
    editor.path.symlink_to(target)
    assert editor.watcher.refresh() and not editor.watcher.files.have_changed()
    target.write_text(BEARING)
    assert editor.watcher.files.have_changed()
