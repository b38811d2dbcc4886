"""The papers' comparisons: every method tuned on dev, then scored once on each test set."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from spacy.language import Language

from ...evaluation.parsed_dev_set import ParsedDevSet
from ...evaluation.significance import compare
from ...lexicon.lexicon import Lexicon
from ...pipeline.order import RERANKER, SUBCAT
from ...pipeline.reranker import BINNINGS
from ...rerank.revision import INTEGRATIONS
from ...training import tuning
from ...training.jackknife import held_out_parses
from ...training.tuning import Attempt, best, revise_with
from ...treebank.sentence import Sentence

PAPER_ORDERS = ("T", "A", "L", "AL", "TL", "TA", "TAL")
AFFINITY_N_BEST, FRAME_N_BEST, FRAME_THRESHOLD = 50, 100, 10  # the papers' settings
Steps = list[tuple[Any, Attempt]]  # components in order, each with its tuned settings


def _affinity_methods(
    reranker: Any, dev: ParsedDevSet, train: ParsedDevSet | None
) -> Iterator[tuple[str, Steps]]:
    subsets = reranker.lexicon.scheme.data.get("subsets", {})
    paper = {"n_best": AFFINITY_N_BEST, "configurations": "paper" if "paper" in subsets else "all"}
    for integration in reversed(INTEGRATIONS):
        found = tuning.rule_attempts(
            reranker, dev, integration=integration, smoothing=False, **paper
        )
        yield f"affinities, {integration}", [(reranker, best(list(found)))]
    for smoothing in tuning.smoothing_choices(reranker.lexicon):
        found = tuning.rule_attempts(reranker, dev, configurations="all", smoothing=smoothing)
        name = "affinities, all configurations, marginals" + (", smoothed" if smoothing else "")
        yield name, [(reranker, best(list(found)))]
    for binning in BINNINGS if train else ():
        if train and (attempts := list(tuning.binned_attempts(reranker, dev, train, binning))):
            yield f"affinities, feature-based, {binning}", [(reranker, best(attempts))]


def _frame_methods(subcat: Any, dev: ParsedDevSet) -> Iterator[tuple[str, Steps]]:
    known = set(subcat.lexicon.frames.relations)
    orders = [order for order in PAPER_ORDERS if set(order) <= known]
    start = subcat.settings
    fixed = {"n_best": FRAME_N_BEST, "threshold": FRAME_THRESHOLD, "unique": False}
    for attempt in list(tuning.frame_attempts(subcat, dev, orders, **fixed)):
        settings = attempt.settings
        for integration in reversed(INTEGRATIONS) if settings.method == "psi" else INTEGRATIONS[:1]:
            variant = attempt._replace(settings=replace(settings, integration=integration))
            variant = variant._replace(dev_set=revise_with(subcat, variant, dev))
            yield (
                f"frames {settings.resources}, {settings.method}, {integration}",
                [(subcat, variant)],
            )
    subcat.settings = start


def _learned_methods(
    reranker: Any,
    subcat: Any,
    dev: ParsedDevSet,
    train: ParsedDevSet,
    extra: ParsedDevSet,
    note: str,
) -> Iterator[tuple[str, Steps]]:
    tried = []
    for groups in tuning.evidence_sets(reranker.lexicon):
        if attempts := list(tuning.learned_attempts(reranker, dev, train + extra, groups)):
            tried.append(best(attempts))
            yield (
                f"learned reranker{''.join(f' + {g}' for g in groups)}{note}",
                [(reranker, tried[-1])],
            )
    if tried:
        first = best(tried)
        attempts = list(
            tuning.learned_frame_attempts(
                subcat, first.dev_set, revise_with(reranker, first, train)
            )
        )
        yield f"learned reranker and corrector{note}", [(reranker, first), (subcat, best(attempts))]


def _scores(name: str, before: ParsedDevSet, after: ParsedDevSet) -> dict[str, Any]:
    row: dict[str, Any] = {}
    for measure, table in (("las", "words"), ("sas", "frames")):
        found = compare(getattr(before, table), getattr(after, table))
        row |= {
            f"{name}_{measure}": getattr(after, measure),
            f"{name}_{measure}_errors_removed": found["error_reduction"],
            f"{name}_{measure}_p": found["p"],
        }
    return row


def reproduce(
    nlp: Language,
    lexicon: Lexicon,
    dev: Sequence[Sentence],
    tests: Mapping[str, Sequence[Sentence]],
    jackknife: Path | None,
    also: Sequence[Sentence] = (),
) -> Iterator[dict[str, Any]]:
    """A row for each method. The control has the learned methods with an empty lexicon.

    With `also`, the learned reranker is fitted a second time, with those sentences too.
    """
    scheme = lexicon.scheme
    tuned_on = ParsedDevSet.parse(nlp, dev, scheme)
    test_sets = {
        name: ParsedDevSet.parse(nlp, sentences, scheme) for name, sentences in tests.items()
    }
    train = held_out_parses(jackknife, scheme) if jackknife else None

    def components(source: Lexicon) -> list[Any]:
        pipes: list[Any] = [nlp.create_pipe(name) for name in (RERANKER, SUBCAT)]
        for pipe in pipes:
            pipe.set_lexicon(source)
        return pipes

    def methods() -> Iterator[tuple[str, Steps]]:
        yield "baseline", []
        yield from _affinity_methods(components(lexicon)[0], tuned_on, train)
        yield from _frame_methods(components(lexicon)[1], tuned_on)
        sources = {"": lexicon, ", control without counts": Lexicon(scheme)}
        extras = {"": (), ", also fitted on other trees": also} if also else {"": ()}
        for fitted, note in product(extras, sources):
            if train:
                pipes, extra = (
                    components(sources[note]),
                    ParsedDevSet.parse(nlp, extras[fitted], scheme),
                )
                yield from _learned_methods(
                    pipes[0], pipes[1], tuned_on, train, extra, fitted + note
                )

    for name, steps in methods():
        last = steps[-1][1].dev_set if steps else tuned_on
        row = {"method": name, "dev_las": last.las, "dev_sas": last.sas}
        for test, before in test_sets.items():
            after = before
            for pipe, attempt in steps:
                saved = pipe.settings
                after, pipe.settings = revise_with(pipe, attempt, after), saved
            row |= _scores(test, before, after)
        yield row
