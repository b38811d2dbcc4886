"""A report's tables, as text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..display.text_table import Table

NAMES = {key: key.upper() for key in ("las", "uas", "sas", "upos")} | {
    key: key.capitalize() for key in ("lemmas", "words", "sentences")
}
TERMS = {
    "LAS": "words with the right head and label, subtypes aside",
    "UAS": "words with the right head",
    "SAS": "verbs with exactly the right arguments",
    "UPOS": "words with the right part of speech",
    "Lemmas": "words with the right lemma",
    "Words": "words that were cut out rightly (F1)",
    "Sentences": "sentences with the right start and end (F1)",
    "Non-projective": "an arc that crosses another",
    "Gain": "the change that a component makes; p is the chance of one so large by luck",
    "Configuration": "a kind of pair of words, such as a verb and its object",
    "Coverage": "the share of the gold pairs or frames that the lexicon has",
    "CC, CE, EC, EE": "the parser's governor, then the lexicon's, is correct (C) or an error (E)",
    "NA": "the right governor is not among the candidates",
    "Correction rate": "errors that the lexicon would mend, less those it would make, over all",
    "τ": "how ambiguous an arc of the raw text could be, and still be counted",
    "T, A, L": "frames from the treebank, from raw text (A5: seen over 5 times) and a dictionary",
    "Oracle": "the score of the best choice among the n best trees, or of their parts recombined",
    "Calibration": "how well head_prob matches the share of heads that are right",
}
SHOWN_ERRORS = 15
MAIN_SCORES = ("after", "uas", "las", "sas", "uas_no_punct", "las_no_punct", "las_subtypes")


def _across_taus(rows: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    merged: dict[str, dict[str, Any]] = {}
    for row in rows:
        line = merged.setdefault(row["configuration"], {"configuration": row["configuration"]})
        line[f"τ = {row['tau']:g}"] = f"{row['coverage']:.0f} / {row['correction_rate']:.0f}"
    return list(merged.values())


def report_tables(report: Mapping[str, Any]) -> Iterator[Table]:
    """The tables that the report has data for. Figures are in percent."""
    stages, calibration = report["stages"], report.get("calibration", {})
    bins = [
        {"words": row["words"], **{key: 100 * row[key] for key in ("confidence", "accuracy")}}
        for row in calibration.get("bins", [])
    ]
    others = {key: value for key, value in stages[-1].items() if key not in MAIN_SCORES}
    tables = [
        Table(f"Scores from {report['input']}", [{k: s[k] for k in MAIN_SCORES} for s in stages]),
        Table("Tags, words and non-projective arcs", [others]),
        Table("Gains, with 95% intervals and a paired randomization test", report["gains"]),
        Table(
            "Prepositional phrases, before and after the lexical components",
            [report[key] for key in report if key == "prepositional_phrases"],
        ),
        Table("Genres", report["genres"]),
        Table("Commonest errors, by governor and dependent", report["errors"][:SHOWN_ERRORS]),
        Table(
            "Configurations: coverage, scenarios, correction rate", report.get("configurations", [])
        ),
        Table("The same with thesaurus smoothing", report.get("smoothed", [])[-2:]),
        Table("Coverage / correction rate by τ", _across_taus(report.get("taus", []))),
        Table("Frame resources: size and coverage", report.get("resources", [])),
        Table("Oracle scores in the n best", report.get("oracle", [])),
        Table(
            "Share of the LAS errors that lie in the 10% least sure arcs",
            [{"errors": calibration[k]} for k in calibration if k == "errors_in_least_sure"],
        ),
        Table(f"Calibration of head_prob: expected error {calibration.get('error', 0):.2f}", bins),
    ]
    return (table for table in tables if table.rows)


def summary(report: Mapping[str, Any]) -> str:
    """Give the main scores in a few lines, each with what it counts."""
    keys = ["las", "uas", "sas", "upos", "lemmas"]
    keys += ["words", "sentences"] if report["input"] == "raw text" else []
    lines = [f"Scores from {report['input']}, in percent:"]
    lines += [f"  {NAMES[key]:10}{report[key]:6.2f}  {TERMS[NAMES[key]]}" for key in keys]
    if len(stages := report["stages"]) > 1:
        lines.append(f"The parser alone has a LAS of {stages[0]['las']:.2f}.")
    if phrases := report.get("prepositional_phrases"):
        lines.append(
            f"It attaches {phrases['wrong_before']} of {phrases['phrases']} prepositional phrases "
            f"wrongly, and the lexical components mend {phrases['mended']:.1f}% of those, net."
        )
    return "\n".join(lines)
