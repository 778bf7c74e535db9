"""What every page shares: its frame and style (`base.html`, `style.css`), and its pieces (`parts.html`).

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

from simulator.report.verdict import limit_text
from simulator.views.words import printable

if TYPE_CHECKING:
    from simulator.views.paper import Plot

MAP_DPI = 170
UNITS = {"um": "µm", "C": "°C", "degC": "°C", "deg": "°", "mm2/s": "mm²/s", "W/(m2 K)": "W/(m² K)"}


def render(template: str, script: str | None = None, **context: Any) -> str:
    """A template of this package that extends `base.html`. `script` names the one file beside it that may run."""
    code = resources.files(__package__).joinpath(script).read_text("utf-8") if script else ""
    digest = base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()
    return _environment().get_template(template).render(script=Markup(code), script_digest=digest, **context)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("simulator.report", ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {"svg": svg, "units": with_signs, "printable": printable, "limit": limit_text}
    environment.filters |= {"signs": _limit_signs, "key": _breakable}
    environment.tests["plot"] = lambda item: hasattr(item, "savefig")
    return environment


def svg(plot: "Plot") -> Markup:
    """Matplotlib escapes its texts. Its header, and the ids that would repeat from plot to plot, are dropped."""
    text = io.StringIO()
    plot.savefig(text, format="svg", dpi=MAP_DPI, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return Markup(re.sub(r'<g id="[^"]*"', "<g", text.getvalue()[text.getvalue().index("<svg") :]))


def _breakable(text: str) -> Markup:
    """A dotted key, which may go on in the next line after any of its dots."""
    return Markup(".<wbr>").join(printable(text).split("."))


def _limit_signs(limit: str) -> str:
    return with_signs(limit).replace("at least", "≥").replace("at most", "≤")


def with_signs(text: str) -> str:
    """The ASCII units of a heading, or of a value, in their proper signs."""
    unit = r"(?<=[(/])(um|C|deg)(?=[)/])|(?<=\d )(um|C|deg|mm2/s)(?=$|[ ,.;:)])|(?<=N/)um\b"
    return re.sub(r" °(?!C)", "°", re.sub(unit, lambda found: UNITS[found[0]], text))
