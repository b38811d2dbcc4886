"""`spacy-lexaff lookup`."""

import json
from typing import Annotated, Any

import typer

from ..display.text_table import Table
from ..lexicon.profile import profile
from ..pipeline.loading import lexical_names, load_model
from .common import Model

TITLES = {
    "affinities": "Affinities",
    "frames": "Frames (T: treebank, A: harvested text, L: dictionary)",
    "neighbours": "Neighbours",
    "cluster": "Cluster",
    "senses": "Senses",
}


def lookup(
    lemma: Annotated[str, typer.Argument(help="A word in its dictionary form.")],
    model: Model = None,
    limit: Annotated[int, typer.Option(min=1, help="Affinities for each configuration.")] = 5,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Show a word's affinities, frames and neighbours."""
    nlp = load_model(model)
    pipes: list[Any] = [nlp.get_pipe(name) for name in lexical_names(nlp)]
    if not pipes:
        raise ValueError("The model has no 'lexaff_reranker' or 'lexaff_subcat', so no lexicon.")
    found = profile([pipe.lexicon for pipe in pipes], lemma, limit)
    if as_json:
        print(json.dumps(found, ensure_ascii=False))
        return
    tables = [str(Table(title, found[key])) for key, title in TITLES.items() if found[key]]
    print("\n".join(tables) or f"The lexicon has nothing on {lemma!r}. Is it a dictionary form?")
