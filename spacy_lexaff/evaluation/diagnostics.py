"""The papers' measures of a lexicon: what it covers, and what it could correct."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..grammar._analysis import Analysis
from ..lexicon.lexicon import HARVEST, RESOURCES, Lexicon
from ..rerank import rule
from ..rerank.affinities import Affinities
from .parsed_dev_set import ParsedDevSet, percent, universal

N_BEST = 50  # as in the 2012 paper
ORACLE_SIZES = (1, 2, 5, 10, 20, 50, 100)
HARVEST_THRESHOLDS = (0, 5, 10)
SCENARIOS = ("CC", "CE", "EC", "EE", "NA")
MIN_LISTED = 10  # configurations with fewer occurrences are pooled as "other"


def scenario(choice: rule.Choice, gold_head: int, alpha: float = np.inf) -> str:
    """The 2012 paper's table 7: C or E for the parser's governor, then for the one chosen."""
    own, lexical = choice.governors[0], choice.lexical
    chosen = lexical if lexical and own.support <= alpha * lexical.support else own
    if all(governor.head != gold_head for governor in choice.governors):
        return "NA"
    return "".join("C" if governor.head == gold_head else "E" for governor in (own, chosen))


def correction_rate(counts: Counter) -> float:
    return percent(counts["EC"] - counts["CE"], counts["EE"] + counts["EC"] + counts["NA"])


def configuration_rows(
    dev_set: ParsedDevSet, lexicon: Lexicon, alpha: float, smoothing: bool = False
) -> list[dict[str, Any]]:
    """Coverage of gold pairs, scenarios, and correction rates without and with the rule's α."""
    affinities = Affinities(lexicon)
    gold = list({found[:3]: found for g in dev_set.golds for _, found in g.occurrences()}.values())
    sizes = Counter(found.configuration for found in gold)
    paper = lexicon.scheme.data.get("subsets", {}).get("paper", [])
    listed = [
        *paper,
        *(n for n, size in sizes.most_common() if size >= MIN_LISTED and n not in paper),
    ]
    counts: dict[str, Counter] = defaultdict(Counter)
    guarded: dict[str, Counter] = defaultdict(Counter)

    def lines(name: str) -> list[str]:
        return [name if name in listed else "other", "all"] + (
            ["paper's nine"] if name in paper else []
        )

    for found, score in zip(gold, affinities.scores(gold, smoothing).tolist()):
        for line in lines(found.configuration):
            counts[line].update(pairs=1, known=int(score > 0))
    for choices, tree in zip(
        rule.choose(dev_set.inputs, affinities, N_BEST, None, smoothing), dev_set.golds
    ):
        for choice in choices:
            for line in lines(choice.governors[0].occurrence.configuration):
                counts[line][scenario(choice, tree.heads[choice.dep])] += 1
                guarded[line][scenario(choice, tree.heads[choice.dep], alpha)] += 1
    return [
        {
            "configuration": name,
            "pairs": counts[name]["pairs"],
            "coverage": percent(counts[name]["known"], counts[name]["pairs"]),
            **{key: counts[name][key] for key in SCENARIOS},
            "correction_rate": correction_rate(counts[name]),
            "with_alpha": correction_rate(guarded[name]),
        }
        for name in [*listed, "other", "paper's nine", "all"]
        if name in counts
    ]


def resource_rows(golds: Sequence[Analysis], lexicon: Lexicon) -> list[dict[str, Any]]:
    """The size and coverage of each frame resource (2013, tables 3 and 5)."""
    seen = Counter((g.terms[verb].lemma, g.frame(verb)) for g in golds for verb in g.verbs())
    verbs = Counter(verb for verb, _ in seen.elements())
    entries = [
        (r, verb, frame, n) for r, verb, frame, n in lexicon.frames.rows() if verb and "(" in frame
    ]
    rows = []
    for resource in (name for name in RESOURCES if name in lexicon.frames.relation_ids):
        for threshold in HARVEST_THRESHOLDS if resource == HARVEST else (0,):
            pairs = {
                (v, f) for name, v, f, count in entries if name == resource and count > threshold
            }
            known = {verb for verb, _ in pairs}
            row = {
                "resource": f"{resource}{threshold}" if resource == HARVEST else resource,
                "verbs": len(known),
                "frames": len({frame for _, frame in pairs}),
                "frames_per_verb": len(pairs) / max(len(known), 1),
            }
            for name, wanted, held in (("lexical", verbs, known), ("syntactic", seen, pairs)):
                found = [count for key, count in wanted.items() if key in held]
                row[f"{name}_types"] = percent(len(found), len(wanted))
                row[f"{name}_occurrences"] = percent(sum(found), wanted.total())
            rows.append(row)
    return rows


def oracle_rows(dev_set: ParsedDevSet) -> list[dict[str, Any]]:
    """The best scores within the n best: choosing a whole tree, or a frame for each verb.

    The last two columns are the share of frame errors that each could mend (2013, table 7).
    """
    totals = np.zeros((len(ORACLE_SIZES), 3))
    for parsed, gold in zip(dev_set.inputs, dev_set.golds):
        arcs = list(zip(gold.heads, map(universal, gold.labels)))
        frames = {verb: gold.frame(verb) for verb in gold.verbs()}
        words, verbs = [], []
        for heads, labels, *_ in parsed.forest.kbest(ORACLE_SIZES[-1]):
            words.append(sum(a == b for a, b in zip(arcs, zip(heads, map(universal, labels)))))
            analysis = Analysis(parsed.scheme, parsed.terms, heads, labels)
            verbs.append([analysis.frame(verb) == frame for verb, frame in frames.items()])
        right = np.array(verbs, dtype=bool)
        totals += [
            (max(words[:n]), right[:n].sum(axis=1).max(), right[:n].any(axis=0).sum())
            for n in ORACLE_SIZES
        ]
    n_words, n_verbs, first = dev_set.words[:, 1].sum(), dev_set.frames[:, 1].sum(), totals[0, 1]
    return [
        {
            "n": n,
            "las": percent(words_right, n_words),
            "sas_reranking": percent(reranked, n_verbs),
            "sas_recombining": percent(recombined, n_verbs),
            "mended_reranking": percent(reranked - first, n_verbs - first),
            "mended_recombining": percent(recombined - first, n_verbs - first),
        }
        for n, (words_right, reranked, recombined) in zip(ORACLE_SIZES, totals)
    ]
