"""`lexaff_subcat`: corrects the arguments of verbs by their subcategorization frames."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..lang import conventions_for
from ..lexicon.lexicon import RESOURCES, USER, Lexicon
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

    def _tree_model(self) -> TreeModel:
        if self.weights is None:
            raise ValueError(
                f"'{self.name}' has no weights for the method 'learned'. Run the project's step "
                "`tune`, or use the method 'psi'."
            )
        model = self._model
        if model is None or (model.statistics, model.weights) != (self.statistics, self.weights):
            model = self._model = TreeModel(self.statistics, self.weights)
        return model

    def _learned(self, model: TreeModel, parsed: RerankInput) -> list[Proposal]:
        settings, proposals = self.settings, []
        within = MAX_LOSS if settings.changes is None else MAX_EARNED_LOSS
        for edit, _ in model.best_edits(parsed, settings.n_best, settings.weight, within):
            if self._may_make(parsed, edit):
                reading = self.lexicon, self._wording, parsed.analysis
                evidence = LazyEvidence(partial(model.explain, *reading, edit, settings.weight))
                proposals.append(Proposal(edit.arcs, evidence))
        return proposals

    def _by_rule(self, parsed: RerankInput) -> list[Proposal]:
        settings = self.settings
        known = frames.Frames(self.lexicon, settings.threshold, settings.smoothing, self._wording)
        options = frames.frame_options(parsed, settings.n_best)
        rule = settings.resources, settings.method, settings.alphas
        return list(frames.propose(parsed, options, known, *rule))

    def _proposals(self, inputs: Sequence[RerankInput]) -> list[list[Proposal]]:
        """List each sentence's proposals: those of the user's own frames, then the method's."""
        found: list[list[Proposal]] = [[] for _ in inputs]
        if self.settings.method == "learned":
            found = list(map(partial(self._learned, self._tree_model()), inputs))
        elif self.settings.method != "none":
            found = list(map(self._by_rule, inputs))
        if USER in self.lexicon.frames.relation_ids:
            for parsed, proposals in zip(inputs, found):
                proposals[:0] = asserted_frames(parsed, self.lexicon, self._wording)
        return found

    def revise(self, inputs: Sequence[RerankInput]) -> list[Revision | None]:
        """Choose each verb's frame, and let no head keep two subjects or two objects."""
        revisions = [
            integrate(parsed, proposals, self.settings.integration)
            for parsed, proposals in zip(inputs, self._proposals(inputs))
        ]
        if self.settings.unique:
            return list(map(enforce_uniqueness, inputs, revisions))
        return revisions
