"""What is read off the live section, against the fields as VTK's own quadratic triangles interpolate them."""

import re

import numpy as np
import pytest
import pyvista

from simulator.io.wording import duration
from simulator.report import live_section
from simulator.results.revolved import Revolved
from tests.machines import spindle

ARRAYS = {
    "temperature": ("temperature_C", None),
    "von_mises": ("von_mises_MPa", None),
    "max_principal": ("max_principal_MPa", None),
    "stress_hoop": ("stress_hoop_MPa", None),
    "displacement_r": ("displacement_um", 0),
    "displacement_z": ("displacement_um", 2),
}
READ = "node => [node.textContent, +node.dataset.r, +node.dataset.z]"
COLOUR = """(canvas, [x, y]) => new Promise(done => requestAnimationFrame(() =>
    done([...canvas.getContext("2d").getImageData(x, y, 1, 1).data])))"""
NAME = "</script><img src=x>"


def point_at(page, x, y):
    """At some shares of the canvas: the words, r and z; NaN beside the parts."""
    box = page.locator("#live-canvas").bounding_box()
    page.mouse.move(round(box["x"] + x * box["width"]), round(box["y"] + y * box["height"]))
    return page.locator("#live-reading").evaluate(READ)


def assert_reads(page, result, dataset, array, places):
    """Within the rounding of the nodes' values, which a quadratic may raise by 5/3, and that of the text."""
    read = [own for own in (point_at(page, *place) for place in places) if not np.isnan(own[1])]
    assert len(read) >= 2
    found = pyvista.PolyData([(r, 0.0, z) for _, r, z in read]).sample(dataset, tolerance=1e-6, pass_cell_data=True)
    key, column = array
    expected = found[key] if column is None else found[key][:, column]
    for (text, _, _), value, body in zip(read, expected, found["body"], strict=True):
        shown, decimals, name = re.match(r"(-?\d+\.?(\d*)) \S+ in (.*), at r", text).groups()
        assert float(shown) == pytest.approx(value, abs=1.34 * 10.0 ** -len(decimals))
        assert name == result["fields"]["bodies"][body]


def test_the_lathes_values_equal_its_fields_at_any_time_and_zoom(show, example):
    result = example("lathe-headstock")
    page, frames = show(result), result["fields"]["frames"]
    places = [(x, y) for x in (0.2, 0.38, 0.8) for y in (0.4, 0.66)]
    for position, (name, array) in zip((0, 1, 7, 12, 20, len(frames)), reversed(ARRAYS.items()), strict=True):
        page.select_option("#live-field", name)
        page.locator("#live-time").fill(str(position))
        when = f"After {duration(frames[position - 1]['time_s'])}" if position else "Mounted"
        assert page.locator("#live-when").inner_text().startswith(when)
        assert_reads(
            page, result, result.dataset(frames[position - 1]["name"] if position else "mounted"), array, places
        )
    assert page.locator("#live-when").inner_text() == "After 60 min, at 3000 rpm"

    def width():
        return point_at(page, 0.42, 0.66)[2] - point_at(page, 0.38, 0.66)[2]

    before, under = width(), point_at(page, 0.38, 0.66)
    page.mouse.wheel(0, -400 * np.log(4))
    page.wait_for_selector("#live-canvas.zoomed")
    assert point_at(page, 0.38, 0.66)[1:] == pytest.approx(under[1:])
    assert width() == pytest.approx(before / 4, rel=1e-2)
    assert_reads(page, result, result.dataset(), ARRAYS["temperature"], places)


@pytest.fixture
def bent(solve):
    case = spindle(6000) | {"loads": [{"z": 0, "force": [0, 2000, 0]}]}
    case["bodies"] = {NAME: {"sections": [{"length": 20, "outer": 90, "bore": 40}], "fit": {"interference": 0.02}}}
    return solve(case, {"analysis.mesh_size": 12, "analysis.harmonic_tolerance": 1})


def test_bending_shows_in_the_greatest_stress_a_range_can_be_given_and_names_stay_text(show, bent):
    page, fields, dataset = show(bent), Revolved(bent), bent.dataset()
    nodes, angles = np.arange(len(fields.r)), np.linspace(0, 2 * np.pi, 720)
    dataset["greatest"] = fields.values("von_mises", "around", nodes, angles).max(axis=0)
    page.select_option("#live-field", "greatest_von_mises")
    assert page.locator("#live-time").is_disabled()
    assert_reads(page, bent, dataset, ("greatest", None), [(x, y) for x in (0.3, 0.5) for y in (0.25, 0.75)])
    assert f"in {NAME}, at r" in point_at(page, 0.1, 0.45)[0]
    assert page.locator("img").count() == 0 and page.locator("script").count() == 2

    page.select_option("#live-field", "temperature")
    canvas, magenta = page.locator("#live-canvas"), [255, 48, 208, 255]
    in_shaft = [canvas.bounding_box()["width"] / 2, 0.75 * canvas.bounding_box()["height"]]
    assert canvas.evaluate(COLOUR, in_shaft) != magenta
    page.locator("#live-low").fill("0")
    page.locator("#live-high").fill("20")  # ambient
    assert canvas.evaluate(COLOUR, in_shaft) == magenta
    assert "Magenta is above the scale" in page.locator("#live-span").inner_text()


def test_a_stand_in_is_called_so_and_a_plane_one_has_no_stress(show, example):
    page = show(example("rolling-mill-chock"))
    assert '"housing" is a plane housing. Hatched is a stand-in' in page.locator("#live").inner_text()
    places = [(0.52, y) for y in np.linspace(0.15, 0.5, 8)]
    place = next(place for place in places if "in housing (stand-in" in point_at(page, *place)[0])
    page.select_option("#live-field", "stress_hoop")
    assert point_at(page, *place)[0].startswith("No value in housing")


def test_of_too_many_instants_some_are_left_out_and_that_is_said(example, monkeypatch):
    result = example("heated-bar")
    monkeypatch.setattr(live_section, "MOST_VALUES", 4 * len(result.fields().points))
    shown = live_section.live_section(result, result._subject.case)
    assert len(shown["instants"]) == 4 and "4 are here" in shown["notes"][0]
    assert shown["instants"][0].startswith("Mounted") and shown["instants"][-1].startswith("After 60 s")
