"""Opens reports as a colleague's browser does."""

import shutil

import pytest


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on the path")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a result's report, which must ask for nothing else and log no fault, whatever is done with it."""
    page, asked, faults = browser.new_page(), [], []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: asked.append(request.url))

    def show(result):
        (tmp_path / "report.html").write_text(result.report(), encoding="utf-8")
        page.goto((tmp_path / "report.html").as_uri())
        if result["fields"]:
            page.wait_for_selector("#section.is-live")
        assert (tmp_path / "report.html").stat().st_size < 2e6
        return page

    yield show
    assert {url for url in asked if not url.startswith("data:")} == {(tmp_path / "report.html").as_uri()}
    assert not faults
    page.close()
