"""Lets whoever waits for a solve give it up.

A solve stops only at a `checkpoint`, where nothing that `Reuse` keeps is half made. An exception that a signal or
another thread raised could strike anywhere, and leave a wrong matrix for the next run.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_out_of_date: ContextVar[Callable[[], bool]] = ContextVar("is_out_of_date", default=lambda: False)


class OutOfDate(BaseException):
    """It is no `Exception`, so that nothing takes it for a failure of the solve."""


def checkpoint() -> None:
    """For the loops in which a solve spends its time."""
    if _is_out_of_date.get()():
        raise OutOfDate


@contextmanager
def giving_up_when(is_out_of_date: Callable[[], bool]) -> Iterator[None]:
    """Within this, each checkpoint of this thread asks that function."""
    token = _is_out_of_date.set(is_out_of_date)
    try:
        yield
    finally:
        _is_out_of_date.reset(token)
