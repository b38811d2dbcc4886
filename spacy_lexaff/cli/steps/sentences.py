"""`spacy-lexaff workflow sentences`."""

import random
from pathlib import Path
from typing import Annotated

import spacy
import typer

from ...harvest import sampling
from ...lang import DEFAULT, conventions_for
from ...training.data.reader import in_runs
from ...training.data.sentences import bare, from_lines
from ...training.data.treebanks import mend_closers
from ...treebank.conllu import read_conllu, write_conllu
from ..common import Encoding, Lang, Raw, say


def sentences(
    raw: Raw,
    output: Annotated[Path, typer.Option(help="The CoNLL-U file to write.")],
    treebank: Annotated[list[Path] | None, typer.Option(help="CoNLL-U. Repeatable.")] = None,
    words: Annotated[int, typer.Option(min=1, help="Of raw text.")] = 1_000_000,
    lang: Lang = DEFAULT,
    encoding: Encoding = None,
    run: Annotated[int, typer.Option(min=1, help="Sentences that stay in their order.")] = 1,
) -> None:
    """Write the senter's training file, from treebanks and the lines of raw text."""
    nlp = spacy.blank(lang)
    nlp.tokenizer = conventions_for(lang).make_tokenizer(nlp)
    found = [bare(s) for path in treebank or () for s in mend_closers(read_conllu(path, encoding))]
    found += from_lines(nlp, sampling.sample(raw, words, encoding))
    found = in_runs(found, random.Random(0), run)
    say(f"{write_conllu(output, found):,} sentences")
