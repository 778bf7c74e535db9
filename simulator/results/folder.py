"""The results folder: which files are ours, and how they are replaced all together or not at all."""

import json
import re
import shutil
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from simulator.case.mesh_files import MESHES
from simulator.errors import InputError, Problem
from simulator.io.outputs import (
    MANIFEST,
    Manifest,
    checksum,
    edited_name,
    free_name,
    is_among,
    path_from,
    tell,
    tell_kept,
)
from simulator.io.text import read_text
from simulator.results.staging import LOCK, STAGING, abandoned, remove_empty, staging
from simulator.version import FORMAT

PROGRAM = "bearingsim"
RESULTS, HISTORY, CASE, SERIES, FIELDS = "results.json", "history.csv", "case.toml", "fields.pvd", "fields"
REPORT = "report.html"
FRAME_NAME = r"mounted|operating|around|(?:plane|solid)(?:_\d+)?|frame_\d+"
SET_ASIDE = "newer-results"  # within the folder, for a run that could not replace the one before
DISPLACED = "earlier-results"  # within the folder, for those of another case file of the same name


class ResultsSetAsideError(InputError):
    """The results were written whole, but to the folder `kept`, and not where they were asked for."""

    def __init__(self, problems: Iterable[Problem], file: object = None, kept: Path = Path()) -> None:
        super().__init__(problems, file)
        self.kept = kept


@dataclass(frozen=True)
class Origin:
    """What a result was made from: its case file if it has one, and every file that was read."""

    case: Path | None = None
    inputs: tuple[Path, ...] = ()


def results_folder(path: Path) -> Path:
    """A user may name `results.json` for its folder."""
    return path.parent if path.name == RESULTS else path


def read_results(folder: Path) -> dict[str, Any]:
    """The contents of `results.json`, if that is ours and of a format that we know."""

    def refuse(message: str) -> InputError:
        return InputError([Problem("", message)], folder)

    try:
        values = json.loads((folder / RESULTS).read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise refuse(f"cannot read {RESULTS} there ({error.strerror}); name a folder that `run` wrote") from None
    except (ValueError, RecursionError) as error:
        raise refuse(f"{RESULTS} is damaged ({error}); run the case again") from None
    if not isinstance(values, dict) or values.get("program") != PROGRAM or type(values.get("format")) is not int:
        raise refuse(f"{RESULTS} was not written by {PROGRAM}")
    if values["format"] > FORMAT:
        raise refuse(f"these results have format {values['format']}, newer than {FORMAT}; update {PROGRAM}")
    return values


def check_destination(folder: Path) -> None:
    """Results go into a new folder, an empty one, or one that holds earlier results, whole or damaged."""
    try:
        existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        if not existing.is_dir():
            raise InputError([Problem("", "is a file, so results cannot go there; name a folder")], existing)
        if existing != folder or all(entry.name.startswith(STAGING) for entry in folder.iterdir()):
            return
    except OSError as error:
        raise InputError([Problem("", f"cannot use this folder: {error.strerror}")], folder) from error
    if not _is_ours(folder):
        message = "holds other files and no results that we can replace; name a new or empty folder"
        raise InputError([Problem("", message)], folder)


def _start_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(4096)
    except OSError:
        return b""


def _sound_results(folder: Path) -> dict[str, Any]:
    """Empty if they cannot be read."""
    with suppress(InputError):
        return read_results(folder)
    return {}


def _is_ours(folder: Path) -> bool:
    """Any one of our files is proof enough. Results of a newer format are not ours to replace."""
    start, manifest = _start_of(folder / RESULTS), Manifest.read(folder)
    stated = re.search(rb'"format": *(\d+)', start)
    if re.search(rb'"program": *"%s"' % PROGRAM.encode(), start):
        return not (stated and int(stated[1]) > FORMAT)
    if manifest:
        return RESULTS in manifest.files
    has_history = re.match(rb"[^\n]*,(?:bearings|bodies)\.[^\n,]+\.", _start_of(folder / HISTORY))
    was_moving = any(folder.glob(f"{STAGING}*/old/{RESULTS}"))
    return bool(has_history and (folder / CASE).is_file()) or was_moving or bool(_sound_results(folder))


def mesh_files(values: Mapping[str, Any]) -> list[str]:
    """The case's mesh files as `results.json` lists them, less any name that would lead out of `meshes/`."""
    listed = values.get("files")
    pattern = rf"{MESHES}(/(?!\.\.?(/|$))[^/\\:\0]+)+"
    return [n for n in listed if isinstance(n, str) and re.fullmatch(pattern, n)] if isinstance(listed, list) else []


def is_within(folder: Path, name: str | Path) -> bool:
    """Whether no link on the way leads elsewhere."""
    return (folder / name).resolve() == folder.resolve() / name


def _our_files(folder: Path, manifest: Manifest | None = None) -> list[Path]:
    """Relative to the folder, with `results.json` last."""
    frames = [path for path in sorted((folder / FIELDS).glob("*.vtu")) if re.fullmatch(FRAME_NAME, path.stem)]
    meshes = mesh_files({"files": list(manifest.files)} if manifest else _sound_results(folder))
    frames += [folder / name for name in dict.fromkeys(meshes) if is_within(folder, name)]
    named = [folder / name for name in (REPORT, SERIES, HISTORY, CASE, RESULTS)]
    return [path.relative_to(folder) for path in (*frames, *named) if path.is_file()]


@dataclass
class _Exchange:
    """What becomes of each earlier file when the results in `new` take their place."""

    folder: Path
    new: Path
    manifest: Manifest | None
    staying: list[Path] = field(default_factory=list)  # the run's own inputs

    def is_edited(self, name: Path) -> bool:
        if (self.new / name).is_file() and _is_same(self.folder / name, self.new / name):
            return False
        if self.manifest:
            return self.manifest.is_edited(self.folder, name)
        # Nothing tells how they were written, so the file that people edit is kept, and a damaged one.
        return name.name == CASE or (name.name == RESULTS and not _sound_results(self.folder))

    def other_case(self, origin: Origin) -> Path | None:
        """The case file of the earlier results, if it is another of the same name."""
        if not (self.manifest and self.manifest.case and origin.case):
            return None
        earlier = (self.folder.resolve() / self.manifest.case).resolve()
        is_other = earlier.stem.casefold() == origin.case.stem.casefold() and not is_among(earlier, [origin.case])
        written = [name for name in _our_files(self.new) if name.parts[0] in (CASE, MESHES)]
        is_copy = all(_is_same(self.folder / name, self.new / name) for name in written)
        is_rerun = is_copy or is_among(self.folder / CASE, [earlier, origin.case])
        return earlier if is_other and not is_rerun else None

    def new_manifest(self, later: list[Path], origin: Origin) -> Manifest:
        """An input stays as much ours or the user's as it was."""
        before = self.manifest or Manifest()
        files = {name.as_posix(): checksum((self.new / name).read_bytes()) for name in later}
        files |= {name.as_posix(): before.files.get(name.as_posix(), "") for name in self.staying}
        if origin.case is None or Path(CASE) in self.staying:
            return Manifest(files, before.case if origin.case else None)
        return Manifest(files, path_from(self.folder, origin.case))


def _is_same(one: Path, two: Path) -> bool:
    """A case is the same in any encoding, and with any line ends."""
    if one.name == CASE:
        with suppress(InputError):
            return read_text(one) == read_text(two)
    return one.is_file() and one.stat().st_size == two.stat().st_size and one.read_bytes() == two.read_bytes()


def replace_results(folder: Path, write: Callable[[Path], None], origin: Origin) -> None:
    """`write` fills a scratch folder; only then do its files replace ours. Nothing of the user's is lost."""
    check_destination(folder)
    try:
        with staging(folder) as scratch:
            new = scratch / "new"
            (new / FIELDS).mkdir(parents=True)
            write(new)
            _exchange(_Exchange(folder, new, Manifest.read(folder)), scratch / "old", origin)
        _clear_abandoned(folder)
    except OSError as error:
        message = f"cannot write the results ({error.strerror}); any earlier ones are unchanged"
        raise InputError([Problem("", message)], folder) from error


def _exchange(plan: _Exchange, old: Path, origin: Origin) -> None:
    folder, new = plan.folder, plan.new
    earlier, later = _our_files(folder, plan.manifest), _our_files(new)
    _check_room(folder, new, [name for name in later if name.parts[0] == MESHES and name not in earlier])
    plan.staying = [name for name in dict.fromkeys(earlier + later) if is_among(folder / name, origin.inputs)]
    (new / MANIFEST).write_bytes(plan.new_manifest(later, origin).encoded())
    for name in plan.staying:
        if name in later and not _is_same(folder / name, new / name):
            raise _set_aside(folder, new, f"{name.as_posix()} is an input of this run", "Name another folder next time")
    other = plan.other_case(origin)
    aside = free_name(folder / DISPLACED) if other else old
    leaving = [name for name in reversed(earlier) if name not in plan.staying]
    kept = {name: edited_name(folder / name) for name in leaving if not other and plan.is_edited(name)}
    # The old manifest leaves last and the new one comes first, so that a killed run leaves the folder known as ours.
    moves = [(folder / name, kept.get(name, aside / name)) for name in leaving]
    moves += [(folder / MANIFEST, aside / MANIFEST)] if (folder / MANIFEST).exists() else []
    moves += [(new / name, folder / name) for name in (Path(MANIFEST), *later) if name not in plan.staying]
    inner = sorted({up for name in earlier + later for up in name.parents[:-1]}, reverse=True)
    try:
        for _, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
        _move_all(moves)
    except PermissionError as error:
        raise _set_aside(folder, new, in_use(error), "Close that file before the next run") from error
    finally:
        remove_empty([*(place / up for place in (folder, aside) for up in inner), aside])
    for name, path in kept.items():
        tell_kept(folder / name, path, is_sure=plan.manifest is not None)
    if other:
        tell(f"{folder} held the results of {other}, which are now in {aside}; give each case a folder of its own")


def _clear_abandoned(folder: Path) -> None:
    """A run of a release that kept no edited file may have been killed with the user's case in its scratch folder."""
    for scratch in abandoned(folder):
        case = scratch / "old" / CASE
        if case.is_file() and not (scratch / LOCK).exists() and not _is_same(case, folder / CASE):
            tell_kept(folder / CASE, case.rename(edited_name(folder / CASE)), is_sure=False)
        shutil.rmtree(scratch, ignore_errors=True)


def _set_aside(folder: Path, new: Path, cause: str, remedy: str) -> InputError:
    """A file cannot be replaced, as on Windows while a spreadsheet has it open. The finished run must not be lost."""
    kept = free_name(folder / SET_ASIDE)
    remove_empty([new / FIELDS])
    written = {name.as_posix(): checksum((new / name).read_bytes()) for name in _our_files(new)}
    (new / MANIFEST).write_bytes(Manifest(written).encoded())
    new.rename(kept)
    message = f"{cause}. The earlier results are unchanged, and the new ones are in {kept}. {remedy}"
    return ResultsSetAsideError([Problem("", message)], folder, kept)


def in_use(error: PermissionError) -> str:
    """Which file could not be replaced, and the likely reason."""
    name = Path(error.filename2 or error.filename or "a file").name
    return f"{name} cannot be replaced ({error.strerror}); it may be open in a spreadsheet or another program"


def replace_report(folder: Path, page: str) -> None:
    """Puts a report beside results that are there already, whole or not at all."""
    manifest, path, data = Manifest.read(folder), folder / REPORT, page.encode()
    try:
        with staging(folder) as scratch:
            (scratch / REPORT).write_bytes(data)
            is_edited = manifest and path.is_file() and manifest.is_edited(folder, REPORT) and path.read_bytes() != data
            kept = edited_name(path) if is_edited else None
            _move_all([*([(path, kept)] if kept else []), (scratch / REPORT, path)])
            if manifest:
                manifest.files[REPORT] = checksum(data)
                (scratch / MANIFEST).write_bytes(manifest.encoded())
                (scratch / MANIFEST).replace(folder / MANIFEST)
        if kept:
            tell_kept(path, kept)
    except OSError as error:
        raise InputError([Problem("", f"cannot write {REPORT} ({error.strerror})")], folder) from error


def _check_room(folder: Path, new: Path, meshes: list[Path]) -> None:
    """A mesh may not take the place of a user's own file, nor follow a link out of the folder."""
    for name in meshes:
        target = folder / name
        if not is_within(folder, name) or (target.exists() and target.read_bytes() != (new / name).read_bytes()):
            message = f"{name.as_posix()} there is not ours, and the case's mesh would replace it; name another folder"
            raise InputError([Problem("", message)], folder)


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Undoes its moves on any failure, Ctrl-C included."""
    begun: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.replace(source)
        raise
