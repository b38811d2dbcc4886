"""Precision and recall of entities, by their exact characters and labels."""

from collections.abc import Collection, Iterator, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ..corpus.entities import AnnotatedText
from ..models.batch import as_one_sentence
from ..treebank.entities import ENTS

NAMES = ("PER", "LOC", "ORG")


def inputs(nlp: Language, texts: Sequence[AnnotatedText]) -> Iterator[Doc | str]:
    """The texts, or their sentences' words where the file gave those."""
    for item in texts:
        if item.words:
            yield as_one_sentence(Doc(nlp.vocab, words=item.words, spaces=item.spaces()))
        else:
            yield item.text


def entity_scores(
    docs: Sequence[Doc],
    texts: Sequence[AnnotatedText],
    labels: Collection[str] = NAMES,
    layer: str = ENTS,
) -> dict[str, float]:
    """Percentages over the spans of one layer that have these labels."""
    gold = {(i, *s) for i, x in enumerate(texts) for s in x.layers()[layer] if s[2] in labels}
    found = {
        (i, span.start_char, span.end_char, span.label_)
        for i, doc in enumerate(docs)
        for span in (doc.ents if layer == ENTS else doc.spans.get(layer, ()))
        if span.label_ in labels
    }
    right = 100 * len(gold & found)
    return {
        "precision": right / max(len(found), 1),
        "recall": right / max(len(gold), 1),
        "f1": 2 * right / max(len(gold) + len(found), 1),
    }
