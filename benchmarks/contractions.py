"""Scores from raw text, beside a peer that leaves contractions and enclitics in one piece.

    python benchmarks/contractions.py MODEL PEER TEST.conllu...

The scorer would count each such token as wrong. So MODEL's tokenizer cuts them for the peer after
it has parsed: an article goes with its preposition's head, and a pronoun is its verb's object.

Where the language can bring an older treebank to today's UD, each is also scored with the gold
trees, and the peer's own, so converted.
"""

import sys
from itertools import accumulate
from pathlib import Path

import spacy
from spacy.language import Language

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import paragraphs, scheme_for
from spacy_lexaff.evaluation.scoring import Comparison
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.models.batch import has_words
from spacy_lexaff.models.cut_tokens import multiwords
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.treebank.sentence import Multiword, Sentence, Word


def parts(word: Word, nlp: Language) -> list[str]:
    doc = nlp.make_doc(word.form if word.upos in ("ADP", "VERB", "AUX") else "")
    return next((words for span, words in multiwords(doc) if len(span) == len(doc)), [word.form])


def expanded(sentence: Sentence, nlp: Language) -> Sentence:
    forms = [parts(word, nlp) for word in sentence.words]
    places, result = [0, *accumulate(map(len, forms))], Sentence()
    for i, (word, (first, *rest)) in enumerate(zip(sentence.words, forms)):
        result.words.append(own := word.copy())
        own.head = places[word.head]
        if rest:
            result.multiwords.append(Multiword(places[i], places[i + 1], word.form, word.misc))
            own.form, own.misc = first, "_"
        added = ("DET", own.head, "det") if word.upos == "ADP" else ("PRON", places[i], "obj")
        result.words += [Word(form, upos=added[0], head=added[1], label=added[2]) for form in rest]
    return result


def main(model: str, peer: str, *tests: str) -> None:
    ours, other = load_model(model), spacy.load(peer)
    modernize = conventions_for(ours.lang).modernize
    for test in map(Path, tests):
        for name, nlp in ((model, ours), (peer, other)):
            gold = read_gold(test)
            spans = (span for doc in nlp.pipe(paragraphs(gold)) for span in doc.sents)
            found = [treebank_form(span) for span in spans if has_words(span)]
            found = found if nlp is ours else [expanded(sentence, ours) for sentence in found]
            scores = Comparison(gold, found, scheme_for(ours)).scores
            print(f"{test.name}, {name}: UAS {scores['uas']:.1f}, LAS {scores['las']:.1f}")
            if modernize:
                for sentence in [*gold, *(found if nlp is other else ())]:
                    modernize(sentence.words)
                scores = Comparison(gold, found, scheme_for(ours)).scores
                print(f"  converted: UAS {scores['uas']:.1f}, LAS {scores['las']:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
