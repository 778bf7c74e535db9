"""The command `compare`."""

import json
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

import simulator
from simulator.cli.app import app
from simulator.report.input_changes import Inputs, input_changes
from simulator.report.key_results import KeyResult, shown
from simulator.report.side_by_side import change_text, side_by_side

STORED = Path(__file__).parents[1] / "stored" / "format-1"


def compare(*words, code=0):
    ended = CliRunner().invoke(app, ["compare", *map(str, words)], env={"COLUMNS": "100"})
    assert ended.exit_code == code, ended.output
    return ended.stdout if code == 0 else ended.stderr


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    """One bearing under three loads. By ISO 281 it lasts (30000 / load)^3 million revolutions."""
    paths = []
    for name, force in (("light", 1500), ("heavy", 3000), ("crushed", 30000)):
        bearing = {"designation": "6208", "dynamic_rating": 30000}
        case = {"operation": {"speed": 1000}, "bearings": {"[red]a": bearing}, "loads": [{"force": [force, 0, 0]}]}
        paths.append(tmp_path_factory.mktemp("runs") / name)
        simulator.run(case).save(paths[-1], report=False)
    return paths


def test_the_key_results_stand_side_by_side_with_what_differs(folders):
    printed = [line.split() for line in compare(*folders[:2]).splitlines()]
    assert ["basic", "life", "133000", "h", "16700", "h", "-88", "%"] in printed and ["Bearing", "[red]a"] in printed
    values = json.loads(compare(*folders, "--json"))
    (life,) = (row for row in values["key_results"] if row["topic"] == "basic-life")
    hours = [revolutions * 1e6 / 60_000 for revolutions in (8000, 1000, 1)]
    assert life["values"] == pytest.approx(hours)
    assert life["changes"] == pytest.approx([own - hours[0] for own in hours])
    assert values["inputs"] == [{"key": "loads.0.force", "values": [[1500, 0, 0], [3000, 0, 0], [30000, 0, 0]]}]
    assert {"id": "static-safety", "subject": "[red]a", "statuses": ["ok", "ok", "fail"]} in values["checks"]
    assert [own["name"] for own in values["results"]] == ["light", "heavy", "crushed"]


def test_a_folder_of_release_1_with_other_bearings(folders):
    values = json.loads(compare(folders[0], STORED / "results.json", "--json"))
    lives = [row for row in values["key_results"] if row["topic"] == "basic-life"]
    stored = json.loads((STORED / "results.json").read_text())["cycle"]["bearings"]["roller"]["life"]["basic_h"]
    assert [row["subjects"] for row in lives] == [["[red]a", None], [None, "roller"]]
    assert lives[1]["values"] == [None, stored] and lives[1]["changes"] == [None, None]
    assert {"key": "bearings.roller.designation", "values": [None, "NU208 C3"]} in values["inputs"]
    printed = compare(*folders, STORED)
    assert "different bearings" in printed and printed.count("Key results") == 2 and "Bearing roller" in printed


def test_a_case_that_was_edited_after_its_run_names_no_cause(folders, tmp_path):
    copy = shutil.copytree(folders[0], tmp_path / "light")
    assert "The inputs are the same." in compare(folders[0], copy)
    (copy / "case.toml").write_text((copy / "case.toml").read_text().replace("1500", "1600"))
    values = json.loads(compare(folders[0], copy, "--json"))
    assert values["inputs"] is None and "has been changed" in values["remarks"][0]
    assert len({own["name"] for own in values["results"]}) == 2


def test_bad_input_is_named(folders, tmp_path):
    assert "two results folders or more" in compare(folders[0], code=2)
    assert "nowhere" in compare(folders[0], tmp_path / "nowhere", code=2)
    damaged = shutil.copytree(folders[0], tmp_path / "damaged") / "results.json"
    damaged.write_text(json.dumps(json.loads(damaged.read_text()) | {"operating": {}}))
    assert "damaged" in compare(folders[0], damaged.parent, code=2)


def test_the_page_replaces_only_an_unedited_one_of_its_own(folders, tmp_path):
    page = tmp_path / "comparison.html"
    compare(*folders[:2], "--out", tmp_path)
    compare(*folders, "--out", page)
    edited = page.read_text(encoding="utf-8").replace("crushed", "rejected")
    page.write_text(edited, encoding="utf-8")
    assert "name another file" in compare(*folders, "--out", page, code=2)
    assert "rejected" in page.read_text(encoding="utf-8") and list(tmp_path.iterdir()) == [page]


def record(value, unit, topic="life", label="life", subject="a"):
    return KeyResult("", topic, label, subject, value, unit, shown(value, unit))


@pytest.mark.parametrize(
    ("before", "after", "text"),
    [
        (record(50.0, "C"), record(55.0, "C"), "+5.0 K"),
        (record(2.0, "um", "clearance"), record(-1.0, "um", "clearance"), "-3.0 um"),
        (record(300.0, "N"), record(299.99, "N"), "same"),
        (record(0.0, "N"), record(300.0, "N"), "was 0 N"),
        (record(100.0, "h"), record(800.0, "h"), "x 8"),
        (record(1e4, "h"), record(10.0, "h"), "-99.9 %"),
        (record(1e8, "h"), record(1e9, "h"), ""),
        (record(1e8, "h"), record(1e4, "h"), "was > 100 years"),
        (record(50.0, "MPa", "stress"), record(60.0, "MPa", "stress", subject="b"), "was 50.0 MPa in a"),
    ],
)
def test_a_change_is_in_the_terms_that_suit_it(before, after, text):
    assert change_text(before, after) == text


def test_unlike_measures_do_not_share_a_row():
    lives = record(1.0, "h", label="reference life"), record(1.0, "h", label="modified reference life")
    assert len(side_by_side([[own] for own in (*lives, record(1.0, "Mrev", label="reference life"))])) == 3
    assert len(side_by_side([[record(1.0, "N", "preload", own)] for own in ("preload", "greatest preload")])) == 1


def test_long_lists_and_files_differ_where_they_do():
    log = [[time, 100] for time in range(50)]
    one, two, three = (
        Inputs({"speed": own}, {"a.msh": data})
        for own, data in ((log, b"1"), ([*log[:-1], [49, 0]], b"1"), (log[:-1], b"2"))
    )
    assert [(own.key, own.texts) for own in input_changes([one, two])] == [("speed.49", ["[49, 100]", "[49, 0]"])]
    speed, mesh = input_changes([one, three])
    assert [text[:10] for text in speed.texts] == ["50 entries", "49 entries"] and len(set(mesh.texts)) == 2
