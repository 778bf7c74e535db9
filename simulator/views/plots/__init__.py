"""The plots of a result, in matplotlib. They need no OpenGL."""

from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.paper import Plot, styled
from simulator.views.plots import bending, bores, budgets, dynamics, histories, loads, maps, preload, ripple, solids
from simulator.views.section import draw_section
from simulator.views.subject import Subject


@styled
def draw_plots(result: ResultData, subject: Subject) -> dict[str, Plot]:
    """Those that apply, by name."""
    fields = Revolved(result) if result["fields"] else None
    plots = {
        "section": draw_section(subject),
        "temperature": fields and maps.temperature(result, fields, subject),
        "stress": fields and maps.stress(result, fields, subject.case),
        "ripple": fields and ripple.ripple(result, fields, subject),
        **(_of_housings(result, fields, subject) if fields else {}),
        "history": histories.history(result),
        "duty": histories.duty(result),
        "clearance": budgets.waterfalls(result, "radial_clearance_um"),
        "preload": budgets.waterfalls(result, "preload_N"),
        "preload_diagram": preload.diagram(result, subject),
        "element_loads": loads.element_loads(result),
        "seat_pressure": loads.seat_pressure(result),
        "deflection": fields and bending.bending_line(result, fields, subject.case),
        "heat": budgets.heat(result, subject.case),
        "campbell": dynamics.campbell(result, subject.case),
        "mode_shapes": dynamics.mode_shapes(result),
        "unbalance_response": dynamics.response(result, subject.case),
        "frequency_drift": dynamics.drift(result),
    }
    return {name: plot for name, plot in plots.items() if plot}


def _of_housings(result: ResultData, fields: Revolved, subject: Subject) -> dict[str, Plot | None]:
    """Of those that are not round."""
    planes = {f"{frame}_stress": maps.plane_stress(result, fields, name) for name, frame in fields.planes.items()}
    return planes | solids.solid_maps(result, fields, subject) | {"bores": bores.bores(result, fields, subject)}
