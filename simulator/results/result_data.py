"""The result of a run, in memory or from a folder."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Self

import meshio

from simulator.case.findings import advice
from simulator.case.source import CaseSource
from simulator.errors import InputError, Problem
from simulator.io.cad.step_text import STEP
from simulator.io.text import read_text
from simulator.results import folder as disk
from simulator.results.frame_names import SOLID, housing_frames
from simulator.results.history import history_table


class ResultData(Mapping[str, Any]):
    """The keys of `results.json` and the fields that go with them: all that the views need of the public `Result`.

    Parameters
    ----------
    values
        The contents of `results.json`.
    case_text, files
        The case as it was run, and its meshes by their paths from it.
    frames
        What makes or reads each field file, by its name.
    """

    def __init__(
        self,
        values: dict[str, Any],
        case_text: str,
        frames: Mapping[str, Callable[[], meshio.Mesh]],
        files: Mapping[str, bytes],
    ) -> None:
        self._values, self._case_text, self._frames, self._files = values, case_text, frames, files
        self._origin = disk.Origin()
        self._paths: Mapping[str, Path] = {}  # of the field files, if they were read from a folder

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<bearingsim result {self['title']!r}>"

    def fields(self, name: str = "operating") -> meshio.Mesh:
        """The mesh of the section with its fields.

        Parameters
        ----------
        name
            "mounted", "operating", or a name from `result["fields"]["frames"]` or `result["fields"]["others"]`.

        Returns
        -------
        meshio.Mesh
            With points (r, 0, z) in mm; those of a plane or solid housing are (x, y, z). The name of each point array
            ends with its unit.

        Examples
        --------
        >>> import simulator
        >>> result = simulator.run({"shaft": {"sections": [{"length": 50, "outer": 20}]}, "operation": {"ambient": 40}})
        >>> print(f"{result.fields().point_data['temperature_C'].max():.1f} C")
        40.0 C
        """
        if not self._frames:
            raise InputError([Problem("", "this result has no fields: a single bearing has no mesh")])
        if name not in self._frames:
            raise InputError([Problem("", f'there are no fields "{name}"; {advice(name, self._frames)}')])
        return self._frames[name]()

    def to_json(self) -> str:
        """The text of `results.json`.

        Examples
        --------
        >>> import json, simulator
        >>> result = simulator.run({"title": "Idler", "bearings": {"a": {"designation": "6208"}}})
        >>> json.loads(result.to_json())["title"]
        'Idler'
        """
        # An indented history would have a line for each of its numbers.
        indents = dict.fromkeys(("history", "cycle", "dynamics"))
        entries = (
            f"{json.dumps(key)}: {json.dumps(value, indent=indents.get(key, 1), allow_nan=False)}"
            for key, value in self.items()
        )
        return "{\n" + ",\n".join(entries) + "\n}\n"

    def _write(self, folder: Path) -> None:
        texts = {disk.RESULTS: self.to_json(), disk.HISTORY: history_table(self)}
        if self["fields"] and self["fields"]["frames"]:
            texts[disk.SERIES] = _series_index(self["fields"]["frames"])
        for name, text in texts.items():
            (folder / name).write_text(text, encoding="utf-8", newline="\n")
        self._write_case(folder)
        for name, frame in self._frames.items():
            # Except in the harmonics, compression would save a third of the space, and take four times as long.
            compression = "zlib" if name == "around" else None
            meshio.vtu.write(folder / disk.FIELDS / f"{name}.vtu", frame(), compression=compression)

    def _write_case(self, folder: Path) -> None:
        (folder / disk.CASE).write_text(self._case_text, encoding="utf-8", newline="\n")
        for name, content in self._meshes().items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)

    def _meshes(self) -> dict[str, bytes]:
        names = disk.mesh_files(self)
        for name in names:
            if name not in self._files:
                raise InputError([Problem("", f"the results have lost their mesh {name}; run the case again")])
        return {name: self._files[name] for name in names}

    def _case_to_draw(self) -> CaseSource:
        """The saved case. A solid from a STEP file is taken from its field file, which needs no CAD kernel."""
        source = CaseSource.from_text(self._case_text, Path(disk.CASE), self._meshes())
        tables, files = source.copy_of_tables(), dict(source.files)
        for name, frame in housing_frames(self["fields"], SOLID).items() if self["fields"] else ():
            body = tables["housing"] if name == "housing" else tables["bodies"][name]
            file = body["solid"] if isinstance(body["solid"], str) else body["solid"]["file"]
            # A mesh file is read as it is, for the sake of its named groups.
            if Path(file).suffix.lower() in STEP and frame in self._paths:
                self.fields(frame)  # refuses a damaged file by its own name
                body["solid"] = f"{disk.FIELDS}/{frame}.vtu"
                files[body["solid"]] = self._paths[frame].read_bytes()
        return replace(source, tables=tables, files=files)

    @classmethod
    def _load(cls, folder: Path) -> Self:
        folder = disk.results_folder(folder)
        values = disk.read_results(folder)
        try:
            listed = values["fields"] and [
                "mounted",
                "operating",
                *values["fields"].get("others", ()),
                *(f["name"] for f in values["fields"]["frames"]),
            ]
            sound = all(re.fullmatch(disk.FRAME_NAME, name) for name in listed or ())
            sound &= {"title", "as_made", "mounted", "operating", "history"} <= values.keys()
        except (KeyError, TypeError):
            sound = False
        if not sound:
            raise InputError([Problem("", f"{disk.RESULTS} is damaged; run the case again")], folder)
        files = {name: folder.absolute() / disk.FIELDS / f"{name}.vtu" for name in listed or ()}
        result = cls(
            values,
            read_text(folder / disk.CASE),
            {name: partial(_read, path) for name, path in files.items()},
            _read_meshes(folder, disk.mesh_files(values)),
        )
        result._paths = files
        return result


def _read_meshes(folder: Path, names: list[str]) -> dict[str, bytes]:
    """The results can be looked at without their meshes, so a missing one is no error until they are saved again."""
    try:
        return {name: (folder / name).read_bytes() for name in names if disk.is_within(folder, name)}
    except OSError:
        return {}


def _read(path: Path) -> meshio.Mesh:
    # meshio.read would exit the process on a damaged file, and its VTU reader raises anything at all.
    try:
        return meshio.vtu.read(path)
    except Exception as error:
        raise InputError([Problem("", "this file is missing or damaged; run the case again")], path) from error


def _series_index(frames: list[dict[str, Any]]) -> str:
    """A PVD file: the frames and their times, for ParaView and PyVista."""
    lines = [f'<DataSet timestep="{float(f["time_s"])!r}" file="{disk.FIELDS}/{f["name"]}.vtu"/>' for f in frames]
    head = ['<?xml version="1.0"?>', '<VTKFile type="Collection" version="0.1">', "<Collection>"]
    return "\n".join([*head, *lines, "</Collection>", "</VTKFile>", ""])
