"""Filling the templates of `templates/`. Every value is escaped, so users' text stays text."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

TEMPLATES = Path(__file__).with_name("templates")


def _percent(share: float, decimals: int = 0) -> str:
    return f"{share:.{decimals}%}"


_environment = Environment(
    loader=FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
    auto_reload=False,
)
_environment.filters.update(percent=_percent, thousands="{:,}".format)


def fill(template: str, **values: Any) -> str:
    """Give the HTML of a template with these values."""
    return _environment.get_template(template).render(values)


def fragment(template: str, **values: Any) -> Markup:
    """Fill a template whose HTML will stand inside another."""
    return Markup(fill(template, **values))


class Page(str):
    """HTML text that a notebook shows in a frame of its own."""

    def _repr_html_(self) -> str:
        return fill("notebook.html", page=self)
