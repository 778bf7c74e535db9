"""What a mesh file holds, whatever its format, and the files that make it up."""

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from simulator.arrays import Array, Indices

LARGEST_MESH = 200_000_000  # bytes, in all its files
MOST_FILES = 100
INCLUDE = re.compile(r'^[ \t]*\*[ \t]*include[ \t]*,[ \t]*input[ \t]*=[ \t]*"?([^"\n]*?)"?[ \t,]*$', re.I | re.M)
DATA_FILE = re.compile(
    r'^[ \t]*\*[ \t]*(?:node|element)[ \t]*,(?:.*,)?[ \t]*input[ \t]*=[ \t]*"?([^",\n]*)', re.I | re.M
)
NASTRAN = (".bdf", ".nas", ".fem", ".dat")
NASTRAN_INCLUDE = re.compile(r"""^[ \t]*include[ \t]+['"]?([^'"\n]*?)['"]?[ \t]*$""", re.I | re.M)
DEEPEST = 10  # of includes
HEAVY_DATA = re.compile(r"""(<DataItem[^>]*Format\s*=\s*["'](?:HDF|Binary)["'][^>]*>\s*)([^<]*?)(\s*<|:/?[^:<\\]*<)""")

Files = dict[str, bytes]  # the mesh file first, then those that it names


class MeshError(Exception):
    """What is wrong with a mesh file, and how to mend it."""


@dataclass
class Contents:
    """Groups go by their number where they have one; `names` and `area_names` say what the numbers are called."""

    points: Array  # (n, 3), in the file's unit
    cells: list[tuple[str, Indices]] = field(default_factory=list)  # by meshio's name for their type
    curves: dict[str, list[Indices]] = field(default_factory=dict)  # (k, 2): the ends of edges
    facets: dict[str, Indices] = field(default_factory=dict)  # (k, 3): the corners of some faces of tetrahedra
    node_sets: dict[str, Indices] = field(default_factory=dict)
    areas: dict[str, list[tuple[int, Indices]]] = field(default_factory=dict)  # a block of `cells`, and rows of it
    names: dict[str, str] = field(default_factory=dict)
    area_names: dict[str, str] = field(default_factory=dict)
    short_names: dict[str, list[str]] = field(default_factory=dict)  # the groups of instances that each may stand for
    parts: list[str] = field(default_factory=list)  # areas that are bodies apart, of which one has to be chosen
    left_out: dict[str, int] = field(default_factory=dict)  # how many springs, masses and the like, by their type


def locate(folder: Path, name: str) -> Path:
    """A file as a case names it, on any system."""
    return folder / name.replace("\\", "/").replace("\0", "")


def as_text(data: bytes) -> str:
    """The text of a mesh file. Only the names of its groups can be other than ASCII, so a code page is no error."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return re.sub(r"\r+\n|\r", "\n", text)


def companion_name(written: str) -> str:
    """The path from a mesh's folder to a file that it names. It has to stay inside, to travel with the mesh."""
    path = PurePosixPath(written.strip().replace("\\", "/"))
    if path.is_absolute() or ".." in path.parts or not path.parts or ":" in written or not written.isprintable():
        raise MeshError(f'names the file "{written}", which is outside its folder; put that beside it, and name it so')
    return str(path)


def with_includes(files: Files, include: re.Pattern[str], name: str | None = None, depth: int = 0) -> str:
    """The text of a deck, with that of each file that it includes."""
    if depth > DEEPEST:
        raise MeshError(f'has an INCLUDE by which "{name}" includes itself; take that out')
    text = as_text(files[name or next(iter(files))])
    return include.sub(lambda found: with_includes(files, include, companion_name(found[1]), depth + 1), text)


@dataclass(frozen=True)
class MeshFolder:
    """Where a case finds the meshes that it names: among files in `memory`, else in a folder on disk."""

    path: Path | None = None
    memory: Mapping[str, bytes] = field(default_factory=dict)  # by their paths from the case

    def gather(self, name: str) -> dict[str, bytes]:
        """The mesh file first, then those that it names (a deck's includes, XDMF's arrays), by their path from it."""
        mesh = locate(Path(), name)
        in_memory = mesh.as_posix() in self.memory or self.path is None
        suffix, files, pending = mesh.suffix.lower(), dict[str, bytes](), [mesh.name]
        while pending:
            wanted = pending.pop()
            if wanted in files:
                continue
            which = f'needs the file "{wanted}", which ' if files else ""
            if not in_memory:
                files[wanted] = self._from_disk(mesh.parent / wanted, which, files)
            elif (mesh.parent / wanted).as_posix() in self.memory:
                files[wanted] = self.memory[(mesh.parent / wanted).as_posix()]
            else:
                raise MeshError(f"{which}is not among the files that were kept with the case")
            if suffix == ".inp":
                text = as_text(files[wanted])
                pending += map(companion_name, INCLUDE.findall(text) + DATA_FILE.findall(text))
            elif suffix in NASTRAN:
                pending += map(companion_name, NASTRAN_INCLUDE.findall(as_text(files[wanted])))
            elif suffix in (".xdmf", ".xmf") and len(files) == 1:
                pending += [companion_name(found[1]) for found in HEAVY_DATA.findall(as_text(files[wanted]))]
        return files

    def _from_disk(self, relative: Path, which: str, earlier: dict[str, bytes]) -> bytes:
        source = (self.path or Path()) / relative
        room = LARGEST_MESH - sum(map(len, earlier.values()))
        try:
            if source.exists() and not source.is_file():
                raise MeshError(f"{which}is a folder or a device; name a mesh file")
            if source.stat().st_size > room or len(earlier) == MOST_FILES:
                raise MeshError(f"is beyond the limit of {LARGEST_MESH:,} bytes in {MOST_FILES} files; mesh it coarser")
            return source.read_bytes()
        except OSError as error:
            where = "it goes beside the mesh" if earlier else f"a path counts from the case file, so it is {source}"
            raise MeshError(f"{which}cannot be read ({error.strerror}); {where}") from None
