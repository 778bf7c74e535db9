"""The manual is current, and what it shows works."""

import json
import re
import runpy
import tomllib
from pathlib import Path

import jsonschema
import pytest
import typer

import simulator
from simulator.case.top_level import TOP_LEVEL
from simulator.cli.app import app
from simulator.views.scales import QUANTITIES
from tests.machines import CASES
from tests.manual import DOCS, PAGES, README, blocks, commands, output_of


@pytest.fixture
def schema():
    text = json.loads((DOCS / "case.schema.json").read_text(encoding="utf-8"))
    jsonschema.Draft7Validator.check_schema(text)
    return jsonschema.Draft7Validator(text)


def test_the_generated_files_are_current(schema):
    for name, text in runpy.run_path(str(DOCS / "generate.py"))["generate"]().items():
        assert (DOCS / name).read_text(encoding="utf-8") == text, "run: python docs/generate.py"
    assert set(schema.schema["properties"]) == set(TOP_LEVEL)


def test_the_schema_accepts_every_example_and_every_table_in_the_manual(schema):
    for path in CASES.glob("*.toml"):
        schema.validate(tomllib.loads(path.read_text(encoding="utf-8")))
    for _, text in (block for page in PAGES for block in blocks(page, "toml")):
        # A piece of a case need not have the keys that are required.
        errors = schema.iter_errors({"format": 1} | tomllib.loads(text))
        assert [
            error.message for error in errors if "required" not in jsonschema.exceptions.best_match([error]).message
        ] == []


@pytest.mark.parametrize(
    ("tables", "valid"),
    [
        ({"operation": {"speed": [[0, 0], ["1 min", "50 Hz"]], "rotating": "Housing", "gravity": "-y"}}, True),
        ({"bearings": {"a": {"designation": 6208, "set": "DB", "shaft_fit": {"class": "k5"}}}}, True),
        ({"operation": {"sped": 1}}, False),
        ({"operation": {"rotating": "rotor"}}, False),
        ({"operation": {"ambient": "warm"}}, False),
        ({"bearings": {"a": {"bore": 40}}}, False),
        ({"bearings": {"a": {"designation": "6208", "shaft_fit": 0.012}}}, False),
        ({"shaft": {"sections": [{"length": -1, "outer": 40}]}}, False),
        ({"loads": [{"force": [1, 2]}]}, False),
    ],
)
def test_the_schema_tells_right_from_wrong(schema, tables, valid):
    assert schema.is_valid({"format": 1, **tables}) == valid


@pytest.mark.usefixtures("opengl")
def test_the_page_on_viewing_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, text in blocks(DOCS / "viewing.md", "sh", "python"):
        if language == "python":
            exec(text, {})
        for words in commands(text):
            output_of(words)
    assert {"flux.png", "warm-up.gif", "temperature.pdf", "stress.png"} <= {path.name for path in tmp_path.iterdir()}
    assert all(f"`{name}`" in (DOCS / "viewing.md").read_text(encoding="utf-8") for name in QUANTITIES)


def test_every_command_is_understood(tmp_path, monkeypatch):
    """The handbook's, which need no case, are run. `test_manual_commands.py` runs those that solve."""
    monkeypatch.chdir(tmp_path)
    program = typer.main.get_command(app)
    for name, *words in (words for page in PAGES for _, text in blocks(page, "sh") for words in commands(text)):
        program.commands[name].make_context(name, list(words))
        if name in ("bearing", "fit", "life", "select") and "--catalogue" not in words:
            output_of([name, *words])


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            path = page.parent / target if target else page
            assert path.exists(), f"{page.name}: {target}"
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], anchor


def test_the_readme_lists_every_page_and_the_manual_every_command():
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in README.read_text("utf-8")] == []
    table = (DOCS / "results.md").read_text(encoding="utf-8").partition("| exit code")[0]
    assert [name for name in typer.main.get_command(app).commands if not re.search(rf"`{name}[ `]", table)] == []


def test_the_public_names_are_in_the_manual():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [name for name in simulator.__all__ if f"`{name}" not in text and name != "__version__"] == []


def test_the_page_on_python_designs_what_it_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = {}
    for _, text in blocks(DOCS / "python.md", "python"):
        exec(text, names)
    warm = names["result"]["operating"]["bearings"]
    assert warm["tail"]["preload_N"] == pytest.approx(names["WARM_PRELOAD"], rel=0.01)
    assert warm["head"]["tilt_mrad"] <= 1.01 * names["TILT"]
    assert Path("results/pinion/report.html").exists() and Path("results/pinion-speeds/table.csv").exists()
    figures = [
        re.findall(r"-?[\d.]+\d", text) for text in (capsys.readouterr().out, blocks(DOCS / "python.md", "text")[0][1])
    ]
    assert list(map(float, figures[0])) == pytest.approx(list(map(float, figures[1])), rel=0.03)


def test_nothing_is_installed_by_the_projects_name():
    """It is on no index, so that would fetch a stranger's package."""
    sources = Path(simulator.__file__).parent.rglob("*.py")
    for path in (*PAGES, *sources):
        assert not re.search(r"pip install [\"']?bearingsim(?!\S* @)", path.read_text(encoding="utf-8")), path
