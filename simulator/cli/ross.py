"""`export --to ross`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import typer

import simulator
from simulator.cli.progress import progress_bar
from simulator.errors import InputError, Problem
from simulator.export.ross import export_ross


def export_rotor(case: Path, out: Path | None, overrides: Mapping[str, Any], every_instant: bool) -> None:
    if every_instant:
        raise InputError([Problem("--every-instant", "is for calculix; ROSS gets the rotor of the operating state")])
    checked = simulator.load_case(case, overrides=overrides)
    file = out if out and out.suffix == ".toml" else (out or Path()) / f"{case.stem}-ross.toml"
    with progress_bar("Solving") as advance:
        export_ross(checked, file, advance)
    for warning in checked.case.warnings:
        typer.echo(f"warning: {case}: {warning}", err=True)
    typer.echo(f"Wrote {file}. Its header says what is left out. Load it with ross.Rotor.load.")
