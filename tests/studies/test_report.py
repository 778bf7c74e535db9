"""A study's plots, its report, and its table on the terminal."""

import numpy as np
import pytest

from simulator.studies.charts import Scale
from simulator.studies.titles import input_title, result_title
from tests.studies.small import rod

BEARING = {"format": 1, "operation": {"speed": 1000}, "bearings": {"a": {"designation": "6208"}}}
BEARING |= {"loads": [{"force": [3000, 0, 0]}]}


@pytest.mark.parametrize(
    ("key", "title"),
    [
        ("operating.bearings.front.temperature_C.inner_ring", ("Inner ring temperature", "front", "°C")),
        ("mounted.bearings.z.shaft_fit.interference_um", ("Shaft fit interference as mounted", "z", "µm")),
        ("cycle.worst.bearings.a.outer_ring_C.value", ("Outer ring temperature at its worst", "a", "°C")),
        ("cycle.system_life.reference_h", ("Reference system life over the cycle", "", "h")),
        ("operating.bodies.a.inner_ring.max_von_mises_MPa", ("Greatest von Mises stress", "a.inner_ring", "MPa")),
        ("operating.probes.nose.stiffness_N_per_um.radial", ("Radial stiffness", "nose", "N/µm")),
        ("dynamics.critical_speeds_rpm.0", ("Critical speed no. 1", "", "rpm")),
    ],
)
def test_a_result_is_titled_in_words_and_units(key, title):
    assert result_title(key) == title


def test_an_input_is_titled_in_words():
    keys = "shaft.sections.1.outer", "loads.0.force.2", "factors.friction", "preloads.pair.force"
    titles = ["Outer of section 1 of the shaft", "Force in z of load 0", "Friction factor", "Force of preload pair"]
    assert list(map(input_title, keys)) == titles


@pytest.mark.parametrize(
    ("values", "is_log", "texts"),
    [
        ([300.0, 300.000001], False, ["299.5", "300", "300.5"]),
        ([-0.3, 0.3], False, ["-0.2", "0", "0.2"]),
        ([1e6, 3e6], False, ["1M", "1.5M", "2M", "2.5M", "3M"]),
        ([20.0, 5e8], True, ["10", "1k", "100k", "10M", "1G"]),
    ],
)
def test_an_axis_has_round_short_ticks_and_magnifies_no_noise(values, is_log, texts):
    scale = Scale.over("", np.array(values), is_log)
    assert list(scale.ticks.values()) == texts and scale.low < values[0] < values[1] < scale.high


def test_the_terminal_keeps_every_column_that_was_asked_for(study, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    names = ["heat_W", "static_safety", "load_N.y", "life.basic_h", "torque_Nmm", "equivalent_load_N"]
    asked = [word for name in names for word in ("--result", f"bearings.a.{name}")]
    printed = study("sweep", BEARING, "--vary", "operation.speed=1000,2000", *asked).printed
    assert [word[2:] for word in printed.split() if word.startswith("a.")] == names
    assert max(len(line) for line in printed.splitlines() if "operation.speed" in line) <= 80


def test_the_terminal_names_the_variants_that_warn(study):
    """Balls need about 0.01 C to roll, which is some 300 N for a 6208."""
    printed = study("sweep", BEARING, "--vary", "loads.0.force.0=20,3000,30").printed
    assert "warning: least-load:a in 1, 3\n" in printed


def test_a_remark_on_a_speed_that_every_variant_replaces_is_dropped(study):
    ramp = BEARING | {"operation": {"speed": [[0, 0], [60, 1000]]}, "analysis": {"type": "steady"}}
    assert "changes with time" in study("sweep", ramp, "--vary", "loads.0.force.0=3000,4000").printed
    assert "changes with time" not in study("sweep", ramp, "--vary", "operation.speed=1000,2000").printed


def test_a_goal_has_its_answer_first(study):
    """The tip of the bar is at 20 C + P L / (k A), and so at 60 C with 2 pi W."""
    goal = "--target", "probes.tip.temperature_C=60", "--result", "probes.tip.temperature_C"
    page = (study("sweep", rod(), "--vary", "thermal.1.power=1:9:2", *goal).folder / "report.html").read_text("utf-8")
    assert "Power of thermal entry 1: 6.2832 W. There the temperature of tip meets its target, at 60.00 °C." in page
    assert "Power of thermal entry 1 (W)" in page and "found at 6.2832" in page


def test_the_samples_that_fail_are_marked(study):
    scatter = "--tolerance", "loads.0.force.0=3000:30000", "--samples", 8, "--result", "bearings.a.static_safety"
    page = (study("tolerance", BEARING, *scatter).folder / "report.html").read_text("utf-8")
    assert 'id="verdict" class="fail"' in page and "a check fails" in page and "Force in x of load 0: 100 %" in page
