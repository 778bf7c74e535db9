"""The commands `bearing`, `life` and `select`, end to end. "Example" means those of NSK, Rolling Bearings, 5.7."""

import json
import math
import shlex
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from simulator.calculators import select
from simulator.cli.app import app

NSK_6208 = "6208 --dynamic-rating 29100 --static-rating 17900"


def command(line):
    return CliRunner().invoke(app, shlex.split(line))


def answer(line):
    outcome = command(f"{line} --json")
    assert outcome.exit_code == 0, outcome.stderr
    return json.loads(outcome.stdout)


def chosen(line):
    return [one["designation"] for one in answer(f"select {line}")["bearings"]]


@pytest.mark.parametrize(("axial", "load", "factor", "hours"), [(0, 2500, 3.88, 29000), (1000, 3070, 3.16, 15800)])
def test_examples_1_and_3(axial, load, factor, hours):
    found = answer(f"life {NSK_6208} --radial 2500 --axial {axial} --speed 900")
    assert (found["equivalent_load_N"], found["fatigue_life_factor"]) == pytest.approx((load, factor), rel=0.002)
    assert found["life"]["basic_h"] == pytest.approx(hours, rel=0.01)
    assert found["static_safety"] == pytest.approx(17900 / 2500)


def test_example_2():
    assert chosen("--type deep-groove --bore 50 --max-outer 100 --radial 3000 --speed 1900 --life 10000")[0] == "6210"


def test_example_4():
    """The example needs 490 kN, with the series' usual Y3 of 2.2, which is 0.675 / e in ISO 281. It prints no rating
    under that of 23126, and an estimate cannot tell which side of so near a limit the next smaller size is on."""
    duty = "--radial 45000 --axial 8000 --speed 500"
    first = answer(f"life 23126 --dynamic-rating 490000 --set e={0.675 / 2.2} {duty}")
    assert (first["equivalent_load_N"], first["fatigue_life_factor"]) == pytest.approx(
        (62600, 0.444 * 490 / 62.6), 1e-3
    )
    assert "23126" in chosen(f"--series 231 {duty} --life 30000 --count 2")
    found = answer(f"life 23126CE4 --dynamic-rating 505000 --set e={0.675 / 2.4} {duty}")
    assert found["equivalent_load_N"] == pytest.approx(64200)
    assert found["life"]["basic_h"] == pytest.approx(32000, abs=500)


def test_example_5():
    """The printed lives are from a speed factor of 0.42 and a Y of 0.73, whose rounding is worth 2 %."""
    found = answer(
        "life HR30305DJ --dynamic-rating 38000 --radial 1569 --axial 2000 --speed 600 "
        "--opposite HR30206J --opposite-radial 3931 --opposite-set dynamic_rating=43000"
    )
    assert found["steps"][0]["axial_N"] == pytest.approx(3474, abs=1)
    assert (found["equivalent_load_N"], found["opposite"]["equivalent_load_N"]) == pytest.approx((3164, 3931), 0.004)
    assert (found["life"]["basic_h"], found["opposite"]["life"]["basic_h"]) == pytest.approx((109750, 80400), 0.02)


def test_the_other_bearing_of_a_pair_may_take_the_thrust():
    """5.4.2: 0.6 Fr / Y of the first, less the outer thrust."""
    found = answer("life 30206 --radial 8000 --axial 500 --speed 600 --opposite 30206 --opposite-radial 1000")
    assert found["equivalent_load_N"] == 8000
    assert found["opposite"]["equivalent_load_N"] == pytest.approx(400 + 1.6 * (3000 - 500), rel=1e-3)


def test_example_6(tmp_path):
    """A fatigue life factor of 3 is 500 x 3^(10/3) h. The example takes Y3 = 2.1 for all; with each one's own, 24060
    comes to 2.95 and still falls short."""
    rows = (
        "23960 CAE4,1230,0.19\n23060 CAE4,1920,0.24\n24060 CAE4,2310,0.32\n23160 CAE4,2670,0.31\n24160 CAE4,3100,0.38"
    )
    (tmp_path / "nsk.csv").write_text(f"Bearing No.,Cr (kN),e\n{rows}")
    duty = f"--radial '245 kN' --axial '49 kN' --speed 500 --life {500 * 3 ** (10 / 3)} --bore 300 --max-outer 500"
    assert chosen(f"{duty} --catalogue {tmp_path / 'nsk.csv'}") == ["23160 CAE4", "24160 CAE4"]


@pytest.mark.parametrize("duty", ["--radial 9000 --axial 1500 --speed 2500", "--axial 4000 --speed 900"])
def test_the_quick_sieve_turns_no_bearing_down_that_would_do(monkeypatch, duty):
    line = f"{duty} --life 9000 --bore 45 --count 99"
    sieved = chosen(line)
    monkeypatch.setattr(select, "_may_do", lambda *_: True)
    monkeypatch.setattr(select, "DENSEST_RATING", math.inf)
    assert sieved
    assert sieved == chosen(line)


def test_mean_loads():
    """Section 5.3.5."""

    def mean(options):
        return answer(f"life 6208 {options}")["equivalent_load_N"]

    assert mean("--step 1000,0,900,30% --step '2 kN,0,300,70%'") == pytest.approx(1e3 * (1950 / 480) ** (1 / 3))
    assert mean("--radial 3000 --speed 900 --least-share 0.5") == pytest.approx(2500)
    assert mean("--radial 1000 --speed 900 --wave sine") == pytest.approx(650)
    assert mean("--radial 1000 --speed 900 --rotating-radial 500") == pytest.approx(1200)
    assert answer("life 6208 --step 1000,0,900,1 --step 9000,0,0,1")["equivalent_static_load_N"] == 9000


def test_modified_life():
    """ISO 281 at a viscosity ratio of 1 and 99 % reliability, where a1 is 0.25."""
    oil = f"--viscosity {4500 / math.sqrt(1500 * 60)} --cleanliness 0.5 --reliability 99"
    lives = answer(f"life {NSK_6208} --radial 2500 --speed 1500 {oil}")["life"]
    factor = 0.1 * (1 - (2.5671 - 1.9987) ** 0.83 * (0.5 * 17900 / 22 / 2500) ** (1 / 3)) ** -9.3
    assert lives["modified_h"] / lives["basic_h"] == pytest.approx(0.25 * factor, rel=0.01)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("6208 --radial 20000 --speed 100", "static safety"),
        ("6208 --radial 100 --speed 1000", "skid"),
        ("6208 --radial 1000 --speed 20000", "over the limit"),
        ("6208 --axial 12000 --speed 100", "grooves"),
        ("NJ208 --radial 3000 --axial 2500 --speed 1000", "ribs"),
        ("29412 --axial 1e4 --radial 1e4 --speed 100", "0.55"),
        ("6208-QQ7 --radial 1000 --speed 1000", "QQ7"),
    ],
)
def test_warnings_of_life(options, words):
    assert words in command(f"life {options}").stdout
    assert answer("life 6208 --radial 1000 --speed 1000")["warnings"] == []


@pytest.mark.parametrize(("bearing", "rating", "speed"), [("6208", 18000, 9300), ("6306", 16300, 10800)])
def test_reference_speed(bearing, rating, speed):
    """Schaeffler, HR 1."""
    assert answer(f"bearing {bearing} --static-rating {rating}")["reference_speed_rpm"] == pytest.approx(speed, abs=50)


@pytest.mark.parametrize(
    ("bearing", "element", "cage", "slips", "constant"),
    [
        ("6210", -2.67, 0.41, (7.5, 8.7, 8.0), 53.9e-8),
        ("6310 --set pitch_diameter=82 --set element_diameter=19.05", -2.04, 0.38, (8.5, 10.3, 9.1), 186e-8),
    ],
)
def test_motion(bearing, element, cage, slips, constant):
    """NSK, Technical Report, 12.3 to 12.5, whose 6310 has balls of 3/4 in on 82 mm."""
    found = answer(f"bearing {bearing} --speed 4500")
    assert (found["element_speed_rpm"] / 4500, found["cage_speed_rpm"] / 4500) == pytest.approx(
        (element, cage), abs=0.005
    )
    assert list(found["cage_slip_speed_m_per_s"].values()) == pytest.approx(slips, abs=0.1)
    assert found["centrifugal_force_N"] == pytest.approx(constant * 4500**2, rel=0.01)


def test_axial_against_radial_clearance():
    """NSK, Rolling Bearings, table 15.4: K = 1.29 for 6208, with grooves of 0.5175; and Dr cot a for two rows."""
    found = answer("bearing 6208C2 --set inner_groove=0.5175 --set outer_groove=0.5175")
    assert found["radial_clearance_um"] == {"min": 1, "mean": 6, "max": 11}
    assert found["axial_clearance_um"]["max"] == pytest.approx(1290 * 0.011**0.5, rel=0.005)
    found = answer("bearing 22208 --set contact_angle=10")
    assert found["axial_clearance_um"]["mean"] == pytest.approx(37.5 / math.tan(math.radians(10)))


def test_axial_displacement():
    """133.54 um is a test value of the repository minzhun/ISO16281; then NSK, Rolling Bearings, 15.4 and 15.5."""
    keys = {"type": "deep-groove", "bore": 25, "outer": 62, "width": 17, "elements": 7, "element_diameter": 11.5}
    keys = " ".join(f"--set {key}={value}" for key, value in (keys | {"clearance": 0}).items())
    (found,) = answer(f"bearing {keys} --axial 1000")["axial_loads"]
    assert found["displacement_um"] == pytest.approx(133.54, rel=0.005)
    published = "--set elements=17 --set element_diameter=10 --set roller_length=17"
    (found,) = answer(f"bearing 32208 {published} --set crown=0 --set contact_angle=14 --axial 5e3")["axial_loads"]
    sine = math.sin(math.radians(14))
    # ISO/TS 16281's law for a roller, which we use, is 3 % softer than NSK's.
    assert found["displacement_um"] == pytest.approx(1.03 * 0.077 * (5e3 / 17 / sine) ** 0.9 / 17**0.8 / sine, 0.01)
    assert found["starting_torque_Nmm"] == pytest.approx(1.0 * 0.2 * 5e3, rel=0.002)


@pytest.mark.parametrize(
    "bearing",
    [
        "681X",
        "E10",
        "'7014 C DB L P4'",
        "7014CDTGA",
        "QJ212",
        "3208",
        "1206K",
        "NJ208",
        "NA4908",
        "30207DF",
        "22208E",
        "52208",
        "81208",
        "29412",
    ],
)
def test_every_type_has_an_answer(bearing):
    found = answer(f"bearing {bearing}")
    keys = "bore_mm outer_mm width_mm elements element_diameter_mm pitch_diameter_mm dynamic_rating_N static_rating_N"
    assert all(found[key] > 0 for key in (*keys.split(), "mass_kg"))
    assert "cage speed" in command(f"bearing {bearing}").stdout
    load = "--axial" if found["type"].startswith("thrust") else "--radial"
    assert "basic life  " in command(f"life {bearing} {load} 100 --speed 500").stdout


def test_fit_uses_the_estimated_ratings():
    """NSK, Rolling Bearings, table 9.2: light, normal and heavy loads; and its Technical Report, 3.2: 0.061 mm."""
    classes = [answer(f"fit NU219 --radial {load}")["shaft_fit"]["class"] for load in (5e3, 15e3, 30e3)]
    assert classes == ["k6", "m5", "n6"]
    assert round(answer("fit NU219 --radial 98100 --finish ideal")["shaft_fit"]["interference_against_creep_um"]) == 61


def test_fit_takes_any_size():
    found = answer("fit --set type=deep-groove --set bore=41 --set outer=80 --set width=18 --shaft k5")
    assert found["shaft_fit"]["interference_um"] == {"min": 2, "mean": 13.5, "max": 25}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("bearing 6223", "6222"),
        ("bearing 6223", "--set bore=40"),
        ("bearing", "DESIGNATION"),
        ("bearing 6208 --set elemnts=9", 'did you mean "elements"'),
        ("bearing 6208 --set elements=30", "--set elements: 30 balls"),
        ("bearing 6208 --dynamic-rating 29.1", "--dynamic-rating"),
        ("bearing NU208 --axial 100", "--axial: this bearing has no ribs"),
        ("bearing 6208 --axial 1e9", "crush"),
        ("bearing 6208 --catalogue none.csv", "none.csv: cannot read"),
        ("life 6208 --radial 100", "--speed"),
        ("life 6208 --speed 100", "--radial"),
        ("life 6208 --radial -1 --speed 100", "at least 0"),
        ("life 51208 --radial 100 --speed 100", "no radial load"),
        ("life NJ208 --axial 100 --speed 100", "carry nothing"),
        ("life 6208 --step 1,2,3", "RADIAL,AXIAL,SPEED,TIME"),
        ("life 6208 --step 1,2,3,4 --radial 5", "does not go with --step"),
        ("life 6208 --radial 100 --speed 100 --grade VG33", "--grade"),
        ("life 6208 --radial 100 --speed 100 --opposite 30206 --opposite-radial 5", "tapered"),
        ("life 30206 --radial 100 --speed 100 --opposite 30206", "--opposite-radial"),
        ("select --radial 100 --speed 100", "--life"),
        ("select --radial 100 --speed 100 --life 10 --type ball", "deep-groove"),
        ("select --radial 100 --speed 100 --life 10 --series 99", "--series"),
    ],
)
def test_bad_input(line, message):
    outcome = command(f"{line} --json")
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert message in outcome.stderr


def test_no_solver_or_graphics_is_imported():
    lines = ["bearing 6208", "life 6208 --radial 1e3 --speed 9", "select --radial 1e3 --speed 9 --life 9"]
    script = (
        f"import sys; from simulator.cli.app import app\nfor line in {lines}: app(line.split(), standalone_mode=False)"
    )
    ran = subprocess.run([sys.executable, "-c", f"{script}\nprint(*sys.modules)"], capture_output=True, text=True)
    assert "static safety" in ran.stdout
    assert not {"skfem", "pyvista", "matplotlib", "shapely", "meshio", "pint"} & set(ran.stdout.split())
