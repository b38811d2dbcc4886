"""`lexaff_tagger`: UPOS, fine tags and morphology, with one softmax for each feature."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np
from spacy.attrs import MORPH, POS, TAG
from spacy.language import Language
from spacy.morphology import Morphology
from spacy.parts_of_speech import IDS
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ..models._labels import best_in_groups
from ..models.batch import Batch
from ..models.dense import softmax
from ..models.loss import cross_entropy, soften
from ..util._cache import RowCache, encoded
from .base import GetExamples, Network
from .gold import SOFT_TAGS, aligned, soft_targets

COLUMNS = [POS, TAG, MORPH]
FEATURE_WEIGHT = 0.5


def _values(vocab: Vocab, key: Sequence[int]) -> tuple[str, str, dict[str, str] | None]:
    pos, tag, morph = (vocab.strings[value] for value in key)
    return pos, tag, Morphology.feats_to_dict(morph) if morph else None


class Tagger(Network):
    """`cfg["groups"]` lists (name, values): POS, TAG, then each feature, where "" is absent."""

    kind = "tagger"
    shape = {"cfg": {"groups?": [(str, [str])]}}

    def __init__(
        self,
        vocab: Vocab,
        model: Model,
        name: str,
        scorer: Callable | None,
        overwrite: bool,
        pos_as_tag: bool = False,
    ) -> None:
        super().__init__(vocab, model, name, scorer)
        self.overwrite = overwrite
        self.pos_as_tag = pos_as_tag
        self._cache = RowCache()
        self._targets: dict[tuple[int, ...], list[int]] = {}

    @property
    def labels(self) -> tuple[str, ...]:
        """List all that it predicts or, under spaCy's name, the fine tags as spaCy's does."""
        groups = self.cfg.get("groups", [])
        if self.name == "tagger" and any(fine := dict(groups).get("TAG", ())):
            return tuple(filter(None, fine))
        return tuple(f"{name}={value}" for name, values in groups for value in values if value)

    def _ends(self) -> list[int]:
        return list(accumulate([len(values) for _, values in self.cfg["groups"]]))

    def _slices(self) -> list[slice]:
        ends = self._ends()
        return [slice(start, end) for start, end in zip([0, *ends], ends)]

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        corpus: Callable | None = None,
    ) -> None:
        """Labels come from `corpus` if given: a streamed training set shows only its start."""
        keys: set[tuple[int, ...]] = set()
        for example in corpus(nlp) if corpus else get_examples():
            keys.update(map(tuple, example.reference.to_array(COLUMNS).tolist()))
        tags: list[set[str]] = [set(), set()]
        features: dict[str, set[str]] = defaultdict(lambda: {""})
        for key in keys:
            pos, tag, morph = _values(self.vocab, key)
            tags[0].add(pos)
            tags[1].add(tag)
            for name, value in (morph or {}).items():
                features[name].add(value)
        self.cfg["groups"] = [
            *([name, sorted(values - {""}) or [""]] for name, values in zip(("POS", "TAG"), tags)),
            *([name, sorted(values)] for name, values in sorted(features.items())),
        ]
        self._cache, self._targets = RowCache(), {}
        self.initialize_model(get_examples, self._slices()[-1].stop)

    def set_state(self, state: dict) -> None:
        super().set_state(state)
        if width := self.model.get_ref("output").maybe_get_dim("nO"):
            (_, tags), _, *_ = self.cfg["groups"]
            if width != self._ends()[-1] or not IDS.keys() >= set(tags):
                raise ValueError("its tags do not fit its weights")
        self._cache, self._targets = RowCache(), {}

    def _decode(self, *packed: int) -> tuple[int, str, str]:
        indices = np.array(packed, np.uint64).view(np.int16).tolist()
        picked = [(name, values[i]) for (name, values), i in zip(self.cfg["groups"], indices)]
        (_, pos), (_, tag), *features = picked
        morph = "|".join(f"{name}={value}" for name, value in features if value)
        return int(IDS[pos]), tag or (pos if self.pos_as_tag else ""), morph

    def find(self, batch: Batch) -> np.ndarray:
        """Give each token's POS, TAG and MORPH values. Whitespace has zeros."""
        if not len(batch.words):
            return np.zeros((batch.size, len(COLUMNS)), np.uint64)
        self.check_ready(batch)
        vocab = batch.docs[0].vocab
        choices = best_in_groups(self.model.predict(batch), self._ends())
        names = self._cache.values(choices, self._decode)
        return batch.padded(encoded(names, (int, vocab.strings.add, vocab.morphology.add)))

    def pos_odds(self, docs: Sequence[Doc]) -> tuple[list[str], list[np.ndarray]]:
        """The UPOS tags, and each Doc's probabilities for them."""
        batch, tags = Batch(docs), self.cfg["groups"][0][1]
        self.check_ready(batch)
        return tags, batch.scatter(softmax(self.model.predict(batch)[:, : len(tags)]))

    def value_odds(self, doc: Doc, group: str) -> list[dict[str, float]]:
        """Give each token's probabilities for one group, such as POS. They need the tensor."""
        if not self.can_read(doc):
            return [{} for _ in doc]
        names, batch = [name for name, _ in self.cfg["groups"]], Batch([doc])
        values, part = dict(self.cfg["groups"])[group], self._slices()[names.index(group)]
        (probs,) = batch.scatter(softmax(self.model.predict(batch)[:, part]))
        return [dict(zip(values, row)) for row in probs.tolist()]

    def apply(self, batch: Batch, found: np.ndarray) -> None:
        """Set the tokens' tags and features. Without `overwrite`, given ones stay."""
        if batch.size and (not self.overwrite or np.count_nonzero(found) < found.size):
            space = batch.docs[0].vocab.strings.add("_SP") if self.pos_as_tag else 0
            found[~found.any(axis=1), :2] = np.array([IDS["SPACE"], space], np.uint64)
            old = batch.rows(COLUMNS)
            found = np.where(found if self.overwrite else old == 0, found, old)
        batch.put(COLUMNS, found)

    def _target(self, key: tuple[int, ...]) -> list[int]:
        if key not in self._targets:
            pos, tag, morph = _values(self.vocab, key)
            groups = self.cfg["groups"]
            wanted = [pos or None, tag or None]
            wanted += [None if morph is None else morph.get(name, "") for name, _ in groups[2:]]
            self._targets[key] = [
                values.index(value) if value in values else -1
                for (_, values), value in zip(groups, wanted)
            ]
        return self._targets[key]

    def learn(
        self, examples: Sequence[Example], batch: Batch, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """Give the loss against the examples' tags and features, and its gradient."""
        keys = batch.gather([aligned(example, COLUMNS) for example in examples]).tolist()
        targets = np.array([self._target(tuple(key)) for key in keys])
        total, gradient = 0.0, np.empty_like(output)
        for group, part in enumerate(self._slices()):
            weight = (1.0 if group < 2 else FEATURE_WEIGHT) / len(keys)
            loss, d_part = cross_entropy(output[:, part], targets[:, group])
            if group == 0 and (rows := soft_targets(examples, batch, SOFT_TAGS)):
                odds, tags = np.zeros_like(d_part), self.cfg["groups"][0][1]
                for word, tag, prob in rows:
                    if tag in tags:
                        odds[word, tags.index(tag)] = prob
                soften(d_part, targets[:, 0], odds)
            gradient[:, part] = d_part * weight
            total += loss * weight
        return total, gradient
