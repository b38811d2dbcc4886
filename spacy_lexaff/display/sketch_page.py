"""A word sketch as one self-contained HTML page."""

from collections.abc import Mapping
from typing import Any
from uuid import uuid4

from markupsafe import Markup

from .concordance import concordance_rows
from .examples import marked
from .html import Page, fill, fragment
from .sketch_text import LEGEND, VERSUS_LEGEND, nothing_found, sides
from .sketch_views import notes

BEST = 14  # the highest logDice


def _new_id() -> str:
    """Give an element a name that no other sketch in the same notebook has."""
    return f"c{uuid4().hex}"


def sketch_cards(sketch: Mapping[str, Any]) -> Markup:
    """Give the cards for one word's sketch, or for two words against each other."""
    if "versus" in sketch:
        legend = VERSUS_LEGEND
    elif sketch["entries"]:
        legend = LEGEND
    else:
        legend = nothing_found(sketch)
    functions: dict[str, Any] = {
        "concordance_rows": concordance_rows,
        "marked": marked,
        "new_id": _new_id,
    }
    functions |= {"notes": notes, "sides": sides}
    return fragment("sketch_cards.html", sketch=dict(sketch), legend=legend, best=BEST, **functions)


def sketch_page(sketch: Mapping[str, Any]) -> Page:
    """Give a sketch as a page of its own."""
    return Page(fill("sketch.html", word=sketch["word"], cards=sketch_cards(sketch)))
