"""Frames predicted for verbs that are held out of the dictionary, and the corrector with them.

    python benchmarks/meaning/verb_types.py dev|test [DEV.conllu [MODEL]]

A tenth of the verbs is for dev and a tenth for test. The baselines give every verb the commonest
frames, or its own commonest in the harvest, as many as is best for them on these verbs.
"""

import sys
import zlib
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.parsed_dev_set import ParsedDevSet
from spacy_lexaff.grammar.frames import arguments_of, format_frame
from spacy_lexaff.lexicon.building import frame_rows
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.lexicon import HARVEST, VALENCY, Lexicon
from spacy_lexaff.papers.views.verb_types import VerbTypes, listed_verbs, types_in
from spacy_lexaff.pipeline.loading import load_model


def f1(gold: dict[str, set], predict: Callable[[str], Iterable[str]]) -> float:
    pairs = [(own, set(predict(verb))) for verb, own in gold.items()]
    return round(
        200 * sum(len(a & b) for a, b in pairs) / sum(len(a) + len(b) for a, b in pairs), 1
    )


def backed_off(lexicon: Lexicon, types: VerbTypes, verbs: set[str]) -> Lexicon:
    """With the predicted frames of these verbs in its dictionary."""
    scheme = lexicon.scheme
    rows = {
        ("", verb, format_frame(head, [*map(":".join, arguments_of(frame)), *subject]), 1)
        for verb in verbs
        for frame in types.predict(lexicon, verb)
        for head in scheme.verbs
        for subject in ([], [f"{scheme.subject}:N"])
    }
    return lexicon.with_rows((), frame_rows(VALENCY, sorted(rows)))


def main(part: str, dev: str = "", model: str | None = None) -> None:
    nlp = load_model(model)
    subcat = nlp.get_pipe("lexaff_subcat")
    whole = subcat.lexicon
    fold = {verb: zlib.crc32(verb.encode()) % 10 for verb in listed_verbs(whole)}
    held = [verb for verb in fold if fold[verb] == ["dev", "test"].index(part)]
    gold = {verb: set(types_in(whole, VALENCY, verb)) for verb in held}
    rows = (row for row in whole.frames.rows() if row[0] != VALENCY or row[1] not in gold)
    lexicon, known = replace(whole, frames=Counts.from_rows(rows)), [v for v in fold if fold[v] > 1]
    types = VerbTypes.learn(lexicon, known)
    usual = Counter(name for verb in known for name in types_in(lexicon, VALENCY, verb))

    def commonest(counts: Callable[[str], Counter]) -> float:
        return max(f1(gold, lambda v, k=k: dict(counts(v).most_common(k))) for k in range(1, 7))

    print(f"{len(gold)} verbs. The commonest frames:", commonest(lambda verb: usual))
    print("Its own in the harvest:", commonest(lambda v: types_in(lexicon, HARVEST, v) or usual))
    print("From its form alone:", f1(gold, lambda verb: types.predict(lexicon, verb, False)))
    print("From its form and uses:", f1(gold, lambda verb: types.predict(lexicon, verb)))
    if dev:
        reranker = nlp.get_pipe("lexaff_reranker")
        dev_set = ParsedDevSet.parse(nlp, read_gold(Path(dev)), whole.scheme, reranker)
        dev_set = dev_set.after(reranker.revise(dev_set.inputs))
        verbs = {gold.terms[verb].lemma for gold in dev_set.golds for verb in gold.verbs()}
        lexicons = {
            "as it is": whole,
            "backing off": backed_off(whole, types, verbs - fold.keys()),
            "without the held verbs": lexicon,
            "backing off for them too": backed_off(
                lexicon, types, verbs - (fold.keys() - set(held))
            ),
        }
        for name, own in lexicons.items():
            subcat.set_lexicon(own)
            after = dev_set.after(subcat.revise(dev_set.inputs))
            print(f"The corrector {name}: LAS {after.las:.2f}, SAS {after.sas:.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
