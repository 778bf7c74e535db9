"""The commands that take a results folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import simulator
from simulator.cli.common import Debug, reporting
from simulator.cli.notices import printing_notices
from simulator.errors import InputError, Problem

Results = Annotated[Path, typer.Argument(metavar="RESULTS", help="A folder that `run` wrote.")]


@contextmanager
def reading_results(results: Path) -> Iterator[None]:
    """A value that is missing deep in a file shows only once it is wanted."""
    try:
        yield
    except (LookupError, TypeError, AttributeError) as error:
        cause = f"{type(error).__name__}: {error}"
        message = f"these results are damaged, or lack what this version shows ({cause}); run the case again"
        raise InputError([Problem("", message)], results) from error


def view(
    context: typer.Context,
    results: Results,
    field: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="temperature, heat_flux, displacement, von_mises, stress_hoop, ..."),
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option("--view", metavar="NAME", help="cutaway, section; plane or solid for such a housing alone."),
    ] = None,
    housing: Annotated[
        str | None, typer.Option(metavar="NAME", help="Shows that plane or solid housing alone.")
    ] = None,
    ends: Annotated[
        tuple[float, float] | None,
        typer.Option("--range", metavar="LOW HIGH", help="The ends of the colour scale, in the field's unit."),
    ] = None,
    time: Annotated[str | None, typer.Option(metavar="T", help='In s, or as "10 min". [default: the end]')] = None,
    mounted: Annotated[bool, typer.Option("--mounted", help="Shows the cold machine at rest.")] = False,
    angle: Annotated[
        float | None, typer.Option(metavar="DEG", help="Of the cut, from +x toward +y. [default: along the load]")
    ] = None,
    deform: Annotated[
        str | None, typer.Option(metavar="FACTOR", help="Exaggerates the deformation: a number, or auto.")
    ] = None,
    edges: Annotated[bool, typer.Option("--edges", help="Draws the mesh.")] = False,
    hide: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A body or a bearing, or elements. May be repeated.")
    ] = None,
    mode: Annotated[
        int | None, typer.Option(metavar="N", help="Shows the rotor moving in that mode, counted from 1.")
    ] = None,
    screenshot: Annotated[Path | None, typer.Option(metavar="PNG", help="Writes a picture; opens no window.")] = None,
    animate: Annotated[
        Path | None, typer.Option(metavar="GIF", help="Writes the warm-up, a steady deformation or a mode as a film.")
    ] = None,
    debug: Debug = False,
) -> None:
    """Shows the fields in PyVista. Drag to turn the machine; the keys are listed in the window."""
    with reporting(context), printing_notices(), reading_results(results):
        from simulator.views.choices import choose, choose_mode
        from simulator.views.viewing import show, show_mode

        result = simulator.load_result(results)
        options: dict[str, Any] = {"view": kind, "time": time, "mounted": mounted, "angle": angle, "deform": deform}
        options |= {"edges": edges, "hide": hide or (), "housing": housing, "range": ends}
        if mode is None:
            show(choose(result, field, **options), screenshot, animate)
        else:
            show_mode(result, choose_mode(result, mode, field=field, **options), screenshot, animate)


def report(context: typer.Context, results: Results, debug: Debug = False) -> None:
    """Writes report.html into a results folder, without solving again."""
    with reporting(context), printing_notices(), reading_results(results):
        from simulator.results.folder import REPORT, replace_report, results_folder

        folder = results_folder(results)
        replace_report(folder, simulator.load_result(folder).report())
        typer.echo(f"Wrote {folder / REPORT}")


COMMANDS = (view, report)
