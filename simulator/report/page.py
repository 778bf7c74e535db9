"""Puts the report together: one file with no script, which loads nothing."""

import io
import re
from collections import Counter
from importlib import resources
from typing import Any

import jinja2
from markupsafe import Markup

from simulator.report import bending, particulars, solids, tables
from simulator.report.dynamics import vibration
from simulator.report.fatigue import fatigue, notch_details
from simulator.report.likely_ranges import likely_ranges
from simulator.results.result_data import ResultData
from simulator.views.paper import Plot
from simulator.views.plots import draw_plots
from simulator.views.subject import Subject
from simulator.views.words import duration, operating_point, printable

LONGEST_CASE = 100_000  # characters; a logged duty cycle may have millions
MAP_DPI = 170
UNITS = {"um": "µm", "C": "°C", "degC": "°C", "deg": "°", "mm2/s": "mm²/s", "W/(m2 K)": "W/(m² K)"}


def write_page(result: ResultData, subject: Subject) -> str:
    plots, case = draw_plots(result, subject), subject.case

    def shown(*names: str) -> list[Any]:
        return [plots[name] for name in names if name in plots]

    chapters = {
        "Machine": shown("section"),
        "Likely ranges": likely_ranges(result, every=True),
        "Temperature": shown("temperature", *solids.housing_plots(result, "temperature"))
        + tables.ring_temperatures(result)
        + tables.bodies(result),
        "Stress": shown("stress", "ripple", *solids.housing_plots(result, "stress")) + tables.stresses(result),
        "Fatigue": fatigue(result) + notch_details(result),
        "Over time": shown("history", "duty") + tables.duty_steps(result),
        "Clearance and preload": [
            *tables.clearance(result),
            *shown("clearance"),
            *tables.preload(result),
            *shown("preload", "preload_diagram"),
        ],
        "Loads": [
            *particulars.applied_loads(result),
            *shown("element_loads"),
            *tables.loads(result),
            *particulars.stiffness(result),
        ],
        "Bores": shown("bores") + solids.bores(result),
        "Fits": shown("seat_pressure") + tables.fits(result) + particulars.seats(result),
        "Deflection": shown("deflection") + bending.deflections(result),
        "Stiffness": bending.stiffness(result),
        "Heat": shown("heat") + particulars.friction(result),
        "Dynamics": vibration(result) + shown("campbell", "mode_shapes", "unbalance_response", "frequency_drift"),
        "Life": tables.life(result),
        "Inputs": particulars.conditions(case, result) + particulars.as_made(result) + particulars.materials(case),
    }
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters |= {"svg": _svg, "units": _units, "printable": printable, "assumed": _assumed}
    environment.tests["plot"] = lambda item: isinstance(item, Plot)
    template = environment.from_string(resources.files(__package__).joinpath("page.html").read_text("utf-8"))
    return template.render(
        result=result,
        point=operating_point(result),
        verdict=_verdict(result),
        chapters={name: items for name, items in chapters.items() if items},
        case=case,
        longest=LONGEST_CASE,
    )


def _verdict(result: ResultData) -> dict[str, str]:
    counts = Counter(check["status"] for check in result["checks"])

    def counted(status: str, one: str, several: str) -> list[str]:
        return [f"{counts[status]} {one if counts[status] == 1 else several}"] if counts[status] else []

    tally = [*counted("fail", "check fails", "checks fail"), *counted("warning", "warning", "warnings")]
    text = ", ".join(tally + counted("ok", "check passed", "checks passed")) or "No design check applies"
    seizure = result["seizure"]
    if seizure:
        when = "" if seizure["time_s"] is None else f" after {duration(seizure['time_s'])}"
        return {"status": "fail", "text": f"Bearing {seizure['bearing']} seizes{when}: {seizure['cause']}. {text}."}
    return {"status": next((s for s in ("fail", "warning", "ok") if counts[s]), "none"), "text": f"{text}."}


def _svg(plot: Plot) -> Markup:
    """Matplotlib escapes its texts. Its header, and the ids that would repeat from plot to plot, are dropped."""
    text = io.StringIO()
    plot.savefig(text, format="svg", dpi=MAP_DPI, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return Markup(re.sub(r'<g id="[^"]*"', "<g", text.getvalue()[text.getvalue().index("<svg") :]))


def _units(heading: str) -> str:
    """The tables' ASCII units in their proper signs."""
    return re.sub(r"(?<=[(/])(um|C|deg)(?=[)/])", lambda unit: UNITS[unit[0]], heading)


def _assumed(estimate: dict[str, Any]) -> str:
    value = estimate["value"]
    text = f"{float(f'{value:.4g}'):.10g}" if isinstance(value, float) else str(value)
    return "" if value is None else f"{text} {UNITS.get(estimate['unit'], estimate['unit'])}"
