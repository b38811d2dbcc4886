"""`lexaff`: a whole trained pipeline as one component of another."""

import threading
from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.attrs import DEP, ENT_IOB, HEAD, LEMMA, MORPH, ORTH, POS, SENT_START, SPACY, TAG
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.util import load_config
from spacy.vocab import Vocab

from ..annotations.lookup import drop_parse
from ..lang import conventions_for
from ..models.batch import Batch
from ..treebank.validity import RELATIONS, universal
from .base import Component
from .entities import INSIDE
from .loading import BUNDLES, locate

TAGS = [POS, TAG, MORPH, LEMMA]
_loading = threading.Lock()


class EmbeddedPipeline(Component, Pipe):
    """Parses a copy of each Doc. The Doc gets its tree and sentences, and the tags that it lacks.

    The weights are read on first use, as a saved host brings its own.
    """

    kind = "pipeline"

    def __init__(self, vocab: Vocab, name: str, model: str | None, scorer: Any) -> None:
        if model is None and vocab.lang not in BUNDLES:
            raise ValueError(
                f"No pipeline is bundled for the language {vocab.lang!r}, only for "
                f"{', '.join(BUNDLES)}. Name one as the `model` of '{name}'."
            )
        self.vocab, self.name, self.model_name, self.scorer = vocab, name, model, scorer
        self._parts: list[tuple[str, dict, Any]] = []  # each one's name, config and component

    def _build(self, blocks: list[tuple[str, dict]]) -> list[tuple[str, dict, Any]]:
        scratch, parts = Language(self.vocab, create_tokenizer=lambda nlp: None), []
        for name, block in blocks:
            settings = {key: value for key, value in block.items() if key != "factory"}
            if block["factory"] == "lexaff_encoder":
                settings["share_vectors"] = False
            parts.append((name, block, scratch.add_pipe(block["factory"], name, config=settings)))
        return parts

    @property
    def parts(self) -> list[tuple[str, dict, Any]]:
        """The name, config and object of each inner component. They load on first use."""
        with _loading:
            if not self._parts:
                folder = locate(self.model_name or self.vocab.lang)
                config = load_config(folder / "config.cfg", interpolate=True)
                names = [n for n in config["nlp"]["pipeline"] if n not in config["nlp"]["disabled"]]
                blocks = [(name, dict(config["components"][name])) for name in names]
                if not any(block["factory"] == "lexaff_parser" for _, block in blocks):
                    raise ValueError(f"The `model` of '{self.name}' has no 'lexaff_parser'.")
                parts = self._build([pair for pair in blocks if pair[1]["factory"] != "lexaff_ner"])
                for name, _, pipe in parts:
                    pipe.from_disk(folder / name, exclude=["vocab"])
                self._parts = parts
        return self._parts

    @property
    def labels(self) -> tuple[str, ...]:
        """The inner parser's labels."""
        parsers = (pipe for _, block, pipe in self._parts if block["factory"] == "lexaff_parser")
        return next((parser.labels for parser in parsers), ())

    def _copy(self, doc: Doc) -> Doc:
        """The words, with any boundaries that are not another parser's, and none in an entity."""
        orths, spaces, marks, iob = doc.to_array([ORTH, SPACY, SENT_START, ENT_IOB]).T
        copy = Doc(doc.vocab, words=orths.tolist(), spaces=(spaces > 0).tolist())
        marks = (
            np.zeros(len(doc), np.int64) if doc.has_annotation("DEP") else marks.astype(np.int64)
        )
        marks[(iob == INSIDE) & (marks == 0)] = -1
        marks[0] = 1
        return copy.from_array([SENT_START], marks.astype(np.uint64))

    def annotate(self, batch: Batch) -> None:
        """Parse copies of the Docs, and bring their sentences and trees back."""
        docs = [doc for doc in batch.release() if len(doc)]
        parsed: Iterable[Doc] = map(self._copy, docs)
        for _, _, pipe in self.parts:
            parsed = pipe.pipe(parsed, batch_size=max(len(docs), 1))
        copies = list(parsed)
        is_ud = all(universal(label) in RELATIONS for label in self.labels)
        for doc, copy in zip(docs, copies):
            own = doc.to_array(TAGS)
            # A host's tag keeps its own features, even if they are none.
            no_pos, no_tag, no_morph, no_lemma = (own == 0).T
            untagged = no_pos & no_tag & no_morph
            lacking = np.column_stack([no_pos, untagged, untagged, no_lemma])
            doc.from_array(TAGS, np.where(lacking, copy.to_array(TAGS), own))
            doc.from_array([HEAD, DEP], copy.to_array([HEAD, DEP]))
            drop_parse(doc)
            doc.user_data.update(copy.user_data)
            if is_ud and (chunks := conventions_for(doc.lang_).noun_chunks):
                doc.noun_chunks_iterator = chunks

    def get_state(self) -> dict[str, Any]:
        return {
            "parts": [[n, block, pipe.to_bytes(exclude=["vocab"])] for n, block, pipe in self.parts]
        }

    def set_state(self, state: dict[str, Any]) -> None:
        parts = self._build([(name, block) for name, block, _ in state["parts"]])
        for (_, _, pipe), (_, _, data) in zip(parts, state["parts"]):
            pipe.from_bytes(data, exclude=["vocab"])
        self._parts = parts
