"""Model-labelled entities for raw text, from a pipeline's own recognizer and tagger.

Annotated entities are mostly news. These keep a new recognizer at home in other kinds of text.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

from spacy.language import Language

from ...corpus.docs import entity_layers, from_span
from ...models.batch import has_words
from ...pipeline.order import pipe_names_by_factory, revising_names
from ...treebank.entities import ENTS, with_entities
from ...treebank.sentence import Sentence, Word

TRUSTED = "PER", "LOC"  # other kinds depend too much on the annotators' conventions
MAJORITY = 0.7  # of a name's occurrences, for their label to be taken as its own
ENOUGH = 3  # occurrences, for a name of one word to count
PERSON = "PER", "PROPN"  # which counts at its first


def _name(words: list[Word]) -> str:
    return " ".join(word.form for word in words)


def _is_whole(words: list[Word]) -> bool:
    """Whether a span looks like a name: with a capital, and not cut short."""
    ends = words[0].upos != "PUNCT" and words[-1].upos not in ("ADP", "DET", "CCONJ", "PUNCT")
    return ends and any(word.form[0].isupper() for word in words)


def own_entities(nlp: Language, texts: Iterable[str]) -> list[Sentence]:
    """The texts' sentences, in which a name always has the label that it mostly gets.

    What is in doubt stays unannotated: an odd span, a name without a majority, and a proper noun
    outside any entity.
    """
    if not pipe_names_by_factory(nlp, "lexaff_ner"):
        raise ValueError("Only a pipeline with a recognizer can mark entities in raw text.")
    parsed, votes = [], defaultdict[str, Counter](Counter)
    for doc in nlp.pipe(texts, disable=revising_names(nlp)):
        for span in filter(has_words, doc.sents):
            words, layers = from_span(span).words, dict(entity_layers(span))
            parsed.append((words, layers))
            for start, end, label in layers[ENTS]:
                votes[_name(words[start:end])][label] += 1
    found = []
    for words, layers in parsed:
        spans, doubted = [], {i for i, word in enumerate(words) if word.upos == "PROPN"}
        for start, end, _ in layers[ENTS]:
            own = votes[_name(words[start:end])]
            ((label, count),) = own.most_common(1)
            plain = count >= ENOUGH or end - start > 1 or (label, words[start].upos) == PERSON
            sure = plain and count >= MAJORITY * own.total()
            if sure and label in TRUSTED and _is_whole(words[start:end]):
                spans.append((start, end, label))
                doubted -= set(range(start, end))
            else:
                doubted |= set(range(start, end))
        marked = with_entities(words, layers | {ENTS: spans})
        found.append(Sentence([(words if i in doubted else marked)[i] for i in range(len(words))]))
    return found
