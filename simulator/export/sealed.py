"""Writes an exported file with a checksum in it, so that the next export loses no edit and no other case's file."""

import os
import re
from pathlib import Path

from simulator.errors import InputError, Problem
from simulator.io.outputs import checksum, edited_name, free_name, path_from, tell, tell_kept

# Each follows the mark of a comment: at the start of the first line, and of the second.
SIGNATURE = "Written by bearingsim"
SEAL = "Checksums, by which the next export keeps an edit or another case: "


def check_destination(path: Path, mark: str) -> None:
    """A user's mesh or case may be a file of the same name, so only a deck of ours is replaced."""
    signature = f"{mark} {SIGNATURE}".encode()
    try:
        with path.open("rb") as file:
            ours = file.read(len(signature)) == signature
    except FileNotFoundError:
        return
    except OSError as error:
        raise InputError([Problem("", f"cannot write this file: {error.strerror}")], path) from error
    if not ours:
        raise InputError([Problem("", "exists and is not a deck that we wrote; name another with --out")], path)


def write_sealed(path: Path, text: str, case: Path | None, mark: str) -> None:
    """The second line has the checksum of all the others, and that of the case file's path."""
    unsealed, seal = text.encode("ascii"), f"{mark} {SEAL}".encode()
    origin = checksum(os.fsencode(path_from(path.parent, case) if case else "")).encode()
    deck = unsealed.replace(b"\n", b"\n%s%s %s\n" % (seal, checksum(unsealed).encode(), origin), 1)
    scratch = path.with_name(f".writing-{path.name}")  # that of a killed export is the next one's too
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            scratch.write_bytes(deck)
            if path.exists():
                _keep_earlier(path, unsealed, origin, seal)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        message = f"cannot write this file: {error.strerror}; any earlier one is unchanged"
        raise InputError([Problem("", message)], path) from error


def _keep_earlier(path: Path, new: bytes, origin: bytes, opening: bytes) -> None:
    """Moves a deck aside if it was edited, or is another case's."""
    earlier = path.read_bytes().replace(b"\r\n", b"\n")
    seal = re.search(rb"(?m)^%s(\S+) (\S+)\n" % re.escape(opening), earlier)
    unsealed = earlier.replace(seal[0], b"", 1) if seal else earlier
    if unsealed == new:
        return
    if not seal or seal[1] != checksum(unsealed).encode():
        tell_kept(path, path.rename(edited_name(path)), is_sure=bool(seal))
    elif seal[2] != origin:
        kept = path.rename(free_name(path.with_stem(f"{path.stem}-earlier")))
        tell(f"{path} was the deck of another case file, so it is kept as {kept.name}")
