"""The command `watch`."""

from contextlib import ExitStack, suppress
from typing import Annotated

import typer

from simulator.cli.common import CaseFile, Debug, Settings, Verbose, overrides_of, reporting
from simulator.cli.notices import printing_notices
from simulator.errors import InputError, Problem


def watch(
    context: typer.Context,
    case: CaseFile,
    settings: Settings = None,
    port: Annotated[
        int | None, typer.Option(metavar="N", min=1024, max=65535, help="Of the page. [default: any free one]")
    ] = None,
    opens: Annotated[bool, typer.Option("--open", help="Opens the page in the browser.")] = False,
    no_page: Annotated[bool, typer.Option("--no-page", help="Serves no page: the terminal alone.")] = False,
    debug: Debug = False,
    verbose: Verbose = 0,
) -> None:
    """Checks, solves and shows a case again whenever it, or a file that it names, is saved. Ctrl-C stops it."""
    with reporting(context), printing_notices(), suppress(KeyboardInterrupt), ExitStack() as stack:
        if not case.is_file():
            raise InputError([Problem("", "there is no such case file; `bearingsim example` copies one")], case)
        if no_page and (opens or port):
            raise InputError([Problem("--no-page", "does not go with --open or --port; drop one")])
        overrides = overrides_of(settings)

        from simulator.cli.watch_screen import Screen
        from simulator.live.loop import Watcher
        from simulator.live.page import live_page
        from simulator.live.server import serving
        from simulator.live.view import View

        server = None if no_page else stack.enter_context(serving(port or 0, live_page(View(str(case), case.stem))))
        screen = Screen(str(case), server.url if server else None)
        if server and opens:
            typer.launch(server.url)

        def show(view: View) -> None:
            if server:
                server.publish(live_page(view))
            screen.show(view)

        Watcher(case, overrides, show, draws=server is not None).watch()


COMMANDS = (watch,)
