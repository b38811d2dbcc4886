"""Training the corrector's weights, and finding the kinds of change that it makes well."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..evaluation.parsed_dev_set import ParsedDevSet
from ..grammar._analysis import Analysis
from ..grammar.frames import functions_of
from ..rerank import mira
from ..rerank.frame_statistics import FrameStatistics
from ..rerank.revision import RerankInput
from ..rerank.tree_features import Edit, edit_features, edits, weigh
from ..treebank.validity import universal

FOLDS = 4
# A kind of change is earned if it helps so many times as often as it harms, and so often in all.
MIN_RATIO, MIN_HELPED = 2, 5


class FrameChoice(NamedTuple):
    """A sentence's edits, each with its score, its features and the errors that it adds."""

    parsed: RerankInput
    edits: list[Edit]
    options: list[mira.Option]


def _own_counts(gold: Analysis) -> Counter:
    counts: Counter = Counter()
    for verb in gold.verbs():
        frame = gold.frame(verb)
        counts.update((gold.terms[verb].lemma, part) for part in (frame, "", *functions_of(frame)))
    return counts


def _added_errors(edit: Edit, now: Analysis, gold: Analysis) -> float:
    """Attachment errors and frame errors count alike."""

    def wrong(dep: int, head: int, label: str) -> bool:
        return head != gold.heads[dep] or universal(label) != universal(gold.labels[dep])

    arcs = sum(
        wrong(*arc) - wrong(arc[0], now.heads[arc[0]], now.labels[arc[0]]) for arc in edit.arcs
    )
    return arcs + sum(
        int(old == gold.frame(v)) - int(new == gold.frame(v)) for v, old, new in edit.frames
    )


def frame_choices(
    dev_set: ParsedDevSet, statistics: FrameStatistics, n_best: int, counted: bool = True
) -> list[FrameChoice]:
    """List each sentence's edits. If the sentences are `counted` in the treebank's frames, each is
    left out of those."""
    choices = []
    for parsed, gold in zip(dev_set.inputs, dev_set.golds):
        own = _own_counts(gold) if counted else Counter()
        found = edits(parsed, n_best)
        options = [
            (
                edit.score,
                edit_features(parsed, edit, statistics, own),
                _added_errors(edit, parsed.analysis, gold),
            )
            for edit in found
        ]
        choices.append(FrameChoice(parsed, found, options))
    return choices


def fit_frames(choices: Sequence[FrameChoice]) -> dict[str, float]:
    """Fit the corrector's weights."""
    return mira.train([choice.options for choice in choices])


def _unseen_bonuses(choices: Sequence[FrameChoice]) -> Iterator[tuple[FrameChoice, list[float]]]:
    """Score each sentence's edits with weights that were fitted without it."""
    for fold in range(FOLDS):
        weights = fit_frames([choice for i, choice in enumerate(choices) if i % FOLDS != fold])
        for choice in filter(lambda choice: choice.edits, choices[fold::FOLDS]):
            yield choice, [weigh(features, weights) for _, features, _ in choice.options]


def earned_changes(
    choices: Sequence[FrameChoice],
    scales: Sequence[float],
    is_supported: Callable[[RerankInput, Edit], bool],
) -> dict[float, list[str]]:
    """For each scale of the bonuses, name the kinds of change that help far more than they harm."""
    helped, harmed = Counter[tuple[float, str]](), Counter[tuple[float, str]]()
    for (parsed, found, options), bonuses in _unseen_bonuses(choices):
        for scale in scales:
            gains = [edit.score + scale * bonus for edit, bonus in zip(found, bonuses)]
            place = gains.index(max(gains))
            edit, errors = found[place], options[place][-1]
            if gains[place] > 0 and errors and is_supported(parsed, edit):
                (harmed if errors > 0 else helped)[scale, edit.kind(parsed.analysis)] += 1
    earned = [key for key, n in helped.items() if n >= max(MIN_HELPED, MIN_RATIO * harmed[key])]
    return {scale: sorted(kind for own, kind in earned if own == scale) for scale in scales}
