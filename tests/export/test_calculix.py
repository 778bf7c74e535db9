"""CalculiX, run on the exported deck, finds the same temperatures and displacements."""

import re

import numpy as np
import pytest
from typer.testing import CliRunner

import simulator
from simulator.cli.app import app
from simulator.coupling.model import build_model
from simulator.export import frozen
from simulator.export.calculix import export_calculix
from simulator.fields.elasticity import max_principal
from tests.export.ccx import needs_ccx, run_ccx
from tests.geometry.test_peaks import pulled
from tests.machines import CASES, shipped
from tests.studies.small import seated


def second_opinion(checked, folder, every_instant=False):
    export_calculix(checked, folder / "deck.inp", every_instant)
    return run_ccx(folder / "deck.inp")


def assert_agree(checked, ours, theirs, time):
    """Temperatures within 1 % of the rise; displacements within 2 % of each part's largest, and at each raceway."""
    values, model = ours.point_data, build_model(checked.case, checked.layout)
    rise = np.abs(values["temperature_C"] - checked.case.operation.ambient).max()
    assert np.abs(theirs["NDTEMP"][time][:, 0] - values["temperature_C"]).max() <= 0.01 * rise
    expected, found = values["displacement_um"][:, ::2], 1e3 * theirs["DISP"][time][:, :2]
    for nodes in model.mesh.nodes.values():
        assert np.abs(found - expected)[nodes].max() < 0.02 * np.abs(expected[nodes]).max()
    for track in (track for row in model.raceways for track in row.values()):
        assert track.mean @ found == pytest.approx(track.mean @ expected, rel=0.02)


@needs_ccx
def test_the_lathes_warm_up(reference, load, tmp_path, monkeypatch):
    """For speed, both solve a coarse mesh, and CalculiX takes half its usual increments, which doubles its error."""
    monkeypatch.setattr(frozen, "FEWEST_INCREMENTS", 60)
    checked = load("lathe-headstock", {"analysis.mesh_size": 36, "analysis.output_interval": 60})
    ours, theirs = simulator.run(checked), second_opinion(checked, tmp_path)
    assert_agree(checked, ours.fields(), theirs, 3600)
    rises = ours.fields().point_data["temperature_C"].max() - 20, theirs["NDTEMP"][3600].max() - 20
    reference("The lathe's greatest rise after an hour (K)", "CalculiX, under our bearing heats", *rises, rel=0.01)
    assert list(theirs["NDTEMP"]) == ours["history"]["time_s"][1:]


@needs_ccx
def test_an_imported_housing_with_coolant_oil_weight_and_a_duty_cycle(load, tmp_path):
    case = shipped("imported-housing")
    case["housing"]["mesh"] = str(CASES / case["housing"]["mesh"]["file"])
    case["operation"]["gravity"] = "-z"
    case["lubricant"]["method"] = "oil-jet"
    case["bearings"]["rear"]["oil_flow"] = 0.1
    case["duty"] = {"steps": [{"duration": 10, "speed": 7000}, {"duration": 10, "speed": 1000}]}
    case["supports"].append({"on": "housing.3", "z": [120, 150], "hold": "radial"})
    checked = load(case, {"analysis.mesh_size": 12, "analysis.rings": "round"})
    ours, theirs = simulator.run(checked), second_opinion(checked, tmp_path)
    assert_agree(checked, ours.fields(), theirs, 1)
    hottest = np.max([body["max_temperature_C"][1] for body in ours["cycle"]["steps"]["bodies"].values()])
    assert theirs["NDTEMP"][2].max() - 20 == pytest.approx(hottest - 20, rel=0.01)


@needs_ccx
def test_every_instant_of_a_run_that_starts_away_from_the_assembly_temperature(load, tmp_path):
    """The pulse of power is shorter than an increment, and lies between the ends of two."""
    case = shipped("heated-bar")
    case["operation"]["assembly_temperature"] = 50
    case["analysis"] |= {"output_interval": 25, "mesh_size": 4}
    case["thermal"] += [
        {"on": "shaft", "power": [[10.1, 0], [10.1, 2e4], [10.3, 2e4], [10.3, 0]]},
        {"on": "shaft.left", "temperature": [[0, 20], [60, 40]]},
    ]
    checked = load(case)
    ours, theirs = simulator.run(checked), second_opinion(checked, tmp_path, every_instant=True)
    assert list(theirs["DISP"]) == [25, 50, 60]
    for frame in ours["fields"]["frames"][1:]:
        assert_agree(checked, ours.fields(frame["name"]), theirs, frame["time_s"])


@needs_ccx
def test_calculix_finds_the_contact_itself(load, tmp_path):
    """With the interference taken out of the deck, the seat lets go; it would not if it were handed a pressure."""
    export_calculix(load("press-fit"), deck := tmp_path / "deck.inp")
    pressed = np.abs(run_ccx(deck)["STRESS"][1]).max()
    deck.write_text(re.sub(r"(NONLINEAR\n\n.*\n\S+, )", r"\1-", deck.read_text()))
    assert np.abs(run_ccx(deck)["STRESS"][1]).max() < 1e-3 * pressed


@needs_ccx
def test_a_fillets_peak_at_the_default_settings_against_calculix_on_a_finer_mesh(reference, load, solve, tmp_path):
    sections = [{"length": 60, "outer": 60}, {"length": 60, "outer": 40, "fillet": 2}]
    case = pulled({"sections": sections}, 120, left=100 * (40 / 60) ** 2)
    ours = solve(case)
    stress = second_opinion(load(case, {"analysis.mesh_size": ours["solver"]["mesh_size_mm"] / 2}), tmp_path)["STRESS"][
        1
    ]
    peak = max_principal(stress[:, :4]).max()
    reference(
        "Peak in a shoulder fillet (MPa)",
        "CalculiX, on a finer mesh",
        ours["operating"]["bodies"]["shaft"]["max_principal_MPa"],
        peak,
        rel=0.015,
    )


def export(*arguments):
    return CliRunner().invoke(app, ["export", *map(str, arguments)])


def test_a_users_text_stays_in_comments(write, tmp_path):
    case = shipped("heated-bar") | {"title": "one\n*STEP\r*INCLUDE, INPUT=mark" + " mark ü" * 300, "analysis": {}}
    ring = {"sections": [{"length": 5, "outer": 70, "bore": 60}]}
    case["bodies"] = {"*mark, NSET=ü": ring, "*mark; nset=ä": {**ring, "start": 10}}
    assert export(write(case), "--to", "calculix", "--out", tmp_path / "new").exit_code == 0
    lines = (tmp_path / "new" / "case0.inp").read_text(encoding="ascii").splitlines()
    assert max(map(len, lines)) <= 132
    assert all(line.startswith("**") for line in lines if "mark" in line)
    assert len({line for line in lines if line.startswith("*ELEMENT, TYPE=CAX6")}) == 3


def test_the_user_hears_what_an_axisymmetric_deck_compares_with(tmp_path):
    done = export(CASES / "imported-housing.toml", "--out", tmp_path / "deck.inp")
    assert "analysis.rings" in done.output and "analysis.rings" in (tmp_path / "deck.inp").read_text()[:1000]


def test_only_a_deck_of_ours_is_replaced(tmp_path):
    deck = tmp_path / "press-fit.inp"
    assert [export(CASES / "press-fit.toml", "--out", deck).exit_code for _ in range(2)] == [0, 0]
    deck.write_text("*NODE")
    refused = export(CASES / "press-fit.toml", "--out", tmp_path)
    assert (refused.exit_code, deck.read_text(), list(tmp_path.iterdir())) == (2, "*NODE", [deck])


@pytest.mark.parametrize(
    ("name", "solver", "words"), [("one-bearing", "calculix", "no mesh"), ("press-fit", "ansys", "calculix and ross")]
)
def test_what_cannot_be_exported(tmp_path, name, solver, words):
    refused = export(CASES / f"{name}.toml", "--to", solver, "--out", tmp_path / "new")
    assert refused.exit_code == 2 and words in refused.output
    assert not list(tmp_path.iterdir())


@needs_ccx
@pytest.mark.parametrize(
    "changes",
    [
        {"lubricant.oil_temperature": 70, "operation.gravity": "-z"},
        {"lubricant.sump_volume": 0.1, "lubricant.oil_flow": 0.1, "operation.cooling": "vacuum"},
    ],
)
def test_a_sump_a_bed_a_spiral_and_a_cooled_source(load, tmp_path, changes):
    """Held or free, round a vertical axis or in a vacuum."""
    coolant = {"flow": 0.5, "temperature": 25, "channel": 4, "pitch": 10}
    case = seated(40, 80, 18, "k5", "K6") | {"operation": {"speed": 3000}, "lubricant": {"method": "oil-bath"}}
    case["shaft"]["sections"][0]["length"] = case["housing"]["sections"][0]["length"] = 70
    case["bearings"]["other"] = case["bearings"]["row"] | {"z": 55}
    case["thermal"] = [
        {"on": "housing.outer", "z": [0, 20], "coolant": coolant},
        {"on": "housing.outer", "z": [10, 70], "bed": {"area": 900, "temperature": 10}},
        {"on": "shaft.right", "power": 20, "cooled": True},
    ]
    checked = load(case, changes)
    assert_agree(checked, simulator.run(checked).fields(), second_opinion(checked, tmp_path), 1)
