"""A name is drawn with an installed font that has its letters. The test's own font has each as a black square."""

import io

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from PIL import Image

from simulator.io import fonts
from simulator.studies import plots
from simulator.studies.charts import Chart, Plate, Scale
from simulator.views.paper import Plot

NAME = "主軸うけ"


@pytest.fixture
def squares(tmp_path, monkeypatch):
    """Installed after matplotlib has made its list of fonts."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 1000), (1000, 1000), (1000, 0)):
        pen.lineTo(corner)
    pen.closePath()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder([".notdef", "square"])
    builder.setupCharacterMap(dict.fromkeys(map(ord, f"{NAME}Az09"), "square"))
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()})
    builder.setupHorizontalMetrics(dict.fromkeys((".notdef", "square"), (1000, 0)))
    builder.setupHorizontalHeader(ascent=1000, descent=0)
    builder.setupNameTable({"familyName": f"Squares {tmp_path.name}", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path := str(tmp_path / "squares.ttf"))
    monkeypatch.setattr(fonts, "_installed", lambda: [fonts.USUAL, path])
    monkeypatch.setattr(font_manager.fontManager, "ttflist", list(font_manager.fontManager.ttflist))
    return path


def sheet(text):
    plot = Plot.sheet("", "", 1, 5)
    plot.canvas_in_inches().text(0.2, 0.8, text, fontsize=36, fontweight="bold")
    return plot


def ink(png):
    return (1 - np.asarray(Image.open(io.BytesIO(png)).convert("L")) / 255).sum()


def test_plots_take_the_font_that_has_the_letters(squares):
    """A square of 36 points has 50 x 50 pixels at 100 to the inch."""
    assert ink(sheet(NAME).png(100)) == pytest.approx(len(NAME) * 50**2, rel=0.03)


def test_a_studys_plots_do_too(squares):
    """Their title has 11 points."""
    scale = Scale.over("", np.array([0.0, 1.0]), False)
    plate = Plate("", "", "", [Chart("", scale, scale, [])])
    added = ink(plots.png_of(NAME, plate)) - ink(plots.png_of("", plate))
    assert added == pytest.approx(len(NAME) * (1100 / 72) ** 2, rel=0.06)


def test_the_viewers_one_font(squares):
    assert (fonts.font_file(NAME), fonts.font_file("Шпиндель")) == (squares, fonts.USUAL)


def test_letters_that_no_font_has_are_named(squares):
    with pytest.warns(UserWarning, match="no installed font has the letters 축,"):
        sheet(f"Вал {NAME} 축").png()
