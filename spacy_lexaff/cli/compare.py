"""`spacy-lexaff compare`."""

import json
from pathlib import Path
from typing import Annotated

import typer
from spacy.language import Language

from ..pipeline.loading import load_model
from ..search.corpus import Corpus
from ..util.messages import say
from .search import CorpusPath, Where


def compare(
    corpus: CorpusPath,
    other: Annotated[
        Path | None, typer.Argument(help="Another corpus. Default: the bundled lexicon.")
    ] = None,
    model: Annotated[str | None, typer.Option(help="Compare with this pipeline's lexicon.")] = None,
    where: Where = None,
    against: Annotated[
        list[str] | None,
        typer.Option(help="The other side's conditions. Default: the rest of the corpus."),
    ] = None,
    word: Annotated[str | None, typer.Option(help="Compare only this word's company.")] = None,
    limit: Annotated[int, typer.Option(min=1, help="Rows in each table.")] = 15,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Show the keywords, collocations and frames that set a corpus, or a part, apart."""
    if other and model:
        raise ValueError("Compare with another corpus or with --model, not both.")
    if against and model:
        raise ValueError("A pipeline's lexicon has no fields, so --against cannot go with --model.")
    whole = Corpus(corpus)
    own = whole.where(*where or ())
    reference: Corpus | Language | None = None
    if model:
        reference = load_model(model)
    elif other:
        reference = Corpus(other).where(*against or where or ())
    elif against:
        reference = whole.where(*against)
        if not where:
            own = reference.rest()
        elif (own.part.chosen & reference.part.chosen).any():
            say("Some texts meet both sides' conditions, and count on both.")
    elif where:
        reference = own.rest()
    found = own.compare(reference, limit, word)
    notes = [*own.part.notes, *(reference.part.notes if isinstance(reference, Corpus) else ())]
    for note in dict.fromkeys(notes):
        say(note)
    print(json.dumps(found, ensure_ascii=False) if as_json else found)
