"""Tells when a case, or a file that it names, has been saved.

The files are asked for their size and times, by name. Unlike the system's notices of changes, that also follows a save
by renaming, a link, a folder that is made later and a network drive; and a solve can ask without a second thread.
"""

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from simulator.case.mesh_files import mesh_paths
from simulator.io.meshes.contents import MeshFolder, locate

INTERVAL = 0.02  # s between two looks, and for which the files must rest before they are read
GRACE = 0.3  # s in which an editor may put back a file that it has emptied or moved away

Stamp = tuple[int, ...] | None  # its size comes first; None if there is no such file


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


@dataclass(frozen=True)
class _TellingFolder(MeshFolder):
    """Tells of each file before it is read: also of one that a deck includes, and of one that is missing."""

    tell: Callable[[Path], None] = field(default=lambda _: None)

    def _from_disk(self, relative: Path, which: str, earlier: dict[str, bytes]) -> bytes:
        self.tell((self.path or Path()) / relative)
        return super()._from_disk(relative, which, earlier)


class WatchedFiles:
    """Each file is stamped before it is read, so that no save falls between the two."""

    def __init__(self, case: Path) -> None:
        self._case = case
        self._stamps: dict[Path, Stamp] = {}
        self._looked = 0.0

    def begin_reading(self) -> None:
        """Forgets all but the case, which may now name other files."""
        self._stamps = {}
        self.add([self._case])

    def add(self, paths: Iterable[Path]) -> None:
        for path in map(Path.absolute, paths):
            self._stamps.setdefault(path, _stamp(path))

    def add_named(self, tables: dict[str, Any]) -> None:
        """All that a case names, however wrong it is otherwise."""
        folder = self._case.parent
        holders = {"speed": tables.get("operation"), "steps": tables.get("duty"), "catalogue": tables}
        names = (holder.get(key) for key, holder in holders.items() if isinstance(holder, Mapping))
        self.add(locate(folder, name) for name in names if isinstance(name, str))
        mesh_paths(tables, _TellingFolder(folder, tell=lambda path: self.add([path])))

    def _now(self) -> dict[Path, Stamp]:
        return {path: _stamp(path) for path in self._stamps}

    def have_changed(self) -> bool:
        """Since they were read. It may be asked very often, and looks at most once in an `INTERVAL`."""
        if time.monotonic() < self._looked + INTERVAL:
            return False
        self._looked = time.monotonic()
        return self._now() != self._stamps

    def wait_for_change(self) -> None:
        while self._now() == self._stamps:
            time.sleep(INTERVAL)

    def wait_for_rest(self) -> None:
        """Until a save seems complete."""
        seen, since = self._now(), time.monotonic()
        while True:
            time.sleep(INTERVAL)
            now = self._now()
            is_gone = any(not (stamp and stamp[0]) for path, stamp in now.items() if stamp != self._stamps[path])
            if now != seen:
                seen, since = now, time.monotonic()
            elif not is_gone or time.monotonic() > since + GRACE:
                return
