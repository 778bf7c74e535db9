"""A damaged file is read or refused; it never gives a traceback."""

import contextlib
import copy
import os
import random

import pytest

import simulator
from tests.machines import CASES, shipped, single_bearing

ROUNDS = int(os.environ.get("MUTATIONS", "12"))  # for each file
ODD = [0, -1, 1e-300, 1e300, 2**63 - 1, float("nan"), True, "", " ", "x", "1,200 N", "5 K", "../x", "\0", [], [[]], {}]
ODD += [[0], [1, 2], [[0, 0], [1, 1]], {"x": 1}, "shaft", "housing.outer", 0.5, 3, 1000]
TABLES = {
    "speed": "Test 7\ntime;speed\nmin;rpm\n0;0\n1,5;1500\n3;1500\n",
    "stamped": "date,time,speed\n31/01/2025,23:59:00,0\n01/02/2025,00:10:00,900\n",
    "duty": "duration (h),speed,radial load (kN),fa\n1,1500,2,0\n0.5,3000,1,300\n",
    "catalogue": "designation,type,bore,outer,width,dynamic_rating (kN)\nX1,deep-groove,40,80,18,29\n",
}


def places(table):
    for key in table if isinstance(table, dict) else range(len(table)):
        yield table, key
        if isinstance(table[key], dict | list):
            yield from places(table[key])


def garbled(data, rng):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data))
        put = rng.choice([b"", b"\n", b",", b";", b'"', b"\0", b"\xff", b":", b"-", b"9" * 30, b"e9", data[at:][:25]])
        data = data[:at] + put + data[at + rng.choice([0, 1, 1, 8]) :] or b"\n"
    return data


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.toml")))
def test_cases_with_odd_values(load, name):
    rng, clean = random.Random(name), shipped(name)
    if "mesh" in clean.get("housing", {}):
        clean["housing"]["mesh"]["file"] = str(CASES / clean["housing"]["mesh"]["file"])
    for drawing in (clean[body]["drawing"] for body in ("shaft", "housing") if "drawing" in clean.get(body, {})):
        drawing["file"] = str(CASES / drawing["file"])
    for _ in range(ROUNDS):
        case = copy.deepcopy(clean)
        table, key = rng.choice(list(places(case)))
        if (draw := rng.random()) < 0.2:
            del table[key]
        elif draw < 0.5 and type(table[key]) in (int, float):
            table[key] *= rng.choice([-1, 0, 0.001, 0.5, 2, 1000])
        else:
            table[key] = copy.deepcopy(rng.choice(ODD))
        with contextlib.suppress(simulator.InputError):
            assert load(case).case.title is not None


@pytest.mark.parametrize("name", ["press-fit", "one-bearing", "warm-pair"])
def test_garbled_cases(tmp_path, name):
    rng, lines = random.Random(name), (CASES / f"{name}.toml").read_bytes().splitlines()
    data = b"\n".join(line.partition(b"#")[0].strip() for line in lines)
    for _ in range(3 * ROUNDS):
        (tmp_path / "case.toml").write_bytes(garbled(data, rng))
        with contextlib.suppress(simulator.InputError):
            assert simulator.load_case(tmp_path / "case.toml").case.title is not None


@pytest.mark.parametrize("name", TABLES)
def test_garbled_tables(tmp_path, load, name):
    rng, case = random.Random(name), single_bearing("deep-groove")
    case |= {"duty": {"duty": {"steps": "t.csv"}}, "catalogue": {"catalogue": "t.csv"}}.get(
        name, {"operation": {"speed": "t.csv"}}
    )
    (tmp_path / "t.csv").write_text(TABLES[name])
    assert load(case).case.bearings
    for _ in range(5 * ROUNDS):
        (tmp_path / "t.csv").write_bytes(garbled(TABLES[name].encode(), rng))
        with contextlib.suppress(simulator.InputError):
            assert load(case).case.bearings
