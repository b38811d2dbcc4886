"""Evaluating a pipeline on gold sentences."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ..corpus.docs import bare_doc, from_span, treebank_form
from ..grammar.scheme import Scheme, from_source
from ..lang.conventions import default_scheme
from ..lexicon.lexicon import Lexicon
from ..models.batch import has_words
from ..pipeline.order import RERANKER, SUBCAT, lexical_names, pipe_names_by_factory, revising_names
from ..treebank.sentence import Sentence
from . import diagnostics
from .calibration import reliability
from .parsed_dev_set import ParsedDevSet, percent, word_hits
from .scoring import Comparison
from .significance import compare

VERSION = 1
PARAGRAPH = 10  # sentences joined into one text when starting from raw text


def scheme_for(nlp: Language) -> Scheme:
    """The scheme of the pipeline's lexicon, or the one it was assembled with, or its language's."""
    for name in lexical_names(nlp):
        return nlp.get_pipe(name).lexicon.scheme
    source = nlp.meta.get("lexaff_scheme")
    return from_source(source) if source else default_scheme(nlp.lang)


def paragraphs(gold: Sequence[Sentence]) -> Iterator[str]:
    """Join gold sentences into the texts that an evaluation from raw text starts with."""
    starts = range(0, len(gold), PARAGRAPH)
    return (" ".join(s.text for s in gold[start : start + PARAGRAPH]) for start in starts)


def _inputs(nlp: Language, gold: Sequence[Sentence], raw: bool) -> Iterator[str | Doc]:
    return paragraphs(gold) if raw else (bare_doc(nlp.vocab, [sentence]) for sentence in gold)


def _sentences(docs: Sequence[Doc], raw: bool) -> list[Sentence]:
    if not raw:
        return [from_span(doc[:]) for doc in docs]
    return [treebank_form(span) for doc in docs for span in doc.sents if has_words(span)]


def stages(nlp: Language, gold: Sequence[Sentence], raw: bool) -> dict[str, Comparison]:
    """Compare with gold after the parser, and after each component that revises its tree."""
    scheme, later = scheme_for(nlp), revising_names(nlp)
    docs = list(nlp.pipe(_inputs(nlp, gold, raw), disable=later))
    if not all(doc.has_annotation("DEP") for doc in docs):
        raise ValueError("The model has no enabled dependency parser.")
    if not raw:  # the words are gold's, and so are the multiword tokens that they make up
        gold = [Sentence(sentence.words, comments=sentence.comments) for sentence in gold]
    found = {"parser": Comparison(gold, _sentences(docs, raw), scheme)}
    for name in later:
        docs = list(nlp.get_pipe(name).pipe(docs))
        found[name] = Comparison(gold, _sentences(docs, raw), scheme)
    return found


def gains(before: Comparison, after: Comparison) -> dict[str, dict[str, float]]:
    return {
        "las": compare(*(c.by_sentence(c.label) for c in (before, after))),
        "sas": compare(*(c.by_sentence(c.frame, c.verbs) for c in (before, after))),
    }


def mended_phrases(before: Comparison, after: Comparison) -> dict[str, float]:
    """Count the prepositional phrases with a wrong head at two stages, and the net share mended."""
    old, new = (int((stage.gold.phrases & ~stage.head).sum()) for stage in (before, after))
    count = int(before.gold.phrases.sum())
    return {
        "phrases": count,
        "wrong_before": old,
        "wrong_after": new,
        "mended": percent(old - new, old),
    }


def _calibration(nlp: Language, dev_set: ParsedDevSet) -> dict[str, Any]:
    for name in lexical_names(nlp):
        dev_set = dev_set.after(nlp.get_pipe(name).revise(dev_set.inputs))
    probs = np.concatenate([parsed.forest.confidence for parsed in dev_set.inputs])
    right = [np.equal(c.forest.best.heads, g.heads) for c, g in zip(dev_set.inputs, dev_set.golds)]
    error, bins = reliability(probs, np.concatenate(right))
    sureness = np.concatenate([parsed.forest.arc_confidence() for parsed in dev_set.inputs])
    wrong = ~np.concatenate(list(map(word_hits, dev_set.inputs, dev_set.golds)))
    caught = wrong[np.argsort(sureness, kind="stable")[: len(wrong) // 10]].sum()
    return {
        "error": 100 * error,
        "bins": bins,
        "errors_in_least_sure": percent(caught, wrong.sum()),
    }


def _diagnose(
    nlp: Language, gold: Sequence[Sentence], by_tau: Mapping[float, Lexicon]
) -> dict[str, Any]:
    pipes: dict[str, Any] = {
        f: nlp.get_pipe(n) for f in (RERANKER, SUBCAT) for n in pipe_names_by_factory(nlp, f)
    }
    reranker = pipes.get(RERANKER)
    dev_set = ParsedDevSet.parse(nlp, gold, scheme_for(nlp), reranker)
    report = {"oracle": diagnostics.oracle_rows(dev_set), "calibration": _calibration(nlp, dev_set)}
    alpha = reranker.settings.alpha if reranker else 1.0
    if reranker:
        report["configurations"] = diagnostics.configuration_rows(dev_set, reranker.lexicon, alpha)
        if reranker.lexicon.thesaurus.sections:
            report["smoothed"] = diagnostics.configuration_rows(
                dev_set, reranker.lexicon, alpha, True
            )
    if by_tau:
        report["taus"] = [
            {"tau": tau, **row}
            for tau, lexicon in by_tau.items()
            for row in diagnostics.configuration_rows(dev_set, lexicon, alpha)
        ]
    if SUBCAT in pipes:
        report["resources"] = diagnostics.resource_rows(dev_set.golds, pipes[SUBCAT].lexicon)
    return report


def evaluate(
    nlp: Language,
    gold: Sequence[Sentence],
    raw: bool = False,
    by_tau: Mapping[float, Lexicon] | None = None,
) -> dict[str, Any]:
    """The whole report, as JSON data. Forests and lexicons are always measured on gold words."""
    found = stages(nlp, gold, raw)
    names, final = list(found), list(found.values())[-1]
    pairs = [(b, a, b) for a, b in zip(names, names[1:])]
    if len(names) > 2:
        pairs.append(("all", names[0], names[-1]))
    report = {
        "version": VERSION,
        "input": "raw text" if raw else "gold words",
        **final.scores,
        "stages": [{"after": name, **comparison.scores} for name, comparison in found.items()],
        "gains": [
            {"component": name, "measure": measure, **values}
            for name, before, after in pairs
            for measure, values in gains(found[before], found[after]).items()
        ],
        "genres": final.genres(),
        "errors": final.error_types(),
    }
    if lexical := [name for name in lexical_names(nlp) if name in found]:
        report["prepositional_phrases"] = mended_phrases(found["parser"], found[lexical[-1]])
    if pipe_names_by_factory(nlp, "lexaff_parser") or pipe_names_by_factory(nlp, "lexaff_beam"):
        report |= _diagnose(nlp, gold, by_tau or {})
    return report
