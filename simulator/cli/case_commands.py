"""The commands that take a case file."""

import atexit
import gc
from pathlib import Path
from typing import Annotated

import typer

import simulator
from simulator.cli.common import CHECK_FAILED, CaseFile, Debug, Settings, Verbose, overrides_of, reporting, verbosity
from simulator.cli.notices import printing_notices
from simulator.errors import InputError, NoSolutionError, Problem
from simulator.io.wording import duration


def run(
    context: typer.Context,
    case: CaseFile,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="[default: results/<case name>]")] = None,
    settings: Settings = None,
    json: Annotated[bool, typer.Option("--json", help="Prints results.json in place of the summary.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exits with 1 if a design check fails.")] = False,
    no_report: Annotated[bool, typer.Option("--no-report", help="Leaves report.html out.")] = False,
    uncertainty: Annotated[
        bool, typer.Option("--uncertainty", help="Also gives the likely range of each headline result.")
    ] = False,
    debug: Debug = False,
    verbose: Verbose = 0,
) -> None:
    """Solves a case, prints a summary and writes the results."""
    from simulator.cli.lazy_numpy import defer_numpy_tools
    from simulator.cli.second_process import is_worth_starting, second_process

    with reporting(context), printing_notices(), second_process(is_worth_starting()) as second:
        atexit.register(gc.freeze)  # else the interpreter would search all it has made for garbage as it ends
        defer_numpy_tools()
        from simulator.results.folder import ResultsSetAsideError, check_destination

        checked = simulator.load_case(case, overrides=overrides_of(settings))
        folder = out or Path("results") / case.stem
        check_destination(folder)
        # The steps of a second process would be missing from the log.
        with second.begin(checked, steps=not verbosity(context), report=not no_report):
            from simulator.cli.progress import progress_bar
            from simulator.cli.summary import print_places, print_summary

            with progress_bar("Solving") as advance:
                result = simulator.run(checked, uncertainty=uncertainty, progress=advance)
        set_aside, unprinted = None, None
        try:
            if not json:
                print_summary(result)
        except (Exception, SystemExit) as error:  # a pipe that has closed must not cost the results
            unprinted = error
        try:
            with progress_bar("Writing"):
                result._save(folder, None if no_report else second.report(result))
        except ResultsSetAsideError as error:
            set_aside, folder = error, error.kept
        if unprinted:
            raise unprinted
        if json:
            typer.echo(result.to_json(), nl=False)
            for check in result["checks"]:
                if check["status"] != "ok":
                    typer.echo(f"{check['status']}: {check['subject']}: {check['message']}", err=True)
        else:
            print_places(result, folder, report=not no_report)
        if set_aside:
            raise set_aside
        seizure = result["seizure"]
        if seizure:
            raise NoSolutionError(
                f"bearing {seizure['bearing']} seizes after {duration(seizure['time_s'])}; "
                f"the history up to then is in {folder}"
            )
        if strict and any(check["status"] == "fail" for check in result["checks"]):
            raise typer.Exit(CHECK_FAILED)


def check(
    context: typer.Context,
    case: CaseFile,
    out: Annotated[Path | None, typer.Option(metavar="PNG", help="[default: <case name>-section.png]")] = None,
    settings: Settings = None,
    debug: Debug = False,
) -> None:
    """Validates a case and draws its section, without solving."""
    with reporting(context), printing_notices():
        from simulator.views.pictures import write_picture
        from simulator.views.section import draw_section
        from simulator.views.subject import Subject

        try:
            checked = simulator.load_case(case, overrides=overrides_of(settings))
        except InputError as error:
            raise _with_regions_drawn(error, out or Path(f"{case.stem}-regions.png")) from None
        picture = out or Path(f"{case.stem}-section.png")
        write_picture(picture, lambda: draw_section(Subject.of(checked), 13.0, checked.title).png(130))
        for warning in checked.case.warnings:
            typer.echo(f"warning: {case}: {warning}", err=True)
        for estimate in checked.case.estimates:
            if "drawing" in estimate.key.split(".")[1:]:
                typer.echo(str(estimate))
        typer.echo(f"{case} is valid. Its section is drawn in {picture}.")


def _with_regions_drawn(error: InputError, picture: Path) -> InputError:
    """Draws what DXF files leave in doubt, and adds to the error where that picture is."""
    from simulator.case.drawing_doubts import DrawingProblem
    from simulator.views.pictures import write_picture
    from simulator.views.regions import draw_regions

    doubts = [problem for problem in error.problems if isinstance(problem, DrawingProblem)]
    if not doubts:
        return error
    try:
        write_picture(picture, lambda: draw_regions(doubts).png(130))
        remark = f"the regions are drawn with their numbers in {picture}"
    except InputError as failure:
        remark = f"the regions could not be drawn: {failure}"
    return InputError([*error.problems, Problem(doubts[-1].key, remark)], error.file)


def export(
    context: typer.Context,
    case: CaseFile,
    to: Annotated[str, typer.Option(metavar="SOLVER", help="calculix or ross")] = "calculix",
    out: Annotated[
        Path | None, typer.Option(metavar="PATH", help="An .inp or .toml file, or a folder. [default: here]")
    ] = None,
    settings: Settings = None,
    every_instant: Annotated[
        bool, typer.Option("--every-instant", help="In a transient, finds the displacements not only at the end.")
    ] = False,
    debug: Debug = False,
    verbose: Verbose = 0,
) -> None:
    """Solves a case, and writes the same model as a deck for CalculiX or a rotor for ROSS."""
    with reporting(context), printing_notices():
        if to.lower() == "ross":
            from simulator.cli.ross import export_rotor

            return export_rotor(case, out, overrides_of(settings), every_instant)
        if to.lower() not in ("calculix", "ccx"):
            raise InputError([Problem("--to", f'there is no export to "{to}"; the choices are calculix and ross')])
        from simulator.cli.progress import progress_bar
        from simulator.export.calculix import export_calculix, remarks

        checked = simulator.load_case(case, overrides=overrides_of(settings))
        # CalculiX takes a job's name up to its first blank.
        deck = out if out and out.suffix == ".inp" else (out or Path()) / f"{'_'.join(case.stem.split())}.inp"
        with progress_bar("Solving") as advance:
            seizure = export_calculix(checked, deck, every_instant, advance)
        for warning in checked.case.warnings:
            typer.echo(f"warning: {case}: {warning}", err=True)
        typer.echo(f"Wrote {deck}. Its header says what is frozen in it. Run it with: ccx -i {deck.with_suffix('')}")
        for remark in remarks(checked.case, None):
            typer.echo(remark)
        if seizure:
            when = duration(seizure.time)
            raise NoSolutionError(f"bearing {seizure.bearing} seizes after {when}; the deck ends there")


def example(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Without it, all are listed.")] = None,
    to: Annotated[Path, typer.Option(metavar="DIR", help="Where the copy goes.")] = Path(),
    debug: Debug = False,
) -> None:
    """Lists the example cases, or copies one."""
    with reporting(context):
        from simulator.case.examples import copy_example, example_titles

        if name is None:
            titles = example_titles()
            width = max(map(len, titles)) + 2
            typer.echo("\n".join(f"{known:<{width}}{title}" for known, title in titles.items()))
        else:
            typer.echo(f"Wrote {copy_example(name, to)}")


COMMANDS = (run, check, export, example)
