"""A case as it was written: its raw tables, from a file, a text or a mapping."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import tomli_w

from simulator.case.bearings.catalogue import Catalogue
from simulator.case.findings import Findings
from simulator.case.mesh_files import mesh_paths, pack_meshes, spell_out_drawing
from simulator.case.overrides import apply_override
from simulator.errors import InputError, Problem
from simulator.io.meshes.contents import MeshFolder
from simulator.io.python_values import as_toml_value
from simulator.io.text import read_text


@dataclass(frozen=True)
class CaseSource:
    """Raw tables, and where to find the files that they name. Whoever gets one must not change its tables.

    Attributes
    ----------
    tables
        As TOML gives them.
    typed
        The user's own text, with its comments, for as long as it gives these tables.
    path
        Of the case file, if there is one. It names the case in messages.
    folder
        From which the names of files count; None for a case that must not look at the disk.
    files
        Meshes and CAD files that travel with the case, by their paths from it.
    problems, warnings
        What reading and changing it has found.
    inputs
        The files that it was read from, which no output may replace.
    """

    tables: dict[str, Any]
    typed: str | None = None
    path: Path | None = None
    folder: Path | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    inputs: tuple[Path, ...] = ()

    @classmethod
    def from_file(cls, path: Path) -> "CaseSource":
        warnings: list[Problem] = []
        text = read_text(path, lambda message: warnings.append(Problem("file", message)))
        return replace(
            cls.from_text(text, path), folder=path.parent, warnings=tuple(warnings), inputs=(path.absolute(),)
        )

    @classmethod
    def from_text(cls, text: str, path: Path, files: Mapping[str, bytes] | None = None) -> "CaseSource":
        try:
            return cls(tomllib.loads(text), text, path, files=files or {})
        except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
            raise InputError([Problem("", _syntax_message(str(error), text))], path) from None

    @classmethod
    def from_mapping(cls, tables: Mapping[str, Any]) -> "CaseSource":
        """Files count from the working folder. Without `format` the keys are those of format 1, in every release."""
        return cls({"format": 1} | as_toml_value(tables, ""), folder=Path())

    @cached_property
    def text(self) -> str:
        """As a case file."""
        return tomli_w.dumps(self.tables) if self.typed is None else self.typed

    @property
    def mesh_folder(self) -> MeshFolder:
        return MeshFolder(self.folder, self.files)

    def copy_of_tables(self) -> dict[str, Any]:
        """A catalogue that has been read is shared, and not copied."""
        shared = {key: value for key, value in self.tables.items() if isinstance(value, Catalogue)}
        try:
            return cast(dict[str, Any], as_toml_value(self.tables | {key: [] for key in shared}, "")) | shared
        except InputError as error:
            raise InputError(error.problems, self.path) from None

    def changed(self, overrides: Mapping[str, Any]) -> "CaseSource":
        """With some dotted keys set, as `--set` does. None takes a key out."""
        if not overrides:
            return self
        tables, findings = self.copy_of_tables(), Findings()
        if "catalogue" in tables and any("catalogue" in str(key) for key in overrides):
            tables["catalogue"] = as_toml_value(tables["catalogue"], "catalogue")
        for key, value in overrides.items():
            spell_out_drawing(tables, str(key))
            apply_override(tables, str(key), None if value is None else as_toml_value(value, key), findings)
        return replace(self, tables=tables, typed=None, problems=(*self.problems, *findings.errors))

    def packed(self) -> "CaseSource":
        """With its meshes in `files`, so that it runs anywhere; and without the remarks on reading it."""
        tables = self.copy_of_tables()
        if type(tables.get("catalogue")) is list:
            tables["catalogue"] = Catalogue(tables["catalogue"])
        inputs = (*self.inputs, *mesh_paths(tables, self.mesh_folder))
        typed, files = pack_meshes(tables, self.typed, self.mesh_folder)
        return CaseSource(tables, typed, self.path, self.folder, files, inputs=inputs)


def _syntax_message(error: str, text: str) -> str:
    message = f"this is not valid TOML: {error}"
    where = re.search(r"at line (\d+)", error)
    line = text.split("\n")[int(where[1]) - 1].strip() if where else ""
    if re.search(r"=\s*-?[\d.]+ *[^\W\deE]", line):
        message += '; a quantity with a unit goes in quotes, as in "12 um"'
    return f"{message}\n    {line[:200]}" if line else message
