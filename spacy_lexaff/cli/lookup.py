"""`spacy-lexaff lookup`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.inputs import CHUNK
from ..corpus.sources import read_chunks
from ..display.sketch import lexicon_maker, sketch
from ..harvest.job import MERGED
from ..harvest.lexicons import Harvest, build_lexicon, harvest_scheme
from ..lexicon.lexicon import Lexicon
from ..lexicon.profile import profile
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_pipes
from ..search.corpus import Corpus
from ..util.cutting import paragraphs
from ..util.files import list_files, write_whole
from .common import Encoding, TextField, Wrapped, model_for
from .search import Where


def _bare_lexicon(model: str | None) -> Lexicon | None:
    """Read a lexicon file or a harvest's folder, if `model` names one."""
    if model and Path(model, MERGED).is_file():
        scheme = harvest_scheme(Path(model))
        return build_lexicon(scheme, [], Harvest([Path(model)], scheme), min_count=1)
    return Lexicon.load(model) if model and Path(model).is_file() else None


def lookup(
    lemma: Annotated[str, typer.Argument(help="A word in any form, or an expression.")],
    more: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="")] = None,
    model: Annotated[
        str | None,
        typer.Option(help="fr (the default), en, es, a pipeline, a harvest or a lexicon file."),
    ] = None,
    limit: Annotated[int, typer.Option(min=1, help="Collocates in each relation.")] = 5,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    html: Annotated[Path | None, typer.Option(help="Write a page here instead.")] = None,
    versus: Annotated[str | None, typer.Option(help="Show how this word differs.")] = None,
    examples: Annotated[
        list[Path] | None, typer.Option(help="Files or folders of text to take sentences from.")
    ] = None,
    wrapped: Wrapped = False,
    encoding: Encoding = None,
    text_field: TextField = None,
    corpora: Annotated[
        list[Path] | None, typer.Option("--corpus", help="Sketch this file of `index` alone.")
    ] = None,
    where: Where = None,
    min_count: Annotated[
        int | None, typer.Option(min=1, help="The least count of a collocate. Default: 1 to 3.")
    ] = None,
) -> None:
    """Show a word's sketch: its collocates, frames and similar words."""
    if more and not examples:
        raise ValueError("`lookup` takes one word. Compare two with --versus.")
    if corpora and len(corpora) > 1:
        raise ValueError("`lookup` takes one --corpus. Set two against each other with `compare`.")
    corpus = corpora[0] if corpora else None
    files = list_files([*(examples or ()), *(more or ())])
    chunks = (chunk for file in files for chunk in read_chunks(file, CHUNK, encoding, text_field))
    texts = (text for chunk in chunks for text in paragraphs(chunk, wrapped))
    if where and not corpus:
        raise ValueError("--where needs a --corpus, whose texts have fields.")
    if corpus and model:
        raise ValueError("Give --corpus or --model, not both.")
    lexicon = _bare_lexicon(model)
    if examples and (corpus or lexicon):
        raise ValueError(
            "--examples needs a pipeline. A corpus has its own, in --html and `search`."
        )
    if corpus:
        own = Corpus(corpus).where(*where or ())
        found, lexicons = own.sketch(lemma, limit, versus, min_count), [own.lexicon]
    elif lexicon:
        found, lexicons = lexicon_maker(lexicon).sketch(lemma, limit, versus, min_count), [lexicon]
    else:
        nlp = load_model(model_for(model, files, encoding, text_field) if files else model)
        found = sketch(nlp, lemma, limit, versus, texts if examples else None, min_count)
        lexicons = [pipe.lexicon for pipe in lexical_pipes(nlp)]
    if html:
        write_whole(html, found.html())
    if as_json:
        headword = found["entries"][0]["lemma"] if found["entries"] else lemma
        print(json.dumps(profile(lexicons, headword, limit) | found, ensure_ascii=False))
    elif not html:
        print(found)
