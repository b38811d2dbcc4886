"""The augmenter: training sentences as people also type them, with the same trees."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from spacy.language import Language
from spacy.training import Example

from ...corpus.docs import annotated_sentence, bare_doc, gold_doc
from ...lang import conventions_for
from ...lang.retyping import recased, run_together, without_final_mark
from ...models.batch import has_words
from ...treebank.odds import without_arcs
from ...treebank.sentence import Sentence
from .names import Names

FINAL_MARKS = {".", "!", "?"}
# A sentence of at most this many words can run on. With a final mark, it does so this much less.
RUN_ON_WORDS, MARKED_RUN_ON = 20, 0.15


@dataclass
class Retyper:
    """Each setting is a share of the sentences. docs/reference.md describes them."""

    lower: float = 0.0
    upper: float = 0.0
    no_final_mark: float = 0.0
    retyped: float = 0.0
    headlines: float = 0.0
    imperatives: float = 0.0
    run_on: float = 0.0
    renamed: float = 0.0
    speakers: float = 0.0
    keep_original: bool = False
    names: Names = field(default_factory=Names)
    rng: random.Random = field(default_factory=lambda: random.Random(0))

    def _rewritten(self, sentence: Sentence, share: float, rewrite: Callable | None) -> Sentence:
        if not (share and rewrite and self.rng.random() < share):
            return sentence
        new = rewrite(sentence, self.rng)
        return new if len(new.words) == len(sentence.words) else without_arcs(new)

    def _recased(self, sentence: Sentence, is_last: bool) -> Sentence:
        words, draw = sentence.words, self.rng.random()
        if draw < self.upper + self.lower:
            words = recased(words, str.upper if draw < self.upper else str.lower)
        if is_last and self.rng.random() < self.no_final_mark:
            words = without_final_mark(words, FINAL_MARKS)
        return sentence if words is sentence.words else Sentence(words)

    def _run_on(self, text: Sequence[Sentence]) -> list[Sentence]:
        """Join some sentences to the next, as happens when the senter misses an unmarked break."""
        joined = list(text[:1])
        for sentence in text[1:]:
            before = joined[-1].words
            bare = without_final_mark(before, FINAL_MARKS)
            share = self.run_on * (MARKED_RUN_ON if before[-1].upos == "PUNCT" else 1)
            if len(before) <= RUN_ON_WORDS and self.rng.random() < share:
                joined[-1] = without_arcs(Sentence(run_together(bare, sentence.words)))
            else:
                joined.append(sentence)
        return joined

    def variants(self, text: Sequence[Sentence], lang: str) -> list[list[Sentence]]:
        """Give the versions of a text to train on. Only its last sentence can lose its mark."""
        conventions = conventions_for(lang)
        new = [self._rewritten(s, self.retyped, conventions.retype) for s in text]
        new = [self._rewritten(s, self.imperatives, conventions.imperative) for s in new]
        new = [self._rewritten(s, self.headlines, conventions.headline) for s in new]
        new = [self._rewritten(s, self.renamed, self.names.renamed) for s in new]
        new = [self._rewritten(s, self.speakers, self.names.with_speaker) for s in new]
        if self.run_on:
            new = self._run_on(new)
        if self.lower or self.upper or self.no_final_mark:
            new = [self._recased(s, i == len(new) - 1) for i, s in enumerate(new)]
        return [list(text), new] if self.keep_original and new != list(text) else [new]

    def __call__(self, nlp: Language, example: Example) -> Iterator[Example]:
        """Serve as the augmenter of any reader. A changed example has the reference's tokens."""
        reference = example.reference
        spans = reference.sents if reference.has_annotation("SENT_START") else [reference[:]]
        text = [annotated_sentence(span) for span in spans if has_words(span)]
        for variant in self.variants(text, nlp.lang):
            if variant == text:
                yield example
            else:
                yield Example(bare_doc(nlp.vocab, variant, False), gold_doc(nlp.vocab, variant))


def retype_augmenter(
    lower: float = 0.0,
    upper: float = 0.0,
    no_final_mark: float = 0.0,
    retyped: float = 0.0,
    headlines: float = 0.0,
    keep_original: bool = False,
    imperatives: float = 0.0,
    run_on: float = 0.0,
    renamed: float = 0.0,
    speakers: float = 0.0,
) -> Callable[[Language, Example], Iterator[Example]]:
    shares = lower, upper, no_final_mark, retyped, headlines, imperatives, run_on
    if not all(0 <= share <= 1 for share in (*shares, renamed, speakers)):
        raise ValueError("The augmenter's shares must lie between 0 and 1.")
    return Retyper(*shares, renamed, speakers, keep_original)
