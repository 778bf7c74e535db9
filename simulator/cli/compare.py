"""The command `compare`."""

from pathlib import Path
from typing import Annotated

import typer

import simulator
from simulator.cli.common import Debug, reporting
from simulator.cli.result_commands import reading_results
from simulator.errors import InputError, Problem

PAGE = "comparison.html"


def compare(
    context: typer.Context,
    results: Annotated[
        list[Path], typer.Argument(metavar="RESULTS RESULTS...", help="Folders that `run` wrote, in any release.")
    ],
    out: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Also writes a page: an .html file, or a folder for it.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Prints JSON in place of the tables.")] = False,
    debug: Debug = False,
) -> None:
    """Sets the key results of several runs side by side, with the inputs that differ."""
    with reporting(context):
        if len(results) < 2:
            raise InputError([Problem("RESULTS", "name two results folders or more")])
        from simulator.api.comparison import saved_inputs, short_names
        from simulator.cli.comparison_summary import print_comparison
        from simulator.io.sealed_pages import write_page
        from simulator.report.comparison import Column, Comparison

        columns = []
        for name, folder in zip(short_names(results), results, strict=True):
            with reading_results(folder):
                result = simulator.load_result(folder)
                columns.append(Column.of(name, str(folder), result, saved_inputs(result)))
        comparison = Comparison(columns)
        page = out if out is None or out.suffix.lower() in (".html", ".htm") else out / PAGE
        if page:
            write_page(page, comparison.page())
        if json:
            typer.echo(comparison.to_json(), nl=False)
        else:
            print_comparison(comparison, page)


COMMANDS = (compare,)
