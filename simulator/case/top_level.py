"""Checks a case's format and its top-level keys, and works in the CSV files that it names."""

import datetime
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from simulator.case.bearings.catalogue import read_catalogue
from simulator.case.duty_cycle import read_steps
from simulator.case.findings import Findings, advice, nearest
from simulator.case.schema import LISTED_TABLES, NAMED_TABLES, SINGLE_TABLES
from simulator.case.source import CaseSource
from simulator.case.table_files import note_columns, warning_of
from simulator.errors import InputError, Problem
from simulator.io import units
from simulator.io.csv.columns import read_columns
from simulator.io.meshes.contents import locate
from simulator.io.text import NUMBER
from simulator.version import FORMAT

TITLE_BLOCK = ("project", "author", "revision", "date")
LONGEST_ENTRY = 200  # characters, of each of those
TOP_LEVEL = ("format", "title", *TITLE_BLOCK, "catalogue", *SINGLE_TABLES, *NAMED_TABLES, *LISTED_TABLES)


def expanded(source: CaseSource, findings: Findings) -> CaseSource:
    """The case with the rows of its CSV files in place of their names. A misspelt table is read as it was meant."""
    findings.warnings += source.warnings
    findings.errors += source.problems
    raw = source.copy_of_tables()
    _check_format(raw, source.path, findings)
    for key in [key for key in raw if key not in TOP_LEVEL]:
        findings.error(key, f"unknown key; {advice(key, TOP_LEVEL)}")
        value, meant = raw.pop(key), nearest(key, TOP_LEVEL)
        if meant:
            raw.setdefault(meant, value)
    folder = source.folder or Path()
    named = [locate(folder, name).absolute() for name in _file_names(raw)]
    files_read = [
        _read_speed_file(raw.get("operation"), folder, findings),
        _read_duty_file(raw, folder, findings),
        _read_catalogue_file(raw, folder, findings),
    ]
    return replace(source, tables=raw, typed=None if any(files_read) else source.typed, inputs=(*source.inputs, *named))


def read_title_block(raw: dict[str, Any], findings: Findings) -> dict[str, str]:
    """Those of its entries that are given. A revision of 1.10 must be in quotes, or it would become 1.1."""
    block = {}
    for key in filter(raw.__contains__, TITLE_BLOCK):
        value = raw[key]
        if not (isinstance(value, str | datetime.date) or type(value) is int):
            findings.error(key, f"put the {key} in quotes")
        elif len(str(value)) > LONGEST_ENTRY:
            findings.error(key, f"is too long for the title block; the limit is {LONGEST_ENTRY} characters")
        else:
            block[key] = str(value)
    return block


def _file_names(raw: dict[str, Any]) -> list[str]:
    """The texts that may name a CSV file."""
    places = ((raw.get("operation"), "speed"), (raw.get("duty"), "steps"), (raw, "catalogue"))
    names = [table.get(key) for table, key in places if isinstance(table, dict)]
    return [name for name in names if isinstance(name, str) and not _is_quantity(name)]


def _is_quantity(text: str) -> bool:
    return bool(re.match(rf"\s*{NUMBER}", text)) and not text.lower().endswith((".csv", ".tsv", ".txt", ".dat", ".lvm"))


def _check_format(raw: dict[str, Any], path: Path | None, findings: Findings) -> None:
    stated = raw.get("format")
    if type(stated) is int and stated > FORMAT:
        message = f"{stated} is newer than the format {FORMAT} that this version reads; update bearingsim"
        raise InputError([Problem("format", message)], path)
    if type(stated) is not int or stated != FORMAT:
        fault = "is missing" if stated is None else f"{units.show(stated)} is not a format"
        findings.error("format", f"{fault}; begin the file with the line: format = {FORMAT}")


def _read_speed_file(operation: Any, folder: Path, findings: Findings) -> bool:
    """Replaces the name of a speed file by its [time, speed] pairs."""
    name = operation.get("speed") if isinstance(operation, dict) else None
    if not isinstance(name, str) or _is_quantity(name):
        return False
    path, wanted = locate(folder, name), {"time": units.TIME, "speed": units.SPEED}
    try:
        table = read_columns(path, wanted, {}, warning_of(path, "operation.speed", findings))
    except InputError as error:
        findings.error("operation.speed", str(error))
        operation["speed"] = 0
        return False
    note_columns(table, path, "operation.speed", (), findings)
    operation["speed"] = [[float(time), float(speed)] for time, speed in zip(*table.values.values(), strict=True)]
    return True


def _read_duty_file(raw: dict[str, Any], folder: Path, findings: Findings) -> bool:
    """Replaces the name of a duty file by its steps."""
    duty = raw.get("duty")
    if not isinstance(duty, dict) or not isinstance(duty.get("steps"), str):
        return False
    try:
        duty["steps"] = read_steps(locate(folder, duty["steps"]), findings)
    except InputError as error:
        findings.error("duty.steps", str(error))
        findings.dropped.add("duty")
        del raw["duty"]
    return True


def _read_catalogue_file(raw: dict[str, Any], folder: Path, findings: Findings) -> bool:
    """Replaces the name of a catalogue file by its rows."""
    if not isinstance(raw.get("catalogue"), str):
        return False
    try:
        raw["catalogue"] = read_catalogue(locate(folder, raw["catalogue"]), "catalogue", findings)
    except InputError as error:
        findings.error("catalogue", str(error))
        findings.dropped.add("catalogue")
        del raw["catalogue"]
    return True
