"""Writes a page that stands alone. It ends with its own checksum, by which a later one knows what it may replace."""

import os
from pathlib import Path

from simulator.errors import InputError, Problem
from simulator.io.outputs import checksum

SEAL = b"\n<!-- bearingsim "


def _sealed(page: bytes) -> bytes:
    return page + SEAL + checksum(page).encode() + b" -->\n"


def _is_as_written(data: bytes) -> bool:
    return data == _sealed(data.rpartition(SEAL)[0])


def write_page(path: Path, page: str) -> None:
    """Whole or not at all; and only in place of such a page that nobody has edited."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        if path.exists() and not (path.is_file() and _is_as_written(path.read_bytes())):
            raise InputError([Problem("", "is not a page of this command, or was edited; name another file")], path)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            scratch.write_bytes(_sealed(page.encode()))
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError([Problem("", f"cannot write the page: {error.strerror}")], path) from error
