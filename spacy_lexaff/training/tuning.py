"""Choosing the lexical components' methods and thresholds on dev sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import permutations, product
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language

from ..evaluation.parsed_dev_set import ParsedDevSet
from ..lexicon.lexicon import RESOURCES, VALENCY, Lexicon
from ..pipeline.order import (
    LEXICAL,
    RERANKER,
    SUBCAT,
    add_in_order,
    remove_pipes,
)
from ..pipeline.reranker import BINNINGS, Reranker
from ..pipeline.subcat import Subcat
from ..rerank import rule
from ..rerank.features import FeatureGroup, optional_groups
from ..rerank.learned_model import LearnedModel
from ..rerank.revision import INTEGRATIONS, integrate
from ..treebank.sentence import Sentence
from .fitting import fit_binned, fit_learned
from .frame_fitting import MIN_RATIO, earned_changes, fit_frames, frame_choices
from .jackknife import held_out_parses

ALPHAS = (1.0, 1.25, 1.5, 2.0, 3.0, 5.0, 10.0, 30.0)
FRAME_ALPHAS = (2.5, 1.5, 1.0, 0.7, 0.4, 0.2)
WEIGHTS = (1.0, 0.7, 0.4)
MARGINS = (0.0, 0.15, 0.3, 0.45, 0.6, 0.8)  # in log odds
BINS = (4, 8)
# Dev sets are small, so a later attempt must gain this much to replace an earlier one.
MIN_GAIN = 0.02


class Attempt(NamedTuple):
    """Settings, any weights that go with them, and the dev sentences after them."""

    settings: Any
    model: Any
    dev_set: ParsedDevSet

    @property
    def optional_groups(self) -> list[FeatureGroup]:
        groups = self.model.groups if isinstance(self.model, LearnedModel) else []
        return [group for group, _ in groups if group.needs]

    @property
    def merit(self) -> float:
        """LAS, with a tenth of SAS, since there are about a tenth as many verbs as words."""
        cost = sum(group.cost for group in self.optional_groups)
        return self.dev_set.las + self.dev_set.sas / 10 - cost

    def summary(self) -> dict[str, Any]:
        names = [group.name for group in self.optional_groups]
        groups = {"groups": names} if self.settings.method in ("learned", "features") else {}
        return {**asdict(self.settings), **groups, "las": self.dev_set.las, "sas": self.dev_set.sas}


def best(attempts: Sequence[Attempt]) -> Attempt:
    """The best attempt; a later one must beat an earlier one by MIN_GAIN."""
    chosen = attempts[0]
    for attempt in attempts:
        if attempt.merit > chosen.merit + MIN_GAIN:
            chosen = attempt
    return chosen


def smoothing_choices(lexicon: Lexicon) -> list[bool]:
    return [False, True] if lexicon.thesaurus.sections else [False]


def rule_attempts(reranker: Reranker, dev: ParsedDevSet, **fixed: Any) -> Iterator[Attempt]:
    """Try the selection rule over α, subsets and smoothing, apart from the `fixed` settings."""
    scheme, base = reranker.lexicon.scheme, replace(reranker.settings, method="rule", **fixed)

    def values(name: str, choices: Sequence) -> Sequence:
        return [fixed[name]] if name in fixed else choices

    subsets = values("configurations", ["all", *scheme.data.get("subsets", {})])
    smoothings = values("smoothing", smoothing_choices(reranker.lexicon))
    for subset, smoothing in product(subsets, smoothings):
        found = rule.choose(
            dev.inputs, reranker.affinities, base.n_best, scheme.subset(subset), smoothing
        )
        for alpha, integration in product(
            values("alpha", ALPHAS), values("integration", INTEGRATIONS[:1])
        ):
            revisions = [
                integrate(
                    parsed,
                    rule.propose(choices, reranker.affinities, alpha, smoothing),
                    integration,
                )
                for parsed, choices in zip(dev.inputs, found)
            ]
            settings = replace(
                base,
                configurations=subset,
                smoothing=smoothing,
                alpha=alpha,
                integration=integration,
            )
            yield Attempt(settings, None, dev.after(revisions))


def apply_attempt(pipe: Any, attempt: Attempt) -> None:
    """Give a component an attempt's settings and weights."""
    pipe.settings = settings = attempt.settings
    if isinstance(pipe, Subcat):
        pipe.weights = pipe.weights if attempt.model is None else attempt.model
    elif settings.method == "learned":
        pipe.learned = attempt.model
    elif settings.method == "features":
        pipe.binned[settings.binning] = attempt.model


def revise_with(pipe: Any, attempt: Attempt, dev_set: ParsedDevSet) -> ParsedDevSet:
    """Give the sentences after a component with the attempt's settings and weights."""
    apply_attempt(pipe, attempt)
    return dev_set.after(pipe.revise(dev_set.inputs))


def _weighted(pipe: Any, dev: ParsedDevSet, model: Any, **changes: Any) -> Iterator[Attempt]:
    for weight in WEIGHTS if model is not None else ():
        attempt = Attempt(replace(pipe.settings, weight=weight, **changes), model, dev)
        yield attempt._replace(dev_set=revise_with(pipe, attempt, dev))


def binned_attempts(
    reranker: Reranker, dev: ParsedDevSet, train: ParsedDevSet, binning: str
) -> Iterator[Attempt]:
    for bins in BINS:
        model = fit_binned(train, reranker.affinities, bins, binning)
        yield from _weighted(reranker, dev, model, method="features", binning=binning, margin=None)


def learned_attempts(
    reranker: Reranker, dev: ParsedDevSet, train: ParsedDevSet, groups: Sequence[str]
) -> Iterator[Attempt]:
    """Fit a model, and give it the first margin at which it mends far more than it breaks."""
    model = fit_learned(train, reranker.affinities, groups)
    if reranker.voters:  # a vote needs no support from the counts
        yield from _weighted(reranker, dev, model, method="learned", margin=None)
        return
    for margin in MARGINS if model else ():
        settings = replace(reranker.settings, method="learned", weight=1.0, margin=margin)
        revised = revise_with(reranker, Attempt(settings, model, dev), dev)
        mended, broken = dev.changed_heads(revised)
        if mended >= MIN_RATIO * broken or margin == MARGINS[-1]:
            yield Attempt(settings, model, revised)
            return


def evidence_sets(lexicon: Lexicon) -> list[tuple[str, ...]]:
    """List the sets of optional feature groups to try, cheapest first."""
    extras = optional_groups(lexicon)
    return [tuple(extras[:count]) for count in range(len(extras) + 1)]


def frame_attempts(
    subcat: Subcat, dev: ParsedDevSet, orders: Sequence[str], **fixed: Any
) -> Iterator[Attempt]:
    """Try ψ, with each resource's α tuned alone, and φ, for these orders of resources."""
    subcat.settings = base = replace(subcat.settings, method="psi", **fixed)

    def attempt(**changes: Any) -> Attempt:
        subcat.settings = replace(base, **changes)
        return Attempt(subcat.settings, None, dev.after(subcat.revise(dev.inputs)))

    alphas = dict(base.alphas)
    for resource in sorted(set("".join(orders))):
        tried = [attempt(resources=resource, alphas=alphas | {resource: a}) for a in FRAME_ALPHAS]
        alphas = best(tried).settings.alphas
    for order, method in product(orders, ("psi", "phi")):
        yield attempt(resources=order, alphas=alphas, method=method)
        for threshold in (0, 5) if "A" in order and "threshold" not in fixed else ():
            yield attempt(resources=order, alphas=alphas, method=method, threshold=threshold)
    subcat.settings = base


def learned_frame_attempts(
    subcat: Subcat, dev: ParsedDevSet, train: ParsedDevSet, counted: bool = True
) -> Iterator[Attempt]:
    choices = frame_choices(train, subcat.statistics, subcat.settings.n_best, counted)
    weights = fit_frames(choices)
    for weight, changes in earned_changes(choices, WEIGHTS, subcat.is_supported).items():
        settings = replace(subcat.settings, method="learned", weight=weight, changes=changes)
        attempt = Attempt(settings, weights, dev)
        yield attempt._replace(dev_set=revise_with(subcat, attempt, dev))


def tune_reranker(
    reranker: Reranker, dev: ParsedDevSet, train: ParsedDevSet | None, binned: bool
) -> list[list[Attempt]]:
    """Try the reranker's methods on dev, and list the attempts of each."""
    methods = [list(rule_attempts(reranker, dev))]
    if train and binned:
        methods += [list(binned_attempts(reranker, dev, train, binning)) for binning in BINNINGS]
    if train:
        sets = evidence_sets(reranker.lexicon)
        methods.append(
            [a for groups in sets for a in learned_attempts(reranker, dev, train, groups)]
        )
    return [attempts for attempts in methods if attempts]


def tune_subcat(
    subcat: Subcat, dev: ParsedDevSet, train: ParsedDevSet | None, counted: bool
) -> list[list[Attempt]]:
    """The attempts of each method. The first only removes doubled subjects and objects.

    The rules are tried only without `train`. One of their many settings wins on dev by luck, and
    none of their changes is checked on other sentences.
    """
    off = Attempt(replace(subcat.settings, method="none"), None, dev)
    methods = [[off._replace(dev_set=revise_with(subcat, off, dev))]]
    if train:
        methods.append(list(learned_frame_attempts(subcat, dev, train, counted)))
    else:
        known = [name for name in RESOURCES if name in subcat.lexicon.frames.relation_ids]
        orders = ["".join(order) for size in (1, 2, 3) for order in permutations(known, size)]
        orders = [order for order in orders if VALENCY not in order[:-1]]
        methods.append(list(frame_attempts(subcat, dev, orders)))
    return [attempts for attempts in methods if attempts]


def install_best(
    nlp: Language, name: str, methods: list[list[Attempt]], config: dict[str, Any]
) -> Attempt:
    """Keep each method's best weights, and write the best settings of all into the config."""
    pipe, winners = nlp.get_pipe(name), [best(attempts) for attempts in methods]
    for attempt in winners:
        apply_attempt(pipe, attempt)
    # A learned method is preferred to a rule that does as well: it also improves the probabilities.
    chosen = best(sorted(winners, key=lambda attempt: attempt.settings.method != "learned"))
    state = pipe.get_state()
    fresh: Any = nlp.replace_pipe(name, name, config={**asdict(chosen.settings), **config})
    fresh.set_state(state)
    return chosen


def tune(
    nlp: Language,
    lexicon: Lexicon,
    dev: Sequence[Sentence],
    jackknife: Path | None = None,
    voters: dict[str, Any] | None = None,
    also: Sequence[Sentence] = (),
    binned: bool = False,
) -> dict[str, Any]:
    """Add both components to a parser's pipeline, tuned, and return every attempt's scores.

    The learned methods need `jackknife`, a folder of folds, or `also`: sentences that the parser
    never saw. Given both, the corrector learns from the folds alone. The feature-based method,
    which has not beaten the learned one, is fitted only with `binned`.
    """
    remove_pipes(nlp, LEXICAL)
    outside = {"voters": voters or {}}
    reranker = add_in_order(nlp, RERANKER, config=outside)
    subcat = add_in_order(nlp, SUBCAT)
    reranker.set_lexicon(lexicon)
    subcat.set_lexicon(lexicon)
    dev_set = ParsedDevSet.parse(nlp, dev, lexicon.scheme, reranker)
    train = held_out_parses(jackknife, lexicon.scheme, reranker) if jackknife else None
    unseen = ParsedDevSet.parse(nlp, also, lexicon.scheme, reranker) if also else None
    report: dict[str, Any] = {"parser": {"las": dev_set.las, "sas": dev_set.sas}}

    def choose(name: str, methods: list[list[Attempt]], config: dict[str, Any]) -> Attempt:
        chosen = install_best(nlp, name, methods, config)
        attempts = [attempt.summary() for method in methods for attempt in method]
        report[name] = {"chosen": chosen.summary(), "attempts": attempts}
        return chosen

    both = train + unseen if train and unseen else train or unseen
    first = choose(RERANKER, tune_reranker(reranker, dev_set, both, binned), outside)
    fitting = (own := train or unseen) and revise_with(reranker, first, own)
    choose(SUBCAT, tune_subcat(subcat, first.dev_set, fitting, train is not None), {})
    return report
