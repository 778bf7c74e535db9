"""A case from a program is the case from its file."""

import copy
import logging
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest

import simulator
from simulator.io import units
from tests.machines import CASES

IDLER = {"operation": {"speed": 3000}, "bearings": {"a": {"designation": "6208"}}, "loads": [{"force": [3000, 0, 0]}]}


def numbers(result):
    return {key: value for key, value in result.items() if key != "case_sha256"}


def test_a_mapping_gives_what_its_file_gives_and_is_left_alone(example):
    tables = tomllib.loads((CASES / "warm-pair.toml").read_text(encoding="utf-8"))
    before = copy.deepcopy(tables)
    assert dict(simulator.run(tables)) == dict(example("warm-pair"))
    assert tables == before


def test_numpy_values_tuples_and_other_mappings_serve():
    spelt_otherwise = {
        "operation": MappingProxyType({"speed": np.int64(3000), "gravity": None}),
        "bearings": {"a": {"designation": np.str_("6208")}},
        "loads": ({"force": np.array([3000, 0, 0], dtype=np.float32)},),
    }
    assert numbers(simulator.run(spelt_otherwise)) == numbers(simulator.run(IDLER))
    changes = {"operation.speed": np.array([[0, 0], [5, 900.0]]), "bearings.a.elements": np.uint8(8)}
    changed = simulator.run(simulator.load_case(IDLER, overrides=changes))
    assert (changed["operating"]["speed_rpm"], changed["as_made"]["a"]["elements"]) == (900, 8)


def test_files_count_from_the_working_folder_and_travel_with_the_results(tmp_path, monkeypatch):
    monkeypatch.chdir(CASES.parent)
    result = simulator.run({"shaft": {"mesh": Path("meshes") / "sleeve.msh"}, "operation": {"ambient": 50}})
    monkeypatch.chdir(tmp_path)
    result.save("out", report=False)
    assert simulator.run("out/case.toml")["operating"] == result["operating"]


def holds_itself():
    table = {}
    table["again"] = table
    return table


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (object(), "operation.speed: an object is not"),
        (3 + 1j, "operation.speed: a complex is not"),
        (np.timedelta64(5, "m"), "operation.speed: a timedelta64 is not"),
        ([[0, None]], "operation.speed.0.1: None is not"),
        (np.nan, "operation.speed: the value must be a finite number"),
        (np.True_, "operation.speed: true is not a speed"),
        (holds_itself(), "nested too deeply"),
    ],
)
def test_what_no_case_can_hold_is_refused_by_its_key(value, words):
    with pytest.raises(simulator.InputError, match=words):
        simulator.load_case(IDLER | {"operation": {"speed": value}})


def test_a_quantity_does_not_lose_its_unit():
    import pint

    lengths = pint.UnitRegistry(None)
    lengths.define("meter = [length]")
    with pytest.raises(simulator.InputError, match=r"loads\.0\.force: a Quantity is not"):
        simulator.load_case(IDLER | {"loads": [{"force": np.ones(3) * lengths.meter}]})


def test_the_calls_of_release_1_still_work(tmp_path):
    path, shares = CASES / "one-bearing.toml", []
    case = simulator.load_case(path=path, overrides={"title": "Mine"})
    result = simulator.run(case_or_path=case, progress=shares.append)
    result.save(folder=tmp_path, report=False)
    assert isinstance(case, simulator.Case) and isinstance(result, simulator.Result)
    assert case.title == simulator.load_result(folder=tmp_path)["title"] == "Mine" and shares == [1]
    assert numbers(simulator.run(source=str(path))) == numbers(simulator.run(case_or_path=path))


def test_the_iterations_are_logged_and_nothing_is_printed(caplog, capsys):
    with caplog.at_level(logging.INFO, logger="simulator"):
        result = simulator.run(CASES / "warm-pair.toml")
    assert sum("residual" in message for message in caplog.messages) == result["solver"]["steps"]
    assert capsys.readouterr() == ("", "")


def test_threads_read_units_at_once():
    """The race is in the first use of the registry, so each round begins without one."""
    texts = ["2 kN", "450 lbf", "0.2 tf", "200 daN"] * 2
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        for _ in range(8):
            units._registry.cache_clear()
            units._parse_unit.cache_clear()
            with ThreadPoolExecutor(8) as pool:
                read = list(pool.map(lambda text: units.read_quantity(text, units.FORCE), texts))
            assert read == pytest.approx([2000, 450 * 4.4482216, 1961.33, 2000] * 2)
    finally:
        sys.setswitchinterval(interval)
