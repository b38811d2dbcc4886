"""Give a pipeline's lexicon the lemmas of its dictionary, where an older lemmatizer made it.

    python relemmatize.py PIPELINE TREEBANK OUTPUT

The suffix rules learned from TREEBANK, as the harvesting parser had them, show which made-up lemma
stood for which word. Counts under such a lemma go to the word's own, and verbs that no dictionary
form explains are dropped.
"""

import sys
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from spacy_lexaff.corpus.conllu import read_conllu
from spacy_lexaff.grammar.relations import relation_of
from spacy_lexaff.lexicon.counts import Counts, frequency_relation
from spacy_lexaff.lexicon.dictionary import Dictionary
from spacy_lexaff.lexicon.factors import factorize
from spacy_lexaff.lexicon.lemmas import LemmaRules
from spacy_lexaff.lexicon.lexicon import HARVEST, Lexicon
from spacy_lexaff.lexicon.spelling import fold
from spacy_lexaff.lexicon.thesaurus import Section, Thesaurus
from spacy_lexaff.pipeline.loading import lexical_pipes, load_model
from spacy_lexaff.training.assembly import save_pipeline

TAGS = {"N": "NOUN", "V": "VERB", "A": "ADJ"}


def renaming(dictionary: Dictionary, rules: LemmaRules, counts: Counts) -> Any:
    """A function from a group and an old lemma to the new lemma, or None for no word."""
    inflections, sources = dictionary.inflections, defaultdict(Counter)
    for group, pos in TAGS.items():
        for lemma in {word for word in counts.words if counts.get(f"#{group}", word)}:
            if any(r[1:3] == (pos, lemma) for r in inflections.readings(lemma)):
                for form in inflections.forms(lemma):
                    sources[group, rules.apply(form, pos)][lemma] = counts.get(f"#{group}", lemma)

    @cache
    def rename(group: str, lemma: str) -> str | None:
        readings = [r for r in inflections.readings(fold(lemma)) if r.pos == TAGS.get(group)]
        own = [r.lemma for r in readings if r.form == fold(lemma)]
        if group not in TAGS or not lemma or lemma[0] == "<" or fold(lemma) in own:
            return lemma
        if found := sources.get((group, lemma)):
            return found.most_common(1)[0][0]
        if known := own or [reading.lemma for reading in readings]:
            return max(known, key=lambda word: counts.get(frequency_relation(group), word))
        return None if group == "V" and not lemma.endswith(("iser", "ifier")) else lemma

    return rename


def _section(section: Section, group: str, rename: Any) -> Section:
    """Without the made-up lemmas, whose few contexts say little."""
    kept = np.array([rename(group, lemma) == lemma for lemma in section.lemmas])
    similarities = (section.similarities * kept[section.neighbours])[kept]
    order = np.argsort(-similarities, axis=1, kind="stable")
    neighbours = np.maximum(np.cumsum(kept) - 1, 0)[section.neighbours[kept]]
    lemmas = [lemma for lemma, keep in zip(section.lemmas, kept) if keep]
    return Section(
        lemmas,
        np.take_along_axis(neighbours, order, 1).astype(section.neighbours.dtype),
        np.take_along_axis(similarities, order, 1),
        section.clusters[kept] if len(section.clusters) else None,
        {lemma: section.senses[lemma] for lemma in lemmas if lemma in section.senses},
    )


def relemmatized(lexicon: Lexicon, rename: Any) -> Lexicon:
    groups = {}
    for name in lexicon.affinities.relations:
        relation = relation_of(lexicon.scheme, name)
        groups[name] = relation[1:3] if relation else (name[1:], "")
    pairs = (
        (name, rename(groups[name][0], first), rename(groups[name][1], second), count)
        for name, first, second, count in lexicon.affinities.rows()
    )
    frames = (
        (resource, rename("V", verb) if resource == HARVEST else verb, frame, count)
        for resource, verb, frame, count in lexicon.frames.rows()
    )
    tables = [Counts.from_rows(row for row in rows if None not in row) for rows in (pairs, frames)]
    sections = {g: _section(part, g, rename) for g, part in lexicon.thesaurus.sections.items()}
    return replace(
        lexicon,
        affinities=tables[0],
        frames=tables[1],
        thesaurus=Thesaurus(sections, lexicon.thesaurus.excluded),
        factors=lexicon.factors and factorize(tables[0], lexicon.factors.slot_vectors.shape[1]),
    )


def main(pipeline: str, treebank: str, output: str) -> None:
    nlp = load_model(pipeline)
    pipes, dictionary = lexical_pipes(nlp), nlp.get_pipe("lexaff_lemmatizer").dictionary
    words = (word for sentence in read_conllu(Path(treebank)) for word in sentence.words)
    rules = LemmaRules.learn((word.form, word.upos, word.lemma) for word in words)
    rename = renaming(dictionary, rules, pipes[0].lexicon.affinities)
    for pipe in pipes:
        pipe.set_lexicon(relemmatized(pipe.lexicon, rename))
    save_pipeline(nlp, Path(output))


if __name__ == "__main__":
    main(*sys.argv[1:])
