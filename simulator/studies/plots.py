"""A study's charts as PNG files in memory."""

import io
import math
import textwrap
import warnings
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from simulator.io.fonts import choose_fonts
from simulator.studies.charts import Chart, Plate, Series

# A user's $ is no formula.
STYLE: Any = {"text.parse_math": False, "font.size": 8.5, "axes.grid": True, "grid.alpha": 0.25, "axes.axisbelow": True}
STYLE |= {"axes.spines.top": False, "axes.spines.right": False}
STROKES = {"line": "-", "dotted": ":", "dots": "o", "joined": "o-"}
WIDE, HIGH = 3.7, 2.9  # inches, of a chart with its margins
LETTER, LEGEND_ROW = 0.07, 0.2  # inches


def png_of(title: str, plate: Plate) -> bytes:
    """Margins are fixed, since fitting them would take longer than most sweeps."""
    count = len(plate.charts)
    columns = min(count, 4 if count > 4 else 2)
    rows, size = math.ceil(count / columns), 1.0 if count > 2 else 1.4
    labels = list(dict.fromkeys(series.label for chart in plate.charts for series in chart.series if series.label))
    wide = max(WIDE * size * columns, 6.5)
    across = max(1, int(wide / (0.6 + LETTER * max(map(len, labels), default=0))))
    head = 0.9 + LEGEND_ROW * math.ceil(len(labels) / across)
    high = HIGH * size * rows + head - 0.4
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure, entries = Figure(figsize=(wide, high)), dict[str, Any]()
        figure.subplots_adjust(0.75 / wide, 0.7 / high, 1 - 0.2 / wide, 1 - head / high, 0.27 / size, 0.65 / size)
        figure.suptitle(textwrap.shorten(title, int(wide / 0.095)), y=1 - 0.1 / high, fontsize=11)
        for number, chart in enumerate(plate.charts, start=1):
            axes = figure.add_subplot(rows, columns, number)
            entries |= {series.label: _draw(axes, series) for series in chart.series}
            _frame(axes, chart)
        if labels:
            handles, place = [entries[label] for label in labels], (0.5, 1 - 0.3 / high)
            # A label that begins with an underscore would be left out.
            texts = [f" {label}" for label in labels]
            figure.legend(handles, texts, loc="upper center", bbox_to_anchor=place, ncols=across, frameon=False)
        data = io.BytesIO()
        choose_fonts(figure)
        figure.savefig(data, format="png", dpi=100, pil_kwargs={"compress_level": 3})
    return data.getvalue()


def _frame(axes: Axes, chart: Chart) -> None:
    axes.set_title(textwrap.fill(chart.title, 42, max_lines=2), fontsize=8.5, fontweight="bold", y=1.0, loc="left")
    for name, scale in (("x", chart.x), ("y", chart.y)):
        if scale.is_log:
            axes.set(**{f"{name}scale": "log"})
            axes.minorticks_off()
        texts = [text if len(text) <= 16 else f"{text[:15]}…" for text in scale.ticks.values()]
        slant = {"rotation": 25, "ha": "right", "fontsize": 7} if scale.is_named and len("".join(texts)) > 32 else {}
        getattr(axes, f"set_{name}ticks")(list(scale.ticks), texts, **slant)
        axes.set(**{f"{name}lim": (scale.low, scale.high), f"{name}label": textwrap.shorten(scale.label, 56)})


def _draw(axes: Axes, series: Series) -> Any:
    """Gives what stands for it in the legend."""
    x, y, ink = series.x, series.y, series.colour
    match series.style:
        case "rings":
            return axes.plot(x, y, "o", color=ink, markersize=9, markerfacecolor="none", markeredgewidth=1.3)[0]
        case "crosses":
            floor = axes.get_xaxis_transform()
            return axes.plot(x, np.zeros(len(x)), "x", color=ink, markersize=7, transform=floor, clip_on=False)[0]
        case "columns":
            return axes.stairs(y, x, fill=True, color=ink)
        case "bars":
            for place, note in zip(y, series.notes, strict=True):
                axes.text(1.5, place, note[-52:], va="center", fontsize=7.5)
            return axes.barh(y, x, color=ink, height=0.8)
        case "upright":
            return [axes.axvline(own, color=ink, linestyle="--", linewidth=1) for own in x][-1]
        case "level":
            return axes.axhline(y[0], color=ink, linestyle=":", linewidth=1)
    sizes: Any = {"linewidth": 1.3 * series.weight**1.5, "markersize": 3.5 * series.weight}
    return axes.plot(x, y, STROKES[series.style], color=ink, **sizes)[0]
