"""What the reranker and the corrector share: a Lexicon, and revising a Doc's Forests."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from spacy.attrs import DEP, POS, TAG
from spacy.language import Language
from spacy.pipeline import Pipe

from ..annotations.keys import COLUMNS, SENTENCES
from ..annotations.state import ChartCache
from ..annotations.terms import COLUMNS as TERM_COLUMNS
from ..annotations.terms import analyse
from ..annotations.writing import LONG_DOC, drop_forests
from ..grammar.scheme import load_scheme
from ..lang.conventions import default_scheme
from ..lexicon.building import treebank_lexicon
from ..lexicon.lexicon import Lexicon
from ..models.batch import Batch
from ..rerank.revision import RerankInput, Revision
from .base import Component, GetExamples
from .order import ENCODERS, Siblings
from .revising import Revisable, revisable

GROUP = 400  # sentences of a long Doc that are revised at a time


def _docs_without(batch: Batch, *attrs: int) -> set[int]:
    """Give the numbers of the Docs that have tokens, and none of these attributes on any."""
    if np.count_nonzero(batch.column(attrs[0])) == batch.size:
        return set()
    parts = enumerate(batch.split(batch.rows(attrs)))
    return {owner for owner, rows in parts if len(rows) and not rows.any()}


class LexicalPipe(Component, Pipe):
    """Subclasses give `revise`, and say in `own_part` what they keep of a Lexicon."""

    def __init__(self, name: str, siblings: Siblings, settings: Any) -> None:
        self.name, self.siblings = name, siblings
        self.scorer = None
        self.settings = settings
        self._lexicon: Lexicon | None = None
        self.chart_cache = ChartCache()

    @property
    def lexicon(self) -> Lexicon:
        """The component's counts, which it must have been given."""
        if self._lexicon is None:
            raise ValueError(
                f"'{self.name}' has no lexicon. Source it from a pipeline that has one, or "
                "initialize it with `lexicon`."
            )
        return self._lexicon

    def set_lexicon(self, lexicon: Lexicon) -> None:
        """Keep the part of a lexicon that this component reads."""
        self._lexicon = self.own_part(lexicon)

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        """Give a lexicon without the tables that this component never reads."""
        raise NotImplementedError

    def revise(self, inputs: Sequence[RerankInput]) -> list[Revision | None]:
        """Give a revision for each sentence, or None where nothing changes."""
        raise NotImplementedError

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        lexicon: str | None = None,
        scheme: str | None = None,
    ) -> None:
        """Read a `lexicon` file or, without one, count the examples' trees under `scheme`."""
        if lexicon:
            self.set_lexicon(Lexicon.load(lexicon))
        else:
            rules = load_scheme(scheme) if scheme else default_scheme(nlp.lang if nlp else "xx")
            trees = (analyse(example.reference, rules) for example in get_examples())
            self.set_lexicon(treebank_lexicon(rules, trees))

    def get_state(self) -> dict[str, Any]:
        return {"lexicon": self._lexicon and self._lexicon.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        self._lexicon = None
        if state["lexicon"]:
            self.set_lexicon(Lexicon.from_dict(state["lexicon"]))

    def sentences(self, batch: Batch) -> Revisable:
        """Give the sentences to revise.

        Where the user has turned off this pipeline's parser or tagger, there are none.
        """
        batch.read(TERM_COLUMNS if batch.kept(SENTENCES) else [*COLUMNS, *TERM_COLUMNS])
        untagged = _docs_without(batch, POS, TAG)
        skipped = untagged | _docs_without(batch, DEP)
        if skipped and not self._has_own_input(batch):
            skipped = set()
        found = revisable(batch, self.lexicon.scheme, f"'{self.name}'", skipped)
        if untagged - skipped:
            raise ValueError(f"'{self.name}' needs parts of speech: put a tagger before it.")
        return found

    def _has_own_input(self, batch: Batch) -> bool:
        """Tell whether the Docs come from this pipeline, and it has networks of ours."""
        if batch.docs[0].vocab is not self.siblings.nlp.vocab:
            return False
        return any(map(self.siblings.first, (*ENCODERS, "lexaff_tagger", "lexaff_parser")))

    def _revise_in_groups(self, inputs: Sequence[RerankInput]) -> Iterator[Revision | None]:
        """`revise`, a group at a time, so that a long Doc's charts are not all held at once."""
        for start in range(0, len(inputs), GROUP):
            group = inputs[start : start + GROUP]
            for parsed, revision in zip(group, self.revise(group)):
                parsed.forest.release()
                if revision:
                    revision.forest.release()
                yield revision

    def annotate(self, batch: Batch) -> None:
        """Revise the trees, and record the corrections."""
        found = self.sentences(batch)
        revise = self.revise if batch.size <= LONG_DOC else self._revise_in_groups
        states = [sentence.state for sentence in found.sentences]
        for number, (state, revision) in enumerate(zip(states, revise(found.inputs))):
            state.scheme = found.scheme.source
            if revision:
                found.adopt(batch, number, self.name, revision)
            else:
                state.corrections += ((),)
        if not self.settings.keep_forest:
            drop_forests(batch, states)
        self.chart_cache.replace_batch(states)
