"""`lexaff_consistency`: makes tags, features and the tree agree, as UD's validator asks."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, partial
from math import log
from struct import unpack
from typing import Any

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, POS
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.pipeline import Pipe
from spacy.tokens import Doc, Token

from ..grammar.validity import arc_fault, kind, tags_for
from ..lexicon._index import distinct_rows
from ..rerank.revision import Case
from ..rerank.validity import validated
from .base import Component, GetExamples, collection_paused
from .lexical import corrections_of, read_cases
from .sentences.finding import Sentence, has_forests
from .sentences.writing import write
from .terms import scheme_of

COLUMNS = [DEP, POS, MORPH, LEMMA, HEAD]
CACHE_SIZE = 60_000
MIN_COUNT = 2  # of a feature with a tag, or of an auxiliary, in the treebank
EXTERNAL = "ExtPos"  # the tag that a fixed expression has as a whole
UNLIKELY = 1e-4  # the least probability that a tag is given
NONE, FEATURE, TAG_OR_ARC = range(3)
# A token's tags, worked out when first needed.
Odds = Callable[[], Callable[[int], dict[str, float]]]


class Consistency(Component, Pipe):
    """`features` has what each tag can carry, and `auxiliaries` the lemmas that can be AUX.

    The `tagger` gives second choices, and the `dictionary` a retagged word's lemma.
    """

    kind = "consistency"
    shape = {"features": {str: [str]}, "auxiliaries": [str]}

    def __init__(self, name: str, tagger: Any, dictionary: Any) -> None:
        self.name, self.tagger, self.dictionary = name, tagger, dictionary
        self.scorer = None
        self._cache: dict[bytes, int] = {}
        self.retags = tagger is None or tagger.overwrite  # or the tags are the user's own
        self.set_state({"features": {}, "auxiliaries": []})

    def learn(self, words: Iterable[tuple[str, str, str]]) -> None:
        """From a treebank's (lemma, tag, features)."""
        pairs, lemmas = Counter[tuple[str, str]](), Counter[str]()
        for lemma, tag, feats in words:
            pairs.update((tag, feature) for feature in feats.split("|") if "=" in feature)
            lemmas[lemma] += tag == "AUX"
        features: dict[str, list[str]] = {}
        for tag, feature in sorted(pair for pair, count in pairs.items() if count >= MIN_COUNT):
            features.setdefault(tag, []).append(feature)
        auxiliaries = sorted(lemma for lemma, count in lemmas.items() if count >= MIN_COUNT)
        self.set_state({"features": features, "auxiliaries": auxiliaries})

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        corpus: Callable | None = None,
    ) -> None:
        examples = corpus(nlp) if corpus else get_examples()
        self.learn((t.lemma_, t.pos_, str(t.morph)) for e in examples for t in e.reference)

    def _kept(self, tag: str, feats: str) -> list[str]:
        known = self.features.get(tag, ())
        return [
            f
            for f in feats.split("|")
            if "=" in f and (f in known or not self.features or f.startswith(EXTERNAL))
        ]

    def _can_be(self, tag: str, lemma: str) -> bool:
        return tag != "AUX" or not self.auxiliaries or lemma in self.auxiliaries

    def _suspicion(self, key: bytes, strings: Any) -> int:
        *names, leftward = unpack("=7Q", key)
        label, tag, feats, lemma, head_label, head_tag = map(strings.__getitem__, names)
        external = feats.partition(f"{EXTERNAL}=")[2].partition("|")[0]
        if tag in ("", "SPACE") or not label:
            found = NONE
        elif (
            (external or tag) not in tags_for(kind(label))[1]
            or not self._can_be(tag, lemma)
            or kind(label) != "root"
            and arc_fault(kind(label), leftward, kind(head_label), head_tag)
        ):
            found = TAG_OR_ARC
        else:
            found = FEATURE if len(self._kept(tag, feats)) < feats.count("=") else NONE
        self._cache[key] = found
        return found

    def _suspects(self, docs: list[Doc]) -> np.ndarray:
        """For each token of the Docs, what in it may break a rule."""
        table = np.concatenate([doc.to_array(COLUMNS) for doc in docs])
        gaps = table[:, 4].astype(np.int64)
        table[table[:, 1] != IDS["AUX"], 3] = 0
        rows = np.column_stack([table[:, :4], table[np.arange(len(table)) + gaps, :2], gaps > 0])
        firsts, numbers = distinct_rows(rows)
        keys, get = np.frombuffer(rows[firsts].tobytes(), "V56").tolist(), self._cache.get
        strings = docs[0].vocab.strings
        found = [self._suspicion(k, strings) if (known := get(k)) is None else known for k in keys]
        return np.array(found, np.int8)[numbers]

    def _odds(self, doc: Doc) -> Callable[[int], dict[str, float]]:
        if self.tagger is None or not self.tagger.can_read(doc):
            return lambda i: {}
        tags, (probs,) = self.tagger.pos_odds([doc])
        return lambda i: dict(zip(tags, probs[i].tolist()))

    def _lemma(self, token: Token, tag: str) -> str:
        return self.dictionary.lemma_as(token, tag) if self.dictionary else token.lemma_

    def _retagging(self, token: Token, label: str, odds: Odds) -> tuple[float, str]:
        """The cost of the best tag for this label, and that tag. A fixed expression's is free."""
        usual, allowed = tags_for(label)
        external = next(iter(token.morph.get(EXTERNAL)), "")
        if (
            not allowed.isdisjoint((external, token.pos_))
            and self._can_be(token.pos_, token.lemma_)
            or not token.pos
        ):
            return 0.0, token.pos_
        if token.pos_ != "AUX" and any(child.dep_ == "fixed" for child in token.rights):
            return 0.0, token.pos_
        probs = odds()(token.i)
        tags = [t for t in sorted(allowed) if t != "AUX" or self._can_be(t, self._lemma(token, t))]
        if not tags:
            return -2 * log(UNLIKELY), "VERB" if token.pos_ == "AUX" else token.pos_
        tag = max(tags, key=lambda tag: probs.get(tag, 0) + UNLIKELY * (1 + (tag == usual)))
        ratio = (probs.get(token.pos_, 1) + UNLIKELY) / (probs.get(tag, 0) + UNLIKELY)
        return max(log(ratio), 0.01), tag

    def _mend_tree(self, doc: Doc, sentence: Sentence, case: Case, odds: Odds) -> bool:
        """Whether the sentence has a new Forest."""
        tokens = [doc[i] for i in sentence.words.tolist()]
        tags = [token.pos_ for token in tokens]
        retagging = cache(lambda i, label: self._retagging(doc[i], label, odds))

        def cost(word: int, label: str) -> float:
            fits = tags[word] in tags_for(label)[1] and tags[word] != "AUX"
            return 0.0 if fits else retagging(tokens[word].i, label)[0]

        if revision := validated(case, tags, cost):
            state = sentence.state
            state.corrections += (tuple(corrections_of(self.name, doc, sentence, revision)),)
            state.adopt(revision.forest)
            state.release()
        return bool(revision)

    def _mend_tags(self, token: Token, odds: Odds) -> None:
        label, feats = kind(token.dep_), str(token.morph)
        if (tag := self._retagging(token, label, odds)[1]) != token.pos_:
            token.lemma_ = self._lemma(token, tag)
            token.tag_ = tag if token.tag_ == token.pos_ else token.tag_
            token.pos_ = tag
        kept, (usual, allowed) = self._kept(tag, feats), tags_for(label)
        if next(iter(token.morph.get(EXTERNAL)), tag) not in allowed:
            kept = [feature for feature in kept if not feature.startswith(EXTERNAL)]
            if tag not in allowed and any(child.dep_ == "fixed" for child in token.rights):
                kept.append(f"{EXTERNAL}={usual}")
        if kept != feats.split("|"):
            token.set_morph("|".join(kept))

    @collection_paused
    def annotate(self, docs: list[Doc]) -> None:
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        if not any(map(len, docs)) or not (suspects := self._suspects(docs)).any():
            return
        ends = np.cumsum([len(doc) for doc in docs])
        for owner in dict.fromkeys(ends.searchsorted(suspects.nonzero()[0], "right").tolist()):
            doc = docs[owner]
            own, odds = (
                suspects[ends[owner] - len(doc) : ends[owner]],
                cache(partial(self._odds, doc)),
            )
            searched = TAG_OR_ARC in own and has_forests(doc)
            changed = [
                sentence
                for sentence, case in (
                    read_cases(doc, scheme_of(doc), f"'{self.name}'") if searched else ()
                )
                if sentence.state.corrections  # with the lexical components off, the tree stays
                and TAG_OR_ARC in own[sentence.start : sentence.end]
                and self._mend_tree(doc, sentence, case, odds)
            ]
            if changed:
                write(doc, changed)
                own = self._suspects([doc])
            for i in own.nonzero()[0].tolist() if self.retags else ():
                self._mend_tags(doc[i], odds)

    def get_state(self) -> dict[str, Any]:
        features = {tag: sorted(own) for tag, own in self.features.items()}
        return {"features": features, "auxiliaries": sorted(self.auxiliaries)}

    def set_state(self, state: dict[str, Any]) -> None:
        self.features = {tag: set(own) for tag, own in state["features"].items()}
        self.auxiliaries = set(state["auxiliaries"])
        self._cache = {}
