"""Makes a case independent of where its meshes and CAD files lie, so that a copy of it can be moved and still run."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from simulator.io.meshes.contents import MeshError, MeshFolder, locate

MESHES = "meshes"
FILE_KEYS = ("mesh", "drawing", "solid")  # of a body: each is a name, or a table with `file`


def pack_meshes(tables: dict[str, Any], text: str | None, folder: MeshFolder) -> tuple[str | None, dict[str, bytes]]:
    """Moves a case's meshes into `meshes/`, by changing their names in `tables`.

    Returns
    -------
    text
        The user's text with the same change; None where editing it does not give those tables.
    files
        The meshes and the files that they name, by their paths from the case.
    """
    files, moved = dict[str, bytes](), dict[str, str]()
    for table, key in _mesh_entries(tables):
        try:
            (name, data), *others = folder.gather(table[key]).items()
        except MeshError:
            continue  # reported where the body is read
        placed = _placed({re.sub(r"[^\w.+ -]", "_", name): data, **dict(others)}, files)
        files |= placed
        moved[table[key]] = next(iter(placed))
        table[key] = moved[table[key]]
    if text is None or not moved:
        return text, files

    def renamed(found: re.Match[str]) -> str:
        return f'{found[1]}"{moved[found[3]]}"' if found[3] in moved else found[0]

    edited = re.sub(r"""((?:mesh|drawing|solid|file)\s*=\s*)(["'])(.+?)\2""", renamed, text)
    try:
        return (edited if tomllib.loads(edited) == tables else None), files
    except tomllib.TOMLDecodeError:
        return None, files


def mesh_paths(tables: dict[str, Any], folder: MeshFolder) -> list[Path]:
    """The mesh files on disk that a case names, and those that they name."""
    paths = []
    for table, key in _mesh_entries(tables):
        mesh = locate(Path(), table[key])
        if folder.path is not None and mesh.as_posix() not in folder.memory:
            with suppress(MeshError):
                paths += [(folder.path / mesh.parent / name).absolute() for name in folder.gather(table[key])]
    return paths


def spell_out_drawing(tables: dict[str, Any], key: str) -> None:
    """Makes `drawing = "name"` the table that it stands for, if a dotted key such as "shaft.drawing.axis" is in it."""
    *path, _ = key.split(".")
    if path[-1:] != ["drawing"]:
        return
    body: Any = tables
    for step in path[:-1]:
        body = body.get(step) if isinstance(body, dict) else None
    if isinstance(body, dict) and isinstance(body.get("drawing"), str):
        body["drawing"] = {"file": body["drawing"]}


def _placed(mesh: dict[str, bytes], earlier: dict[str, bytes]) -> dict[str, bytes]:
    """Another mesh of the same name goes into a numbered folder. Some file systems ignore the case of letters."""
    taken = {path.casefold(): (path, content) for path, content in earlier.items()}
    folder, number = MESHES, 1
    while True:
        placed = {f"{folder}/{path}": content for path, content in mesh.items()}
        if all(taken.get(entry[0].casefold(), entry) == entry for entry in placed.items()):
            return placed
        number += 1
        folder = f"{MESHES}/{number}"


def _mesh_entries(raw: dict[str, Any]) -> Iterator[tuple[dict[str, Any], str]]:
    """Each table and key that holds the name of a mesh or a CAD file."""
    further = raw.get("bodies")
    for body in (raw.get("shaft"), raw.get("housing"), *(further.values() if isinstance(further, dict) else ())):
        if not isinstance(body, dict):
            continue
        for key in FILE_KEYS:
            entry = body.get(key)
            if isinstance(entry, str):
                yield body, key
            elif isinstance(entry, dict) and isinstance(entry.get("file"), str):
                yield entry, "file"
