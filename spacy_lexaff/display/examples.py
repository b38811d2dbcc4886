"""Sentences that show a sketch's collocations."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from spacy.language import Language

from ..annotations.terms import analyse
from ..grammar.relations import relation_of
from ..grammar.scheme import Scheme
from ..morphology.inflections import Inflections
from ..morphology.spelling import fold

EXAMPLES = 2  # for each collocation
MAX_TOKENS = 50
WORD = re.compile(r"\w+")


def add_examples(
    nlp: Language,
    entries: list[dict[str, Any]],
    texts: Iterable[str],
    scheme: Scheme,
    inflections: Inflections | None,
) -> None:
    """Give each collocate `examples`: a sentence's `text`, and the `spans` of the two words in it.

    Only texts that hold a form of both words are parsed, and reading stops once all have enough.
    """
    wanted = {
        (entry["lemma"], column["heading"], row["lemma"]): row.setdefault("examples", [])
        for entry in entries
        for column in entry["relations"]
        for row in column["collocates"]
    }
    lemmas = {lemma for key in wanted for lemma in key[::2]}
    known = {w: inflections.forms(fold(w)) if inflections and w.isalpha() else () for w in lemmas}

    def promising() -> Iterator[str]:
        for text in texts:
            if not wanted:
                return
            words = set(WORD.findall(fold(text)))
            held = {w for w, forms in known.items() if not forms or not words.isdisjoint(forms)}
            if any(key[0] in held and key[2] in held for key in wanted):
                yield text

    for sent in (s for doc in nlp.pipe(promising()) for s in doc.sents if len(s) <= MAX_TOKENS):
        analysis = analyse(sent, scheme)
        for dep, found in analysis.occurrences():
            ends = found.governor, found.dependent
            if not lemmas.issuperset(ends) or not (relation := relation_of(scheme, found[0])):
                continue
            tokens = sent[analysis.heads[dep]], sent[found.unit.content]
            spans = sorted(
                [t.idx - sent.start_char, t.idx - sent.start_char + len(t)] for t in tokens
            )
            example = {"text": sent.text.rstrip(), "spans": spans}
            for (own, other), governs in ((ends, True), (ends[::-1], False)):
                key = own, relation.heading(own, governs), other
                if key in wanted and example not in wanted[key]:
                    wanted[key].append(example)
                    if len(wanted[key]) == EXAMPLES:
                        del wanted[key]


def marked(example: Mapping[str, Any]) -> Iterator[tuple[str, bool]]:
    """An example's text in pieces, each with whether it is one of the marked words."""
    text, done = example["text"], 0
    for start, end in example["spans"]:
        yield from ((text[done:start], False), (text[start:end], True))
        done = end
    yield text[done:], False
