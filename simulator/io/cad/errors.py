"""The fault of a CAD file."""

from typing import Any

from simulator.errors import InputError, Problem


class CadError(InputError):
    """What is wrong with a CAD file, and how to mend it. `message` reads on from the file's name."""

    def __init__(self, message: str) -> None:
        super().__init__([Problem("", message)])
        self.message = message

    def __reduce__(self) -> tuple[Any, ...]:
        return CadError, (self.message,)
