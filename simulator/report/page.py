"""Puts the report together: one file, which loads nothing."""

from typing import Any

from simulator.io.unit_signs import sign
from simulator.report import bending, particulars, solids, tables
from simulator.report.dynamics import vibration
from simulator.report.fatigue import fatigue, notch_details
from simulator.report.key_results import key_results
from simulator.report.likely_ranges import likely_ranges
from simulator.report.live_section import live_section
from simulator.report.markup import render
from simulator.report.verdict import check_row, state_in_words, verdict_of
from simulator.results.result_data import ResultData
from simulator.views.plots import draw_plots
from simulator.views.subject import Subject

LONGEST_CASE = 100_000  # characters; a logged duty cycle may have millions
# On the first printed page, in mm: the room for the drawing and the key results, on A4 or Letter; the height of one of
# those; and the least that the drawing is given, even if they then run on to the next page.
FIRST_PAGE, KEY_ROW, LEAST_DRAWING = 184.0, 4.3, 55.0
PAGE_WIDTH, LEGIBLE = 182.0, 0.8  # mm; a drawing that is shrunk to less than this share is printed again at full size


def write_page(result: ResultData, subject: Subject) -> str:
    plots, case = draw_plots(result, subject), subject.case

    def shown(*names: str) -> list[Any]:
        return [plots[name] for name in names if name in plots]

    chapters = {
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
    keys, live = key_results(result), live_section(result, case)
    room = max(FIRST_PAGE - KEY_ROW * len(keys), LEAST_DRAWING)
    width, height = plots["section"].get_size_inches()
    return render(
        "page.html",
        script="live_section.js" if live else None,
        title=result["title"],
        title_block=_title_block(result),
        verdict=verdict_of(result),
        live=live,
        drawing=plots["section"],
        drawing_height=round(room),
        is_drawing_shrunk=room < LEGIBLE * PAGE_WIDTH * height / width,
        state=state_in_words(result),
        keys=keys,
        checks=[check_row(check) for check in result["checks"]],
        chapters={name: items for name, items in chapters.items() if items},
        estimates=[(estimate, _assumed(estimate)) for estimate in result["estimates"]],
        result=result,
        case=case,
        longest=LONGEST_CASE,
    )


def _title_block(result: ResultData) -> list[tuple[str, str | None, bool]]:
    """The case's fingerprint ties a signature to the very input that it is given for."""
    given, fingerprint = result.get("title_block") or {}, result.get("case_sha256")
    made = f"bearingsim {result['version']}" + (f", case {fingerprint[:10]}" if fingerprint else "")
    return [
        ("Project", given.get("project"), True),
        ("Author", given.get("author"), True),
        ("Revision", given.get("revision"), False),
        ("Date", given.get("date"), False),
        ("Calculated with", made, True),
        ("Checked: name, date, signature", None, True),
        ("Approved: name, date, signature", None, True),
    ]


def _assumed(estimate: dict[str, Any]) -> str:
    value = estimate["value"]
    text = f"{float(f'{value:.4g}'):z.10g}" if isinstance(value, float) else str(value)
    return "" if value is None else f"{text} {sign(estimate['unit'])}"
