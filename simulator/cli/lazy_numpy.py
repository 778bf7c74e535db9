"""Spares a command the parts of NumPy that SciPy imports and never uses."""

import importlib
from functools import partial
from types import ModuleType
from typing import Any

# SciPy's array layer reads every attribute of NumPy, which loads these. They take as long as scipy.sparse itself.
TOOLS = ("f2py", "testing")


def defer_numpy_tools() -> None:
    """Each is loaded when something in it is first asked for, or when it is imported by name."""
    import numpy

    for name in TOOLS:
        if name not in vars(numpy):
            stand_in = ModuleType(f"numpy.{name}")
            vars(stand_in)["__getattr__"] = partial(_attribute, stand_in.__name__)
            setattr(numpy, name, stand_in)


def _attribute(module: str, name: str) -> Any:
    return getattr(importlib.import_module(module), name)
