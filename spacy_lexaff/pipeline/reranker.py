"""`lexaff_reranker`: corrects attachments by how well words go together."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..annotations.lookup import ParsedSentence
from ..lexicon.counts import Counts
from ..lexicon.lexicon import Lexicon
from ..models.batch import Batch
from ..rerank import rule, version1
from ..rerank.affinities import Affinities
from ..rerank.assertions import AssertedPairs
from ..rerank.binned_model import BinnedModel
from ..rerank.learned_model import LearnedModel
from ..rerank.rescoring import BonusModel, rescore
from ..rerank.revision import INTEGRATIONS, RerankInput, Revision, integrate
from ..trees.forest import check_k
from ..util.caching import Memo
from ..util.errors import one_of
from .lexical import LexicalPipe
from .order import Siblings
from .revising import Revisable

METHODS = ("rule", "features", "learned")
BINNINGS = ("equal-width", "equal-frequency")


@dataclass(frozen=True)
class RerankerSettings:
    """docs/reference.md describes these."""

    method: str
    integration: str
    alpha: float
    n_best: int | None
    configurations: str
    smoothing: bool
    binning: str
    weight: float
    margin: float | None
    keep_forest: bool

    def __post_init__(self) -> None:
        one_of("method", self.method, METHODS)
        one_of("integration", self.integration, INTEGRATIONS)
        one_of("binning", self.binning, BINNINGS)
        if self.n_best is not None:
            check_k(self.n_best)
        if self.alpha < 0 or self.weight < 0 or (self.margin or 0) < 0:
            raise ValueError("`alpha`, `weight` and `margin` cannot be negative.")


def _votes_in(sentence: ParsedSentence, ballot: dict[int, list]) -> dict[int, tuple]:
    """Keep the votes that stay within a sentence, and count their places in its words."""
    place = {token: i for i, token in enumerate(sentence.words.tolist())}
    return {
        i: (place[ballot[token][0]], ballot[token][1])
        for token, i in place.items()
        if token in ballot and ballot[token][0] in place
    }


class Reranker(LexicalPipe):
    """`learned` and `binned` hold the trained weights, the second for each kind of binning."""

    kind = "reranker"
    shape = {
        "learned?": {
            "widths": {str: int},
            "labels": [str],
            "weights": dict.fromkeys(["linear", "inner", "bias", "outer"], np.ndarray),
        },
        "binned": {str: {"edges": {str: [int | float]}, "weights": {"linear": np.ndarray}}},
    }

    def __init__(
        self, name: str, siblings: Siblings, settings: RerankerSettings, voters: Sequence[Callable]
    ) -> None:
        super().__init__(name, siblings, settings)
        self.voters = list(voters)
        self.learned: LearnedModel | None = None
        self.binned: dict[str, BinnedModel] = {}

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        return replace(lexicon, frames=Counts.from_rows())

    def set_lexicon(self, lexicon: Lexicon) -> None:
        super().set_lexicon(lexicon)
        self.affinities = Affinities(self.lexicon)
        self.assertions = AssertedPairs(self.lexicon)

    def get_state(self) -> dict[str, Any]:
        binned = {binning: asdict(model) for binning, model in self.binned.items()}
        return super().get_state() | {
            "learned": self.learned and asdict(self.learned),
            "binned": binned,
        }

    def upgrade(self, state: dict[str, Any], version: int) -> dict[str, Any]:
        """Convert a state of an earlier version."""
        return version1.upgrade(state) if version == 1 else state

    def set_state(self, state: dict[str, Any]) -> None:
        super().set_state(state)
        self.learned = LearnedModel(**state["learned"]) if state["learned"] else None
        self.binned = {name: BinnedModel(**fields) for name, fields in state["binned"].items()}

    def _ballots(self, doc: Doc) -> list[dict[int, list]]:
        """Give each voter's head and label for the tokens on which it has an opinion."""
        return [{dep: arc for dep, *arc in voter(doc)} for voter in self.voters]

    def sentences(self, batch: Batch) -> Revisable:
        """Add any voters' arcs to the sentences' inputs."""
        found = super().sentences(batch)
        if self.voters:
            ballots = Memo(lambda owner: self._ballots(batch.write(owner)))
            for owner, sentence, parsed in zip(found.owners, found.sentences, found.inputs):
                parsed.votes = [_votes_in(sentence, arcs) for arcs in ballots[owner]]
        return found

    def _model(self) -> BonusModel:
        settings = self.settings
        if settings.method == "features":
            if settings.binning in self.binned:
                return self.binned[settings.binning]
            cause = f"{settings.binning} bins. Run the step `tune` of projects/papers"
        elif self.learned and self.learned.voters == len(self.voters):
            return self.learned
        else:
            cause = f"{len(self.voters)} voters. Run the project's step `tune`"
        raise ValueError(
            f"'{self.name}' has no weights for the method '{settings.method}' with {cause}, or use "
            "'rule'."
        )

    def revise(self, inputs: Sequence[RerankInput]) -> list[Revision | None]:
        """Apply the user's own pairs, and then the chosen method."""
        if not self.assertions.governors:
            return self._by_method(inputs)
        asserted = [self.assertions.revise(parsed) for parsed in inputs]
        found = self._by_method([parsed.after(own) for parsed, own in zip(inputs, asserted)])
        return [
            Revision(new.forest, own.evidence | new.evidence) if own and new else new or own
            for own, new in zip(asserted, found)
        ]

    def _by_method(self, inputs: Sequence[RerankInput]) -> list[Revision | None]:
        settings, affinities = self.settings, self.affinities
        if settings.method == "rule":
            subset = self.lexicon.scheme.subset(settings.configurations)
            found = rule.choose(inputs, affinities, settings.n_best, subset, settings.smoothing)
            return [
                integrate(
                    parsed,
                    rule.propose(choices, affinities, settings.alpha, settings.smoothing),
                    settings.integration,
                )
                for parsed, choices in zip(inputs, found)
            ]
        model = self._model()
        if not settings.weight:
            return [None] * len(inputs)
        return rescore(inputs, model, affinities, settings.weight, settings.margin)
