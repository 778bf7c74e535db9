"""What all commands share: their usual arguments, and how a failure becomes a message and an exit code."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from simulator.errors import InputError, NoSolutionError, Problem

CHECK_FAILED, BAD_INPUT, NO_SOLUTION, INTERNAL_FAULT, INTERRUPTED = 1, 2, 3, 4, 130

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A case file (TOML).")]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Changes a key, as in operation.speed=6000. May be repeated."),
]
Debug = Annotated[bool, typer.Option("--debug", help="Shows the traceback of an error.")]
Verbose = Annotated[
    int,
    typer.Option(
        "--verbose",
        "-v",
        count=True,
        show_default=False,
        metavar="",
        help="Logs each iteration and time step with its residual; given twice, each Newton step too.",
    ),
]


def verbosity(context: typer.Context) -> int:
    """How often --verbose was given, before the command's name or after it."""
    return int(context.params.get("verbose", 0) + context.find_root().params["verbose"])


@contextmanager
def _logging(verbosity: int) -> Iterator[None]:
    """The program's log on standard error, for as long as one command runs."""
    if not verbosity:
        yield
        return
    import logging

    logger, handler = logging.getLogger("simulator"), logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(relativeCreated)7.0f ms  %(message)s"))
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO if verbosity == 1 else logging.DEBUG)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


@contextmanager
def naming_options(keywords: Collection[str]) -> Iterator[None]:
    """Rewords the keywords in the keys of bad input as the options that were typed."""

    def option(problem: Problem) -> Problem:
        if problem.key == "designation":
            hint = "; here each of those follows --set, as --set bore=40" if 'type = "' in problem.message else ""
            return Problem("DESIGNATION", problem.message + hint)
        parts = [part.partition(" ") for part in problem.key.split(" and ")]
        if not all(keyword in keywords for keyword, _, _ in parts):
            return problem
        options = (f"--{keyword.replace('_', '-')}{blank}{rest}" for keyword, blank, rest in parts)
        return Problem(" and ".join(options), problem.message)

    try:
        yield
    except InputError as error:
        raise InputError(map(option, error.problems), error.file) from None


@contextmanager
def reporting(context: typer.Context) -> Iterator[None]:
    """Turns every failure into a message and an exit code."""
    try:
        with _logging(verbosity(context)):
            yield
    except typer.Exit:
        raise
    except (Exception, KeyboardInterrupt) as error:
        if context.params["debug"] or context.find_root().params["debug"]:
            import traceback

            traceback.print_exc()
        if isinstance(error, InputError):
            where = f"{error.file}: " if error.file else ""
            lines, code = [f"error: {where}{problem}" for problem in error.problems], BAD_INPUT
        elif isinstance(error, NoSolutionError):
            lines, code = [f"no solution: {error}"], NO_SOLUTION
        elif isinstance(error, KeyboardInterrupt):
            lines, code = ["interrupted; any earlier results are unchanged"], INTERRUPTED
        else:
            fault = f"{type(error).__name__}: {error}"
            lines, code = [f"internal error ({fault}); --debug shows where it arose"], INTERNAL_FAULT
        typer.echo("\n".join(lines), err=True)
        raise typer.Exit(code) from None


def overrides_of(settings: Iterable[str] | None) -> dict[str, Any]:
    """The keys and values of `--set`."""
    if not settings:
        return {}
    from simulator.case.overrides import parse_value

    pairs = [setting.partition("=") for setting in settings]
    wrong = [key + equals + value for key, equals, value in pairs if not (equals and key.strip())]
    if wrong:
        raise InputError(Problem("--set", f'"{text}" is not KEY=VALUE, as in operation.speed=6000') for text in wrong)
    return {key.strip(): parse_value(value) for key, _, value in pairs}
