"""What every page shares: in `templates/` its frame (`base.html`), its style and its pieces (`parts.html`).

A page is one file, which loads nothing. Whatever a template prints is escaped, so a user's text stays text.
"""

import base64
import hashlib
import io
import re
from functools import cache
from importlib import resources
from typing import TYPE_CHECKING, Any

import jinja2
from markupsafe import Markup

from simulator.io.unit_signs import with_signs
from simulator.version import __version__
from simulator.views.words import printable

if TYPE_CHECKING:
    from simulator.views.paper import Plot

MAP_DPI = 170


def render(template: str, script: str | None = None, **context: Any) -> str:
    """A template that extends `base.html`. `script` names the one file beside it that may run."""
    code, digest = _script(script) if script else ("", "")
    page = _environment().get_template(template)
    return page.render(script=Markup(code), script_digest=digest, version=__version__, **context)


@cache
def _script(name: str) -> tuple[str, str]:
    """And its digest, by which the page allows that script and no other."""
    code = resources.files(__package__).joinpath("templates", name).read_text("utf-8")
    return code, base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("simulator.report", "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {"svg": _svg, "printable": printable, "key": _breakable}
    environment.filters |= {"units": with_signs, "signs": _in_signs}
    environment.tests["plot"] = lambda item: hasattr(item, "savefig")
    return environment


def _svg(plot: "Plot") -> Markup:
    """Matplotlib escapes its texts. Its header, and the ids that would repeat from plot to plot, are dropped."""
    text = io.StringIO()
    plot.savefig(text, format="svg", dpi=MAP_DPI, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return Markup(re.sub(r'<g id="[^"]*"', "<g", text.getvalue()[text.getvalue().index("<svg") :]))


def _breakable(text: str) -> Markup:
    """A dotted key, which may go on in the next line after any of its dots."""
    return Markup(".<wbr>").join(printable(text).split("."))


def _in_signs(text: str) -> str:
    """A limit or a change, with signs for its words as well as for its unit."""
    return re.sub(r"^x ", "× ", with_signs(text)).replace("at least", "≥").replace("at most", "≤")
