"""`lexaff_reranker`: corrects attachments by how well words go together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..lexicon.counts import Counts
from ..lexicon.lexicon import Lexicon
from ..rerank import rule
from ..rerank.affinities import Affinities
from ..rerank.arc_features import find_candidates
from ..rerank.arc_model import ArcModel, rescore
from ..rerank.assertions import AssertedPairs
from ..rerank.revision import INTEGRATIONS, Case, Revision, integrate
from ..trees.forest import check_k
from .base import one_of
from .lexical import Lexical
from .sentences.finding import Sentence

METHODS = ("rule", "features", "learned")
BINNINGS = ("equal-width", "equal-frequency")


@dataclass(frozen=True)
class RerankerSettings:
    """docs/components.md describes these."""

    method: str
    integration: str
    alpha: float
    n_best: int | None
    configurations: str
    smoothing: bool
    binning: str
    weight: float
    keep_forest: bool

    def __post_init__(self) -> None:
        one_of("method", self.method, METHODS)
        one_of("integration", self.integration, INTEGRATIONS)
        one_of("binning", self.binning, BINNINGS)
        if self.n_best is not None:
            check_k(self.n_best)
        if self.alpha < 0 or self.weight < 0:
            raise ValueError("`alpha` and `weight` cannot be negative.")


class Reranker(Lexical):
    """`models` has trained weights under "learned" and under each kind of binning."""

    kind = "reranker"
    shape = {
        "models": {
            str: {
                "groups": [str],
                "labels": [str],
                "voters": int,
                "edges?": {str: [int | float]},
                "weights": dict.fromkeys(["linear", "inner", "bias", "outer"], np.ndarray),
            }
        }
    }

    def __init__(self, name: str, settings: RerankerSettings, voters: Sequence[Callable]) -> None:
        super().__init__(name, settings)
        self.voters = list(voters)
        self.models: dict[str, ArcModel] = {}

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        return replace(lexicon, frames=Counts.from_rows())

    def set_lexicon(self, lexicon: Lexicon) -> None:
        super().set_lexicon(lexicon)
        self.affinities = Affinities(self.lexicon)
        self.assertions = AssertedPairs(self.lexicon)

    def get_state(self) -> dict[str, Any]:
        return super().get_state() | {"models": {k: vars(m) for k, m in self.models.items()}}

    def set_state(self, state: dict[str, Any]) -> None:
        super().set_state(state)
        self.models = {name: ArcModel(**fields) for name, fields in state["models"].items()}

    def cases(self, doc: Doc) -> list[tuple[Sentence, Case]]:
        pairs = super().cases(doc)
        if self.voters and pairs:
            ballots = [{dep: arc for dep, *arc in voter(doc)} for voter in self.voters]
            for sentence, case in pairs:
                place = {token: i for i, token in enumerate(sentence.words.tolist())}
                case.votes = [
                    {
                        i: (place[votes[token][0]], votes[token][1])
                        for token, i in place.items()
                        if token in votes and votes[token][0] in place
                    }
                    for votes in ballots
                ]
        return pairs

    def _model(self) -> ArcModel:
        settings = self.settings
        model = self.models.get("learned" if settings.method == "learned" else settings.binning)
        if model is None or model.edges is None and model.voters != len(self.voters):
            raise ValueError(
                f"'{self.name}' has no weights for the method '{settings.method}' with "
                f"{len(self.voters)} voters. Run the workflow's tune step, or use 'rule'."
            )
        return model

    def revise(self, cases: Sequence[Case]) -> list[Revision | None]:
        if not self.assertions.governors:
            return self._by_method(cases)
        asserted = [self.assertions.revise(case) for case in cases]
        found = self._by_method([case.after(own) for case, own in zip(cases, asserted)])
        return [
            Revision(new.forest, own.evidence | new.evidence) if own and new else new or own
            for own, new in zip(asserted, found)
        ]

    def _by_method(self, cases: Sequence[Case]) -> list[Revision | None]:
        settings, affinities = self.settings, self.affinities
        if settings.method == "rule":
            subset = self.lexicon.scheme.subset(settings.configurations)
            found = rule.choose(cases, affinities, settings.n_best, subset, settings.smoothing)
            return [
                integrate(
                    case,
                    rule.propose(choices, affinities, settings.alpha, settings.smoothing),
                    settings.integration,
                )
                for case, choices in zip(cases, found)
            ]
        model = self._model()
        if not settings.weight or not (rows := find_candidates(cases)):
            return [None] * len(cases)
        return rescore(cases, rows, model, affinities, settings.weight)
