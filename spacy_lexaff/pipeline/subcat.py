"""`lexaff_subcat`: corrects the arguments of verbs by their subcategorization frames."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..lang import conventions_for
from ..lexicon.lexicon import RESOURCES, Lexicon
from ..rerank import frames
from ..rerank.assertions import asserted_frames
from ..rerank.explaining.frames import Wording, supporting_words
from ..rerank.explaining.reasons import LazyEvidence
from ..rerank.frame_statistics import FrameStatistics
from ..rerank.revision import INTEGRATIONS, Proposal, RerankInput, Revision, integrate
from ..rerank.tree_features import MAX_EARNED_LOSS, MAX_LOSS, Edit, TreeModel
from ..rerank.uniqueness import enforce_uniqueness
from ..trees.forest import check_k
from ..util.errors import one_of
from .lexical import LexicalPipe
from .order import Siblings

METHODS = (*frames.SELECTIONS, "learned", "none")


@dataclass(frozen=True)
class SubcatSettings:
    """docs/reference.md describes these."""

    method: str
    integration: str
    resources: str
    alphas: dict[str, float]
    threshold: int
    n_best: int
    smoothing: bool
    weight: float
    changes: list[str] | None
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


class Subcat(LexicalPipe):
    """`weights` are those of the learned method."""

    kind = "subcat"
    shape = {"weights?": {str: int | float}}

    def __init__(self, name: str, siblings: Siblings, settings: SubcatSettings) -> None:
        super().__init__(name, siblings, settings)
        self.weights: dict[str, float] | None = None
        self._model: TreeModel | None = None

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        verbs = lexicon.thesaurus.only(lexicon.scheme.frames["heads"])
        return replace(lexicon.without_pairs(), thesaurus=verbs)

    def set_lexicon(self, lexicon: Lexicon) -> None:
        super().set_lexicon(lexicon)
        self.statistics = FrameStatistics(self.lexicon.frames)

    def get_state(self) -> dict[str, Any]:
        return super().get_state() | {"weights": self.weights}

    def set_state(self, state: dict[str, Any]) -> None:
        super().set_state(state)
        self.weights = state["weights"]

    @property
    def _wording(self) -> Wording:
        return conventions_for(self.siblings.nlp.lang).frame_pattern

    def is_supported(self, parsed: RerankInput, edit: Edit) -> bool:
        """Tell whether some counts, which an explanation can cite, favour an edit."""
        changes = [(parsed.terms[verb].lemma, old, new) for verb, old, new in edit.frames]
        return bool(supporting_words(self.lexicon, self._wording, changes))

    def _may_make(self, parsed: RerankInput, edit: Edit) -> bool:
        if (kinds := self.settings.changes) is None:
            return True
        return edit.kind(parsed.analysis) in kinds and self.is_supported(parsed, edit)

    def _learned(self, parsed: RerankInput) -> Iterable[Proposal]:
        if self.weights is None:
            raise ValueError(
                f"'{self.name}' has no weights for the method 'learned'. Run the project's step "
                "`tune`, or use the method 'psi'."
            )
        model = self._model
        if model is None or (model.statistics, model.weights) != (self.statistics, self.weights):
            model = self._model = TreeModel(self.statistics, self.weights)
        scale = self.settings.weight
        within = MAX_LOSS if self.settings.changes is None else MAX_EARNED_LOSS
        for edit, _ in model.best_edits(parsed, self.settings.n_best, scale, within):
            if self._may_make(parsed, edit):
                reading = self.lexicon, self._wording, parsed.analysis
                yield Proposal(
                    edit.arcs, LazyEvidence(partial(model.explain, *reading, edit, scale))
                )

    def _proposals(self, parsed: RerankInput) -> Iterable[Proposal]:
        settings = self.settings
        if settings.method == "learned":
            return self._learned(parsed)
        if settings.method == "none":
            return ()
        known = frames.Frames(self.lexicon, settings.threshold, settings.smoothing, self._wording)
        rule = settings.resources, settings.method, settings.alphas
        return frames.propose(parsed, frames.frame_options(parsed, settings.n_best), known, *rule)

    def revise(self, inputs: Sequence[RerankInput]) -> list[Revision | None]:
        """Choose each verb's frame, and let no head keep two subjects or two objects."""
        integration = self.settings.integration
        revisions = [
            integrate(
                parsed,
                [*asserted_frames(parsed, self.lexicon, self._wording), *self._proposals(parsed)],
                integration,
            )
            for parsed in inputs
        ]
        return (
            list(map(enforce_uniqueness, inputs, revisions)) if self.settings.unique else revisions
        )
