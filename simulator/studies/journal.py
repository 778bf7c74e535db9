"""A study's folder. Each outcome is appended to it at once, so that a stopped study loses none."""

import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from simulator.case.model import CaseData
from simulator.errors import InputError, Problem
from simulator.io.outputs import MANIFEST, Manifest, checksum, edited_name, is_among, tell_kept
from simulator.results.folder import PROGRAM, in_use, is_within
from simulator.studies.code_version import code_digest
from simulator.studies.variant import ERROR, STATUSES, Outcome, case_digest
from simulator.version import FORMAT, __version__

STUDY, JOURNAL, SCRATCH = "study.json", "variants.jsonl", ".writing-study"
OUR_FILE = r"[\w-]+\.(csv|png|toml)|report\.html|meshes/.+"


def identity_of(kind: str, case: CaseData) -> dict[str, Any]:
    """What heads `study.json`. A study resumes only from one that began with the same case and code."""
    return {
        "format": FORMAT,
        "program": PROGRAM,
        "study": kind,
        "title": case.title,
        "version": __version__,
        "code": code_digest(),
        "case": case_digest(case),
    }


class Journal:
    """Nothing is written before the first outcome. Only files that a study wrote are replaced, and no edited one."""

    def __init__(self, folder: Path, identity: Mapping[str, Any], restart: bool, inputs: Sequence[Path]) -> None:
        self.folder, self._begun = folder, False
        self._identity = identity
        self.outcomes: dict[str, Outcome] = {}
        self._files: list[str] = []
        self._manifest = Manifest.read(folder)
        with self._reporting():
            earlier = self._earlier()
            self._fresh = restart or not earlier
            if earlier is None:
                return
            listed = list(self._manifest.files) if self._manifest else earlier.get("files")
            self._files = [name for name in listed if self._is_ours(name)] if isinstance(listed, list) else []
            for name in (name for name in self._files if is_among(folder / name, inputs)):
                raise self._refusal(f"{name} there is an input of this study; name another folder with --out")
            if not self._fresh:
                self._check_same(earlier)
                self._read()

    def _is_ours(self, name: object) -> bool:
        return isinstance(name, str) and bool(re.fullmatch(OUR_FILE, name)) and is_within(self.folder, name)

    def _refusal(self, message: str) -> InputError:
        return InputError([Problem("", message)], self.folder)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if isinstance(error, PermissionError) and Path(error.filename2 or error.filename or "").is_file():
                raise self._refusal(f"{in_use(error)}. Close it, and the same command will finish") from error
            raise self._refusal(f"cannot use this folder: {error.strerror}; name another with --out") from error

    def _earlier(self) -> dict[str, Any] | None:
        """The contents of `study.json`: None in a new folder, and empty if it is damaged."""
        existing = next(path for path in (self.folder, *self.folder.absolute().parents) if path.exists())
        if not existing.is_dir() or not os.access(existing, os.W_OK):
            raise self._refusal(f"{existing} is no folder that can be written to; name another with --out")
        if existing != self.folder or all(entry.name == SCRATCH for entry in self.folder.iterdir()):
            return None
        try:
            earlier = json.loads((self.folder / STUDY).read_text(encoding="utf-8-sig"))
        except (FileNotFoundError, ValueError, RecursionError):
            earlier = None
        if isinstance(earlier, dict) and earlier.get("program") == PROGRAM:
            return earlier
        if not (self._manifest and STUDY in self._manifest.files) and not self._has_journal():
            raise self._refusal("holds other files and no study of ours; name a new or empty folder with --out")
        return {}

    def _has_journal(self) -> bool:
        if not (self.folder / JOURNAL).is_file():
            return False
        with (self.folder / JOURNAL).open("rb") as file:
            return bool(re.match(rb'\{"variant": "\w+", "status"', file.read(100)))

    def _check_same(self, earlier: dict[str, Any]) -> None:
        faults = {
            "study": f"holds a study of another kind ({earlier.get('study')})",
            "case": "the case has changed since the study in this folder began, so it cannot be resumed",
            "version": f"the study in this folder was begun with {PROGRAM} {earlier.get('version')}",
            "code": f"the code of {PROGRAM} has changed since the study in this folder began, so it cannot be resumed",
        }
        for key, fault in faults.items():
            if earlier.get(key) != self._identity[key]:
                raise self._refusal(f"{fault}; name another folder with --out, or discard it with --restart")

    def _read(self) -> None:
        """A line that was cut short, or is damaged, is a variant that has yet to run."""
        path = self.folder / JOURNAL
        for line in path.read_bytes().splitlines() if path.exists() else ():
            try:
                entry = json.loads(line)
                digest, outcome = entry.pop("variant"), Outcome(**entry)
                sound = isinstance(outcome.values, dict) and all(len(check) == 3 for check in outcome.checks)
                if sound and outcome.status in STATUSES and outcome.status != ERROR:
                    self.outcomes[digest] = outcome
            except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
                continue

    def _begin(self) -> None:
        """An earlier table goes now, so that it cannot be taken for this study's."""
        self.folder.mkdir(parents=True, exist_ok=True)
        for path in (self.folder / name for name in (*self._files, STUDY) if self._is_edited(name)):
            tell_kept(path, path.rename(edited_name(path)), is_sure=self._manifest is not None)
        for name in [*self._files, JOURNAL] if self._fresh else self._files:
            (self.folder / name).unlink(missing_ok=True)
        self._files, self._begun = [], True
        self._describe({"finished": False}, {})

    def _is_edited(self, name: str) -> bool:
        """Where no manifest tells, the tuned case is kept: it is the file that people edit."""
        if not (self.folder / name).is_file():
            return False
        return self._manifest.is_edited(self.folder, name) if self._manifest else name.endswith(".toml")

    def add(self, digest: str, outcome: Outcome) -> None:
        self.outcomes[digest] = outcome
        with self._reporting():
            if not self._begun:
                self._begin()
            with (self.folder / JOURNAL).open("a+b") as file:
                file.seek(max(file.tell() - 1, 0))
                cut_short = file.read(1) not in (b"", b"\n")
                if cut_short:
                    file.write(b"\n")
                file.write(json.dumps({"variant": digest, **asdict(outcome)}).encode() + b"\n")

    def finish(self, findings: Mapping[str, Any], files: Mapping[str, bytes]) -> None:
        """Writes the tables and plots, and the `findings` into `study.json`."""
        with self._reporting():
            for name, data in files.items():
                path = self.folder / name
                foreign = name not in self._files and path.exists() and path.read_bytes() != data
                if foreign or not is_within(self.folder, name):
                    raise self._refusal(f"{name} there is not ours; move it away, and the same command will finish")
            if not self._begun:
                self._begin()
            self._files = list(files)
            self._describe({"finished": False}, files)
            for name, data in files.items():
                self._write(name, data)
            self._describe({"finished": True, **findings}, files)

    def _describe(self, findings: Mapping[str, Any], files: Mapping[str, bytes]) -> None:
        values = {**self._identity, "files": self._files, **findings}
        study = json.dumps(values, indent=1, allow_nan=False).encode() + b"\n"
        self._write(STUDY, study)
        self._write(
            MANIFEST, Manifest({name: checksum(own) for name, own in {**files, STUDY: study}.items()}).encoded()
        )

    def _write(self, name: str, data: bytes) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / SCRATCH).write_bytes(data)
        (self.folder / SCRATCH).replace(self.folder / name)
