"""A study reads a catalogue once, and a variant carries only the rows that it needs."""

import pytest

import simulator
from simulator.studies.sweep import Family

RATINGS = {"6208": 32500, "6208-2RS": 31000, "6308-2Z": 42300, "mine": 20000}


@pytest.fixture
def case(tmp_path):
    ratings = {f"X{number}": 1000 + number for number in range(200)} | RATINGS
    rows = (f"{name},deep-groove,40,{90 if '63' in name[:2] else 80},18,{rating}" for name, rating in ratings.items())
    (tmp_path / "long.csv").write_text("\n".join(["designation,type,bore,outer,width,dynamic_rating", *rows]))
    return simulator.load_case({"catalogue": tmp_path / "long.csv", "bearings": {"a": {"designation": "6208"}}})


@pytest.mark.parametrize("name", ["6208", "6208-2RS/C3", "6308", "mine", "6008"])
def test_a_variant_is_rated_as_with_the_whole_catalogue(case, name):
    variant = Family(case.case, ()).read({"bearings.a.designation": name})[1]
    assert len(variant.tables["catalogue"]) <= 3
    whole = simulator.run(simulator.load_case(case.case.source.tables, overrides={"bearings.a.designation": name}))
    assert simulator.run(variant.tables).to_json().split('"case_sha')[0] == whole.to_json().split('"case_sha')[0]


def test_variants_share_the_rows_unless_one_changes_them(case):
    source = case.case.source
    assert source.changed({"operation.speed": 1}).packed().tables["catalogue"] is source.tables["catalogue"]
    changed = Family(case.case, ()).read({"catalogue.200.dynamic_rating": 11111})[1]
    assert simulator.run(changed.tables)["as_made"]["a"]["dynamic_rating_N"] == 11111
    assert source.tables["catalogue"][200]["dynamic_rating"] == RATINGS["6208"]
