"""Choosing the sentences of a domain whose correction would teach a parser most."""

import heapq
from collections import Counter
from collections.abc import Iterable, Sequence

from spacy.language import Language
from spacy.tokens import Span

from ..annotations.lookup import parsed_sentences

LENGTHS = range(4, 41)  # in tokens; a longer sentence is slow to check
LEAST_DOUBT = 0.05  # a parser can be sure and wrong, so every arc is worth a look
FADING = 0.1  # the share of its worth that a construction keeps each time it is chosen
EFFORT = 5  # of opening a sentence, in words checked

Construction = tuple[str, str, str]


def _constructions(span: Span) -> list[Construction]:
    return [(token.lemma_, token.dep_, token.head.pos_) for token in span]


def choose_sentences(
    nlp: Language, texts: Iterable[str], wanted: int, corrected: Sequence[str] = ()
) -> list[str]:
    """List the sentences that cover the most doubt for their length, the best first.

    A construction is a lemma with its label and its head's tag. Its worth is the doubt that it
    causes in all the text, which fades as sentences with it are chosen, or are already `corrected`.
    """
    doubt, found = dict[Construction, float](), dict[str, set[Construction]]()
    for doc in nlp.pipe(texts):
        for sentence in parsed_sentences(doc, "Choosing sentences"):
            span = doc[sentence.start : sentence.end]
            constructions = _constructions(span)
            for word, prob in zip(sentence.words, sentence.forest.arc_confidence()):
                key = constructions[word - span.start]
                doubt[key] = doubt.get(key, 0.0) + LEAST_DOUBT + 1 - prob
            if len(span) in LENGTHS:
                found[" ".join(span.text.split())] = set(constructions)
    taken = Counter(key for text in corrected for key in found.pop(text, ()))

    def worth(text: str) -> float:
        covered = sum(doubt.get(key, 0.0) * FADING ** taken[key] for key in sorted(found[text]))
        return covered / (len(found[text]) + EFFORT)

    # A sentence's worth only falls, so one that still leads when it is weighed again is the best.
    queue, chosen = sorted((-worth(text), text) for text in found), list[str]()
    while queue and len(chosen) < wanted:
        _, text = heapq.heappop(queue)
        if queue and (-worth(text), text) > queue[0]:
            heapq.heappush(queue, (-worth(text), text))
        else:
            chosen.append(text)
            taken.update(found[text])
    return chosen
