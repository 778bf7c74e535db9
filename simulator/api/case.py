"""The public `Case`, and `load_case`."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from simulator.case.source import CaseSource
from simulator.geometry.checked_case import CheckedCase, check_case
from simulator.results.requirements import resolve_requirements

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True, repr=False)
class Case(CheckedCase):
    """A validated case, ready for `run` or for a study. Get one from `load_case`. Only its `title` is public.

    Examples
    --------
    >>> import simulator
    >>> simulator.load_case({"title": "Idler", "bearings": {"a": {"designation": "6208"}}})
    <bearingsim case 'Idler'>
    """

    @property
    def title(self) -> str:
        """As the case gives it; by default its file's name."""
        return self.case.title

    def __repr__(self) -> str:
        return f"<bearingsim case {self.title!r}>"


def load_case(
    source: Source | None = None, *, overrides: Mapping[str, Any] | None = None, path: Source | None = None
) -> Case:
    """Reads a case and checks all of it that needs no solving.

    Parameters
    ----------
    source
        The path of a case file, or a mapping of the tables that such a file would hold. NumPy's numbers and arrays,
        tuples and paths serve as values, and a key that is None counts as left out. In a mapping `format` may be left
        out, and the names of files count from the working folder. The mapping is copied, and never changed.
    overrides
        Changes by dotted key, as `--set` makes them: `{"operation.speed": 6000, "loads.0.z": "2 in"}`.
    path
        Another name for `source`.

    Returns
    -------
    Case

    Raises
    ------
    InputError
        With all that is wrong in the case.

    Examples
    --------
    >>> import simulator
    >>> tables = {"bearings": {"a": {"designation": "6208"}}, "loads": [{"force": (3000, 0, 0)}]}
    >>> case = simulator.load_case(tables, overrides={"operation.speed": "50 Hz"})
    >>> simulator.run(case)["operating"]["speed_rpm"]
    3000.0
    """
    given = one_source(source, path, "path")
    if isinstance(given, Mapping):
        written = CaseSource.from_mapping(given)
    elif isinstance(given, str | os.PathLike):
        written = CaseSource.from_file(Path(given))
    else:
        raise TypeError(f"a case is a path or a mapping of its tables, and not a {type(given).__name__}")
    checked = check_case(written.changed(overrides or {}))
    resolve_requirements(checked.case)
    return Case(checked.case, checked.layout)


def one_source(source: Any, under_other_name: Any, name: str) -> Any:
    """A function's first argument, which has two names."""
    if (source is None) == (under_other_name is None):
        raise TypeError(f"give the case once: as the first argument, or as source= or {name}=")
    return under_other_name if source is None else source


def as_case(source: Case | Source) -> Case:
    return source if isinstance(source, Case) else load_case(source)
