"""Frame selection and sub-parse recombining (Mirroshandel, Nasr and Sagot, 2013, section 4)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..grammar._analysis import Analysis
from ..lexicon.lexicon import HARVEST, VALENCY, Lexicon
from .explaining.frames import Wording, rule_evidence
from .revision import Evidence, Proposal, RerankInput

SELECTIONS = ("phi", "psi")


class FrameOption(NamedTuple):
    """One of a verb's frames in the n best: how many trees have it, and the first that does."""

    frame: str
    trees: int
    analysis: Analysis


def frame_options(parsed: RerankInput, n_best: int) -> dict[int, list[FrameOption]]:
    """Each verb's frames, in the order of the trees."""
    if n_best in parsed.frame_options:
        return parsed.frame_options[n_best]
    found: dict[int, dict[str, FrameOption]] = {verb: {} for verb in parsed.analysis.verbs()}
    for tree in parsed.forest.kbest(n_best) if found else ():
        analysis = Analysis(parsed.scheme, parsed.terms, tree.heads, tree.labels)
        for verb, frames in found.items():
            frame = analysis.frame(verb)
            _, trees, first = frames.get(frame) or (frame, 0, analysis)
            frames[frame] = FrameOption(frame, trees + 1, first)
    parsed.frame_options[n_best] = {verb: list(frames.values()) for verb, frames in found.items()}
    return parsed.frame_options[n_best]


class Frames:
    """The count of a verb's frame in each resource. Harvested ones need over `threshold`."""

    def __init__(self, lexicon: Lexicon, threshold: int, smoothing: bool, wording: Wording) -> None:
        self.lexicon, self.wording = lexicon, wording
        self.threshold = threshold
        self.smoothing = smoothing

    def own(self, resource: str, verb: str, frame: str) -> int:
        count = self.lexicon.frames.get(resource, verb, frame)
        return 0 if resource == HARVEST and count <= self.threshold else count

    def lenders(self, resource: str, verb: str, frame: str) -> list[tuple[str, float]]:
        """The neighbours that have the frame, each with its weighted count."""
        if not self.smoothing or resource == VALENCY:
            return []
        similar = self.lexicon.thesaurus.similar(self.lexicon.scheme.frames["heads"], verb)
        return [(word, p * n) for word, p in similar if (n := self.own(resource, word, frame))]

    def count(self, resource: str, verb: str, frame: str) -> float:
        return self.own(resource, verb, frame) or sum(
            count for _, count in self.lenders(resource, verb, frame)
        )

    def explain(self, resource: str, verb: str, old: str, new: str) -> Evidence:
        lenders = [] if self.own(resource, verb, new) else self.lenders(resource, verb, new)
        return rule_evidence(
            self.lexicon, self.wording, resource, (verb, old, new), [w for w, _ in lenders]
        )


def select(
    verb: str,
    options: Sequence[FrameOption],
    frames: Frames,
    order: str,
    selection: str,
    alphas: Mapping[str, float],
) -> tuple[FrameOption, str] | None:
    """A frame other than the parser's, and the first resource in `order` that knows any option.

    φ takes the first frame that the resource has. ψ takes its most frequent, if that is in more
    than α times as many trees as the parser's frame.
    """
    for resource in order:
        counts = [frames.count(resource, verb, option.frame) for option in options]
        if any(counts):
            wanted = max(counts) if selection == "psi" else next(filter(None, counts))
            chosen = options[counts.index(wanted)]
            if selection == "psi" and chosen.trees <= alphas[resource] * options[0].trees:
                return None
            return None if chosen is options[0] else (chosen, resource)
    return None


def propose(
    parsed: RerankInput,
    found: Mapping[int, Sequence[FrameOption]],
    frames: Frames,
    order: str,
    selection: str,
    alphas: Mapping[str, float],
) -> Iterator[Proposal]:
    """Propose, for each verb that changes frame, the arcs of its old and new arguments."""
    for verb, options in found.items():
        lemma = parsed.terms[verb].lemma
        if len(options) > 1 and (pick := select(lemma, options, frames, order, selection, alphas)):
            (frame, _, donor), resource = pick
            words = sorted({*parsed.analysis.arguments(verb), *donor.arguments(verb)})
            arcs = [(dep, donor.heads[dep], donor.labels[dep]) for dep in words]
            yield Proposal(arcs, frames.explain(resource, lemma, options[0].frame, frame))
