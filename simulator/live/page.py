"""The page of `watch`."""

import base64
import hashlib
from functools import cache
from importlib import resources

from markupsafe import Markup

from simulator.live.view import View
from simulator.report.frame import render

MOST_EDITS = 12


@cache
def _script() -> tuple[Markup, str]:
    """And its digest, by which the page allows that script and no other."""
    text = resources.files(__package__).joinpath("refresh.js").read_text("utf-8")
    return Markup(text), base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def live_page(view: View) -> str:
    """The section is an image, in which nothing can run."""
    script, digest = _script()
    section = base64.b64encode(view.section).decode() if view.section else None
    return render("watch.html", view=view, section=section, script=script, digest=digest, most=MOST_EDITS)
