"""`lexaff_subcat`: corrects the arguments of verbs by their subcategorization frames."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..lexicon.lexicon import HARVEST, RESOURCES, TREEBANK, Lexicon
from ..rerank import frames
from ..rerank.case import INTEGRATIONS, Case, Proposal, Revision, enforce_uniqueness, integrate
from ..rerank.tree_features import Edit, FrameStatistics, best_edits, edits, gain
from ..trees.forest import check_k
from .base import one_of
from .lexical import Lexical

METHODS = (*frames.SELECTIONS, "learned", "none")


@dataclass(frozen=True)
class SubcatSettings:
    """docs/components.md describes these."""

    method: str
    integration: str
    resources: str
    alphas: dict[str, float]
    threshold: int
    n_best: int
    smoothing: bool
    weight: float
    unique: bool
    keep_forest: bool

    def __post_init__(self) -> None:
        one_of("method", self.method, METHODS)
        one_of("integration", self.integration, INTEGRATIONS)
        check_k(self.n_best)
        for resource in self.resources:
            one_of("resources", resource, RESOURCES)
            if resource not in self.alphas:
                raise ValueError(f"`alphas` has no value for the resource {resource}.")


class Subcat(Lexical):
    """`weights` are those of the learned method."""

    kind = "subcat"

    def __init__(self, name: str, settings: SubcatSettings) -> None:
        super().__init__(name, settings)
        self.weights: dict[str, float] | None = None

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        verbs = lexicon.thesaurus.only(lexicon.scheme.frames["heads"])
        return Lexicon(lexicon.scheme, frames=lexicon.frames, thesaurus=verbs, words=lexicon.words)

    def set_lexicon(self, lexicon: Lexicon) -> None:
        super().set_lexicon(lexicon)
        self.statistics = FrameStatistics(self.lexicon.frames)

    def get_state(self) -> dict[str, Any]:
        return super().get_state() | {"weights": self.weights}

    def set_state(self, state: dict[str, Any]) -> None:
        super().set_state(state)
        self.weights = state["weights"]

    def options(self, case: Case) -> Any:
        """What the n best offer the method. It is the costly part, and tuning reuses it."""
        if self.settings.method == "learned":
            return edits(case, self.statistics, self.settings.n_best)
        return frames.readings(case, self.settings.n_best) if self.settings.method != "none" else {}

    def _learned(self, case: Case, found: Sequence[Edit]) -> Iterable[Proposal]:
        if self.weights is None:
            raise ValueError(
                f"'{self.name}' has no weights for the method 'learned'. Run the workflow's tune "
                "step, or use the method 'psi'."
            )
        resource = HARVEST if HARVEST in self.lexicon.frames.relation_ids else TREEBANK
        explain = frames.Frames(self.lexicon, 0, False).explain
        for edit in best_edits(found, self.weights, self.settings.weight) if found else ():
            reasons = [
                explain(resource, case.terms[v].lemma, *change) for v, *change in edit.frames
            ]
            bonus = gain(edit, self.weights, self.settings.weight) - edit.score
            text = " ".join(reason["text"] for reason in reasons)
            yield Proposal(edit.arcs, reasons[0] | {"text": text, "bonus": round(bonus, 3)})

    def decide(self, case: Case, options: Any) -> Revision | None:
        settings = self.settings
        if settings.method == "learned":
            proposals = self._learned(case, options)
        else:
            known = frames.Frames(self.lexicon, settings.threshold, settings.smoothing)
            rule = settings.resources, settings.method, settings.alphas
            proposals = frames.propose(case, options, known, *rule)
        revision = integrate(case, list(proposals), settings.integration)
        return enforce_uniqueness(case, revision) if settings.unique else revision

    def revise(self, cases: Sequence[Case]) -> list[Revision | None]:
        return [self.decide(case, self.options(case)) for case in cases]
