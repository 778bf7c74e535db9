"""The report, as a colleague's browser shows it."""

import datetime
import json
import re
from pathlib import Path

import numpy as np
import pytest

import simulator
from tests.machines import single_bearing

PIXELS = 96 / 25.4  # in a mm
OVERLAPS = """() => [...document.querySelectorAll("figure svg")].flatMap(svg => {
    const sheet = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
    const outside = box => box.left < sheet.left - 1 || box.right > sheet.right + 1
        || box.top < sheet.top - 2 || box.bottom > sheet.bottom + 2;
    return texts.filter(([_, a], i) => outside(a) || texts.slice(0, i).some(([_, b]) => meet(a, b))).map(([t]) => t);
})"""


def test_the_lathes_report_has_its_answers_and_prints(show, example):
    result = example("lathe-headstock")
    page, peak = show(result), result["peaks"]["bearings"]["front3"]["preload_N"]
    assert page.locator("h1").inner_text() == result["title"]
    assert page.locator("svg text", has_text=f"peak: front3, {peak:.0f} N").count() == 1
    assert page.locator("#assumptions + table tr").count() == 1 + len(result["estimates"])
    assert "Deflection" not in page.locator("h2").all_inner_texts()
    assert page.evaluate(OVERLAPS) == []
    assert not re.search(r"\d\.\d{7}|\bnan\b|None", page.locator("body").inner_text())
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round(182 * PIXELS), "height": 900})
    assert not page.locator("#live").is_visible() and page.locator("#drawing svg").is_visible()
    drawing, keys = (page.locator(part).bounding_box() for part in ("#drawing", ".keys"))
    assert drawing["y"] < keys["y"] and keys["y"] + keys["height"] < 251 * PIXELS  # a Letter page within its margins
    assert page.pdf().startswith(b"%PDF")
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 420, "height": 900})
    assert page.evaluate("document.documentElement.scrollWidth") <= 420
    plot = page.locator("#drawing .plot")
    assert plot.locator("svg").bounding_box()["width"] <= 420
    plot.click()
    assert plot.locator("svg").bounding_box()["width"] > 800
    assert page.evaluate("document.documentElement.scrollWidth") <= 420


@pytest.mark.parametrize("name", ["electric-motor", "rolling-mill-chock", "wheel-hub"])
def test_no_label_overlaps_another_or_leaves_its_plot(show, example, name):
    assert show(example(name)).evaluate(OVERLAPS) == []


def test_a_failed_check_comes_first_and_names_stay_text(show, solve):
    case, name = single_bearing("deep-groove", [3e4, 0, 0]), "_<b>$x^{$軸"
    case |= {"title": "</title><script>document.body.remove()</script>", "bearings": {name: case["bearings"]["row"]}}
    page = show(solve(case))
    assert page.locator("h1").inner_text() == page.title() == case["title"]
    assert "fail" in page.locator("#verdict").inner_text()
    assert page.locator(".checks td").all_inner_texts()[:2] == ["fail", name]
    assert page.locator("svg text", has_text=name).count() == 2
    assert page.locator("script, td b").count() == 0


def test_the_first_page_has_the_title_block_and_a_requirement_with_its_margin(show, solve):
    block = {"project": "<i>Line 4</i>", "author": "O'Neil & Co", "revision": 3, "date": datetime.date(2026, 3, 12)}
    required = {"name": "<u>load</u>", "result": "bearings.row.load_N.x", "max": "4 kN"}
    page = show(solve(single_bearing("deep-groove", [3000, 0, 0]) | block | {"requirements": [required]}))
    entries = [text.split("\n") for text in page.locator(".title-block > div").all_inner_texts()[1:5]]
    assert entries == [[key.title(), str(value)] for key, value in block.items()]
    assert "3000 N\t≤ 4000 N\tok" in page.locator(".keys tr", has_text=required["name"]).inner_text()
    assert "3000 N\t≤ 4000 N\t+1000 N (+25 %)" in page.locator(".checks tr", has_text=required["name"]).inner_text()
    assert page.locator("i, u").count() == 0


def test_a_report_of_the_first_release_has_its_limits(show):
    """Its checks have no unit and no bound. A cylindrical bearing's clearance must be at least 0."""
    page = show(simulator.load_result(Path(__file__).parents[1] / "stored" / "format-1"))
    assert "46.4 µm\t≥ 0 µm\t+46.4 µm" in page.locator(".checks tr", has_text="running-clearance").inner_text()


def test_a_long_noisy_history_stays_small_and_keeps_its_peak(example, tmp_path):
    result = example("heated-bar")
    result.save(tmp_path, report=False)
    noise = np.random.default_rng(0).uniform(20, 60, (12, 20_000)).round(2).tolist()
    noise[0][12_345] = 99.0
    probes = {f"p{number}": {"temperature_C": values} for number, values in enumerate(noise)}
    history = {"time_s": list(range(20_000)), "speed_rpm": [0] * 20_000, "bearings": {}, "bodies": {}, "probes": probes}
    (tmp_path / "results.json").write_text(json.dumps({**result, "history": history}))
    result = simulator.load_result(tmp_path)
    assert len(result.report()) < 1e6
    assert max(result.plots()["history"].axes[0].lines[0].get_ydata()) == 99
