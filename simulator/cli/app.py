"""The `bearingsim` command. Each command imports what it needs, so that the help comes at once."""

import gc
import sys
from typing import Annotated

import typer

from simulator.cli import case_commands, compare, handbook_commands, result_commands, study_commands, watch
from simulator.cli.common import Debug, Verbose
from simulator.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)
for family in (case_commands, watch, result_commands, compare, study_commands, handbook_commands):
    for command in family.COMMANDS:
        app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"bearingsim {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    debug: Debug = False,
    verbose: Verbose = 0,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Shows the version.")
    ] = False,
) -> None:
    """Temperatures, clearance, preload and life of a shaft, its housing and their bearings.

    Exit codes: 0 solved; 1 a design check failed under --strict; 2 bad input; 3 no solution; 4 a fault of the program.
    """


def main() -> None:
    gc.set_threshold(100_000)  # by default, looking for garbage takes nearly a tenth of the imports' time
    for stream in (sys.stdout, sys.stderr):
        # A name in the case may have letters that the terminal's code page lacks.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="bearingsim")
