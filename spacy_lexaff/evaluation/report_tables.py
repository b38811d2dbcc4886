"""A report's tables, as text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..display.text_table import Table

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
