"""The pages of `watch`, of `compare` and of a study, in Chromium."""

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import simulator
from simulator.cli.app import app

TITLE, NAME = "</title><script>document.body.remove()</script>", "<img src=x>$x^{$軸"
FITS = "document.documentElement.scrollWidth <= innerWidth"


def bearing(force):
    own = {"designation": "6208", "dynamic_rating": 30000}
    case = {"format": 1, "title": TITLE, "operation": {"speed": 1000}, "bearings": {NAME: own}}
    return case | {"loads": [{"force": [force, 0, 0]}]}


@pytest.fixture(scope="module")
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("needs chromium on the path")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture
def tab(chromium):
    """It is 420 px wide, and must ask for no address but its own, nor offend against its own policy."""
    page, asked, logged = chromium.new_page(viewport={"width": 420, "height": 800}), set(), []
    page.on("request", lambda request: asked.add(request.url))
    page.on("console", lambda message: logged.append(message.text))
    yield page
    assert page.evaluate(FITS) and page.locator("img[src=x]").count() == 0
    assert {url for url in asked if not url.startswith("data:")} == {page.url}
    assert not [text for text in logged if "Content Security Policy" in text]
    page.close()


def cells(tab, label):
    return [" ".join(text.split()) for text in tab.locator("tr", has_text=label).first.locator("td").all_inner_texts()]


@pytest.mark.skipif(os.name == "nt", reason="it is stopped by a signal")
def test_an_open_tab_and_the_terminal_follow_each_save(tab, editor):
    """By ISO 281 the lives are (30000 / load)^3 million revolutions: 133,333 h and 16,667 h."""
    editor.write(bearing(1500))
    process = subprocess.Popen(
        [sys.executable, "-m", "simulator", "watch", str(editor.path)],
        cwd=Path(simulator.__file__).parents[1],
        stdout=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        tab.set_default_timeout(120_000)
        tab.goto(re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())[0])
        tab.locator("#verdict", has_text="solved in").wait_for()
        assert tab.title() == tab.locator("h1").inner_text() == TITLE
        assert tab.locator("tr.group").inner_text().strip() == f"Bearing {NAME}"
        assert cells(tab, "basic life")[1:3] == ["133000 h", ""]
        section = tab.locator("#section img").get_attribute("src")
        editor.write(bearing(3000))
        tab.locator("#edits").wait_for()
        assert cells(tab, "basic life")[1:3] == ["16700 h", "-88 %"]
        assert tab.locator("#section img").get_attribute("src") != section
        editor.write('format = 1\n\n"<img src=x>" = 2\n[bearings.a]\ndesignation = "6208"')
        tab.locator("#remarks", has_text="Error in line 3: <img src=x>: unknown key").wait_for()
        assert "last good results" in tab.locator(".outdated").inner_text()
        assert cells(tab, "basic life")[1] == "16700 h"
        assert tab.locator("#section img").evaluate("image => image.naturalWidth") > 0
        editor.write(bearing(3000))
        tab.locator("#verdict", has_text="as before").wait_for()
        process.send_signal(signal.SIGINT)
        printed = process.communicate(timeout=60)[0]
    finally:
        process.kill()
    tab.locator("#stopped").wait_for()
    assert process.returncode == 0 and list(editor.path.parent.iterdir()) == [editor.path]
    assert re.search(r"basic life +16700 h +-88 %", printed) and f"{editor.path}:3: error: <img src=x>" in printed


def test_the_comparison(tab, tmp_path):
    folders = [tmp_path / name for name in ("<i>light", "heavy")] if os.name != "nt" else pytest.skip("a name with <")
    for folder, force in zip(folders, (1500, 3000), strict=True):
        simulator.run(bearing(force)).save(folder, report=False)
    assert CliRunner().invoke(app, ["compare", *map(str, folders), "--out", str(tmp_path)]).exit_code == 0
    tab.goto((tmp_path / "comparison.html").as_uri())
    assert tab.locator("#results thead th").all_inner_texts() == ["", "<i>light", "heavy"]
    assert cells(tab, "title") == ["title", TITLE, TITLE] and tab.locator("script, i").count() == 0
    assert cells(tab, "basic life") == ["basic life", "133000 h", "16700 h -88 %"]
    assert cells(tab, "loads.0.force") == ["loads.0.force", "[1500, 0, 0]", "[3000, 0, 0]"]


@pytest.mark.filterwarnings("ignore:no installed font")
def test_a_sweeps_points_lie_at_their_values_and_failed_checks_are_ringed(tab, tmp_path):
    """Under a radial load alone, the equivalent load is that load (ISO 281)."""
    forces, result = [5000, 10000, 30000], "bearings.*.equivalent_load_N"
    simulator.sweep(bearing(1), {"loads.0.force.0": forces}, result=result).save(tmp_path)
    tab.goto((tmp_path / "report.html").as_uri())
    assert tab.locator("h1").inner_text() == TITLE and tab.locator("script").count() == 0
    assert tab.locator("figcaption").inner_text() == "Equivalent load (N)"
    assert tab.locator(".legend p").inner_text() == "Force in x of load 0 (N)"
    assert tab.locator(".legend span").first.inner_text().strip() == NAME

    def middle(locator):
        box = locator.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    dots = tab.locator("figure > svg circle:not(.ring)").all()
    for dot, force in zip(dots[1:], forces[1:], strict=True):
        below, beside = (middle(own) for own in tab.locator("figure > svg text", has_text=str(force)).all())
        assert middle(dot) == pytest.approx((below[0], beside[1]), abs=2)
    ring = tab.locator("figure > svg circle.ring[stroke='#b2182b']")
    assert middle(ring) == pytest.approx(middle(dots[2]), abs=0.5) and "static-safety" in ring.text_content()
