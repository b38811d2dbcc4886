"""`lexaff_references`: links pronouns, descriptions and short names to what they name."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import srsly
from spacy.language import Language
from spacy.strings import hash_string
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer, set_dropout_rate

from ..annotations.references import write_references
from ..annotations.trees import SentenceReader, read_sentences
from ..models import static
from ..models.batch import Batch
from ..models.features import table_spelling
from ..models.references import LinkInput, link_loss, link_probs
from ..references.chains import Resolution, referents, resolve
from ..references.pairs import find_pairs
from ..references.table import MentionTable, SentenceTree, mention_table
from .base import GetExamples, Network
from .gold_chains import gold_chains, link_targets
from .order import RERANKER, Siblings

LESSON = "lexaff_lesson"  # in an example's `user_data`, so that each epoch need not make it again
LOSS_SCALE = 0.01
DEFAULT_THRESHOLD = 0.7


class Links(NamedTuple):
    """A Doc's mentions, and what the network makes of them."""

    rows: np.ndarray
    resolution: Resolution


def sentence_trees(readers: Sequence[SentenceReader]) -> list[SentenceTree]:
    """Give the trees of the sentences that have words, and number their paragraphs."""
    found, paragraph = [], 0
    for reader in readers:
        if reader.words:
            found.append(
                SentenceTree(reader.tree, reader.places, reader.entities, reader.quoted, paragraph)
            )
        paragraph += reader.sentence[-1].is_space
    return found


class ReferenceResolver(Network):
    """It reads trees, entities, the encoder's word vectors and the lexicon's preferences.

    `cfg` has the usual `genders` of first names, and the `threshold` that dev texts gave.
    """

    kind = "references"
    shape = {"cfg": {"genders?": {str: str}, "threshold?": float}}

    def __init__(
        self, vocab: Vocab, model: Model, name: str, threshold: float | None, siblings: Siblings
    ) -> None:
        if threshold is not None and not 0 <= threshold <= 1:
            raise ValueError(f"`threshold` must lie between 0 and 1, not {threshold}.")
        super().__init__(vocab, model, name, None)
        self._threshold, self.siblings = threshold, siblings

    @property
    def threshold(self) -> float:
        """The least probability at which a mention is given a referent."""
        if self._threshold is None:
            return self.cfg.get("threshold", DEFAULT_THRESHOLD)
        return self._threshold

    @property
    def is_trained(self) -> bool:
        return bool(self.model.has_param("E"))

    def _word_table(self) -> dict[str, Any] | None:
        encoder = self.siblings.first("lexaff_encoder")
        tables = encoder.tables if encoder else []
        width = self.model.get_ref("words").maybe_get_dim("nI")
        return next((own for own in tables if width in (None, own["vectors"].shape[1])), None)

    def _vectors(self, table: MentionTable) -> np.ndarray:
        """Look up each mention's word. Without the encoder's table, all are unknown."""
        if (words := self._word_table()) is None:
            return np.zeros((len(table.rows), self.model.get_ref("words").get_dim("nI")), "f")
        hashes = [hash_string(table_spelling(text[0])) for text in table.texts]
        rows = static.rows_of(words, np.array(hashes, np.uint64))
        return words["vectors"][rows] * ((rows >= 0) / np.float32(static.UNIT))[:, None]

    def _inputs(self, readers: Sequence[SentenceReader]) -> tuple[np.ndarray, LinkInput]:
        table = mention_table(sentence_trees(readers), self.cfg.get("genders", {}))
        reranker, vectors = self.siblings.first(RERANKER), self._vectors(table)
        pairs = find_pairs(table, vectors, reranker and reranker.lexicon.preferences)
        return table.rows, LinkInput(table.cues, vectors, pairs)

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        genders: str | None = None,
    ) -> None:
        """`genders` is a JSON file that gives first names, in lower case, "Masc" or "Fem"."""
        self.cfg = {"genders": srsly.read_json(Path(genders)) if genders else {}}
        table = self._word_table()
        self.model.get_ref("words").set_dim("nI", table["vectors"].shape[1] if table else 1)
        self.model.initialize()

    def links(self, doc: Doc, readers: Sequence[SentenceReader] | None = None) -> Links:
        """Find a parsed Doc's mentions and their chains, and leave the Doc as it is."""
        if not self.is_trained:
            raise ValueError(f"'{self.name}' has no weights: train it, or load a trained one.")
        if len(doc) and not doc.has_annotation("DEP"):
            raise ValueError(f"'{self.name}' needs a parsed Doc.")
        rows, inputs = self._inputs(read_sentences(doc) if readers is None else readers)
        probs = np.zeros(0)
        if len(inputs.pairs.anaphors):
            probs = link_probs(self.model.predict(inputs), inputs.pairs)
        return Links(rows, resolve(rows, inputs.pairs, probs))

    def find(self, batch: Batch) -> list[Links]:
        return list(map(self.links, batch.written()))

    def apply(self, batch: Batch, found: Sequence[Links]) -> None:
        """Set each Doc's chains, and what `antecedents` and the facts' referents read."""
        for doc, (rows, resolution) in zip(batch.docs, found):
            write_references(doc, rows, resolution, referents(rows, resolution, self.threshold))

    def resolve(self, doc: Doc, readers: Sequence[SentenceReader] | None = None) -> None:
        """Annotate one Doc, whose sentences may have been read already."""
        self.set_annotations([doc], [self.links(doc, readers)])

    def _lesson(self, example: Example) -> tuple[LinkInput, np.ndarray]:
        """Give the pairs of the mentions whose links are known, and their targets."""
        if LESSON not in example.predicted.user_data:
            rows, inputs = self._inputs(read_sentences(example.predicted))
            is_right, is_known = link_targets(gold_chains(example, rows), rows, inputs.pairs)
            inputs = inputs._replace(pairs=inputs.pairs.only(is_known))
            example.predicted.user_data[LESSON] = inputs, is_right[is_known]
        return example.predicted.user_data[LESSON]

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn from parsed examples whose references have `coref_clusters_N`."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        set_dropout_rate(self.model, drop)
        for inputs, is_right in map(self._lesson, examples):
            if len(is_right):
                scores, backprop = self.model.begin_update(inputs)
                loss, gradient = link_loss(scores, inputs.pairs, is_right)
                backprop(gradient * LOSS_SCALE)
                losses[self.name] += loss * LOSS_SCALE
        if sgd:
            self.finish_update(sgd)
        return losses

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, float]:
        """Give the share of the mentions with an antecedent whose likeliest chain is right."""
        right = total = 0
        for example in examples:
            rows, resolution = self.links(example.predicted)
            chains = gold_chains(example, rows).of_mentions.tolist()
            seen = set()
            for i, (gold, found) in enumerate(zip(chains, resolution.chains)):
                if gold >= 0 and gold in seen:
                    total += 1
                    right += found != i and chains[found] == gold
                seen.add(gold)
        return {"references_acc": right / max(total, 1)}
