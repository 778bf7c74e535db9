"""What the pages of a study, of a comparison and of `watch` share: the report's look, and users' text as text."""

import re
from functools import cache

import jinja2
from markupsafe import Markup

from simulator.version import __version__
from simulator.views.words import printable


def with_signs(text: str) -> str:
    """The ASCII units after the numbers of one of our own texts, in their proper signs."""
    text = re.sub(r"^x ", "× ", text)
    return re.sub(r"(?<=\d )(um|C)\b", lambda unit: {"um": "µm", "C": "°C"}[unit[0]], text)


def _dotted(key: str) -> Markup:
    """A key that may wrap after its dots. Joining escapes each part."""
    return Markup(".<wbr>").join(printable(key).split("."))


@cache
def _environment() -> jinja2.Environment:
    loader = jinja2.PackageLoader("simulator.report", "templates")
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters |= {"printable": printable, "signs": with_signs, "dotted": _dotted}
    return environment


def render(template: str, **values: object) -> str:
    """One of `templates/`. Every value is escaped."""
    return _environment().get_template(template).render(version=__version__, **values)
