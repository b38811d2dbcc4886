"""`lexaff_consistency`: makes tags, features and the tree agree, as UD's validator asks."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import log
from os.path import commonprefix
from typing import Any

from spacy.attrs import DEP, HEAD, LEMMA, MORPH, POS, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.pipeline import Pipe
from spacy.tokens import Doc, Span, Token

from ..annotations._tokens import with_heads
from ..annotations.lookup import ParsedSentence, has_forests
from ..annotations.terms import scheme_of
from ..lang import conventions_for
from ..models.batch import Batch, sentence_copy
from ..rerank.revision import RerankInput, Revision
from ..rerank.validity import validated
from ..treebank.validity import arc_fault, likely_tags, tags_for, universal
from ..util._cache import RowCache, not_none
from ..util.caching import Memo
from .base import Component, GetExamples
from .order import Siblings
from .revising import REVISABLE, Revisable, revisable

COLUMNS = [DEP, POS, MORPH, LEMMA, HEAD]
MIN_COUNT = 2  # of a feature with a tag, or of an auxiliary, in the treebank
SLIPS, SLIP_SHARE = 4, 0.005  # a tag with fewer of a feature's uses than both has it by mistake
MIN_SHARED = 3  # letters, between a word and the auxiliary that it is taken for
EXTERNAL = "ExtPos"  # the tag that a fixed expression has as a whole
UNLIKELY = 1e-4  # the least probability that a tag is given
TAG_OR_ARC = "?"  # in place of a token's mended features, if it takes more than those
# A token's tags, worked out when first needed.
Odds = Callable[[], Callable[[int], dict[str, float]]]


class Consistency(Component, Pipe):
    """`features` has what each tag can carry, and `auxiliaries` the lemmas that can be AUX.

    The pipeline's tagger gives second choices, and its dictionary a retagged word's lemma.
    """

    kind = "consistency"
    shape = {"features": {str: [str]}, "auxiliaries": [str]}

    def __init__(self, name: str, siblings: Siblings) -> None:
        self.name, self.siblings = name, siblings
        self.scorer = None
        self.set_state({"features": {}, "auxiliaries": []})

    def learn(self, words: Iterable[tuple[str, str, str]]) -> None:
        """Learn the allowed features and auxiliaries from a treebank's (lemma, tag, features)."""
        pairs, lemmas = Counter[tuple[str, str]](), Counter[str]()
        for lemma, tag, feats in words:
            pairs.update((tag, feature) for feature in feats.split("|") if "=" in feature)
            lemmas[lemma] += tag == "AUX"
        features, uses = dict[str, list[str]](), Counter(feature for _, feature in pairs.elements())
        for (tag, feature), count in sorted(pairs.items()):
            if count >= max(MIN_COUNT, min(SLIPS, SLIP_SHARE * uses[feature])):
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
        """Learn which features each tag can have."""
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

    def _possible_fault(self, strings: Any, *row: int) -> str | None:
        """Judge a row of `with_heads`: give TAG_OR_ARC, the features to keep, or None if sound."""
        label, tag, feats, lemma, head_label, head_tag = map(strings.__getitem__, row[:-1])
        if tag in ("", "SPACE") or not label:
            return None
        external = feats.partition(f"{EXTERNAL}=")[2].partition("|")[0]
        if (
            (external or tag) not in tags_for(universal(label))[1]
            or not self._can_be(tag, lemma)
            or universal(label) != "root"
            and arc_fault(universal(label), bool(row[-1]), universal(head_label), head_tag)
        ):
            return TAG_OR_ARC
        kept = self._kept(tag, feats)
        return "|".join(kept) if len(kept) < feats.count("=") else None

    def _possible_faults(self, batch: Batch, start: int, end: int) -> dict[int, str]:
        """Find which of these rows may break a rule."""
        judge = partial(self._possible_fault, batch.docs[0].vocab.strings)
        rows = with_heads(batch.rows(COLUMNS, start, end), IDS["AUX"])
        return {start + i: fault for i, fault in not_none(self._cache.values(rows, judge))}

    def _odds(self, doc: Doc) -> Callable[[int], dict[str, float]]:
        tagger = self.siblings.first("lexaff_tagger")
        if tagger is None or not tagger.can_read(doc):
            return lambda i: {}
        tags, (probs,) = tagger.pos_odds([doc])
        return lambda i: dict(zip(tags, probs[i].tolist()))

    def _lemma(self, token: Token, tag: str) -> str:
        """Give the lemma under a new tag. Without a dictionary, a similar auxiliary will do."""
        if dictionary := self.siblings.first("lexaff_dictionary"):
            return dictionary.lemma_as(token, tag)
        if self._can_be(tag, token.lemma_):
            return token.lemma_
        shared, lemma = max((len(commonprefix([token.lower_, a])), a) for a in self.auxiliaries)
        return lemma if shared >= max(MIN_SHARED, len(lemma) - 1) else token.lemma_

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
        tag = max(tags, key=lambda tag: probs.get(tag, 0) + UNLIKELY * (2 if tag == usual else 1))
        ratio = (probs.get(token.pos_, 1) + UNLIKELY) / (probs.get(tag, 0) + UNLIKELY)
        return max(log(ratio), 0.01), tag

    def _valid_tree(
        self, doc: Doc, sentence: ParsedSentence, parsed: RerankInput, odds: Odds
    ) -> Revision | None:
        """Find a better tree for a sentence, if one costs less than new tags would."""
        tokens = [doc[i] for i in sentence.words.tolist()]
        tags = [token.pos_ for token in tokens]
        retagging = Memo(lambda arc: self._retagging(tokens[arc[0]], arc[1], odds))

        def cost(word: int, label: str) -> float:
            fits = tags[word] in tags_for(label)[1] and tags[word] != "AUX"
            return 0.0 if fits else retagging[word, label][0]

        return validated(parsed, tags, cost)

    def _mend_tags(self, token: Token, odds: Odds) -> None:
        label, feats = universal(token.dep_), str(token.morph)
        tag = self._retagging(token, label, odds)[1]
        if tag != token.pos_ or not self._can_be(tag, token.lemma_):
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

    def _relemmatize(self, token: Token) -> None:
        if dictionary := self.siblings.first("lexaff_dictionary"):
            dictionary.reanalyse(token)
        elif lemmatizer := self.siblings.first("lexaff_lemmatizer"):
            token.lemma_ = lemmatizer.lemma(token.text, token.pos_, token.tag_)

    def retag(self, token: Token, pos: str, keep_fine_tag: bool) -> None:
        """Give a token the tag that a person chose, with features and a lemma to match."""
        fine = conventions_for(token.lang_).fine_tags.get(pos, ())
        if token.tag_ == token.pos_ or not keep_fine_tag and fine and token.tag_ not in fine:
            token.tag_ = pos if token.tag_ == token.pos_ else fine[0]
        token.pos_ = pos
        token.set_morph("|".join(self._kept(pos, str(token.morph))))
        self._relemmatize(token)

    def follow_tree(self, sentence: Span, tokens: Sequence[Token]) -> None:
        """Give these tokens the tagger's best tags that suit their arcs, and lemmas to match."""
        tagger = self.siblings.first("lexaff_tagger")
        if not tokens or self.siblings.keep_tags or tagger is None:
            return
        piece = sentence_copy(sentence)
        odds = Memo(lambda group: tagger.value_odds(piece, group))
        for token in filter(lambda token: token.pos, tokens):
            label, place = universal(token.dep_), token.i - sentence.start
            tags = likely_tags(label, {universal(child.dep_) for child in token.children})
            if token.pos_ not in tags and not token.morph.get(EXTERNAL):
                probs, usual = odds["POS"][place], tags_for(label)[0]
                pos = max(sorted(tags), key=lambda tag: (probs.get(tag, 0), tag == usual))
                fine = conventions_for(token.lang_).fine_tags.get(pos)
                if token.tag_ == token.pos_:
                    token.tag_ = pos
                elif fine:
                    token.tag_ = max(fine, key=lambda tag: odds["TAG"][place].get(tag, 0))
                token.pos_ = pos
                token.set_morph("|".join(self._kept(pos, str(token.morph))))
            self._relemmatize(token)

    def _mend_trees(self, batch: Batch, faults: dict[int, str], odds: Memo) -> None:
        """Give a valid tree to each sentence that has a fault, and find its faults anew."""
        rows = [row for row, fault in faults.items() if fault == TAG_OR_ARC]
        if not rows or not (found := self._sentences(batch, rows)):
            return
        mended = []
        for number, (owner, sentence) in enumerate(zip(found.owners, found.sentences)):
            start, end = (batch.offsets[owner] + place for place in sentence[:2])
            # With the lexical components off, the tree stays.
            if sentence.state.corrections and bisect_left(rows, start) < bisect_left(rows, end):
                doc = batch.write(owner)
                own_odds = partial(odds.__getitem__, doc)
                if revision := self._valid_tree(doc, sentence, found.inputs[number], own_odds):
                    mended.append((number, revision, start, end))
        for number, revision, start, end in mended:
            found.adopt(batch, number, self.name, revision)
            revision.forest.release()
            for row in range(start, end):
                faults.pop(row, None)
            faults.update(self._possible_faults(batch, start, end))

    def _sentences(self, batch: Batch, rows: list[int]) -> Revisable | None:
        """Give the sentences of the Docs that have Forests and any of these rows, or of more."""
        if found := batch.kept(REVISABLE):
            return found
        owners = {owner for owner in map(batch.owner, rows) if has_forests(batch.docs[owner])}
        if not owners:
            return None
        skipped = set(range(len(batch.docs))) - owners
        return revisable(batch, scheme_of(batch.docs[min(owners)]), f"'{self.name}'", skipped)

    def annotate(self, batch: Batch) -> None:
        """Mend each sentence that breaks a rule of UD, by another tree or other tags."""
        faults, odds = self._possible_faults(batch, 0, batch.size), Memo(self._odds)
        self._mend_trees(batch, faults, odds)
        if self.siblings.keep_tags:
            return
        rows = sorted(faults)
        for row, token in zip(rows, batch.tokens_to_edit(rows, [POS, TAG, MORPH, LEMMA])):
            if faults[row] == TAG_OR_ARC:
                self._mend_tags(token, partial(odds.__getitem__, token.doc))
            else:
                token.set_morph(faults[row])
        self._apply_conventions(batch)

    def _apply_conventions(self, batch: Batch) -> None:
        """Apply the language's own rules for the lemmas and features that depend on the tree."""
        conventions = conventions_for(batch.docs[0].lang_)
        if conventions.reinflect:
            conventions.reinflect(batch)
        if conventions.relemmatize:
            lemmatizer = self.siblings.first("lexaff_lemmatizer")
            if lemmatizer and lemmatizer.overwrite:
                conventions.relemmatize(batch)

    def get_state(self) -> dict[str, Any]:
        features = {tag: sorted(own) for tag, own in self.features.items()}
        return {"features": features, "auxiliaries": sorted(self.auxiliaries)}

    def set_state(self, state: dict[str, Any]) -> None:
        self.features = {tag: set(own) for tag, own in state["features"].items()}
        if own := self.features.get("AUX"):  # a treebank has few of their rarer forms
            names = {feature.partition("=")[0] for feature in own}
            own.update(f for f in self.features.get("VERB", ()) if f.partition("=")[0] in names)
        self.auxiliaries = set(state["auxiliaries"])
        self._cache = RowCache()
