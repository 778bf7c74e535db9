"""The page of `watch`."""

import base64

from simulator.live.view import View
from simulator.report.markup import render

MOST_EDITS = 12


def live_page(view: View) -> str:
    """The section is an image, in which nothing can run."""
    section = base64.b64encode(view.section).decode() if view.section else None
    return render("watch.html", script="refresh.js", view=view, section=section, most=MOST_EDITS)
