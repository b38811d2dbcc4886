"""A report as one HTML page, with its plots."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..display.chart import chart
from ..display.html import fill
from .report_tables import TERMS, report_tables

ORACLES = {"las": "LAS", "sas_recombining": "SAS, recombining", "sas_reranking": "SAS, reranking"}


def _plots(report: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Give the caption and the chart of each plot that the report has the figures for."""
    errors = report["errors"][:100]
    if errors:
        shares = [(rank, row["share_of_errors"]) for rank, row in enumerate(errors, 1)]
        yield "Error types", chart(("rank of the type", "% of all errors"), {"errors": shares})
    if "calibration" in report:
        bins = [(100 * b["confidence"], 100 * b["accuracy"]) for b in report["calibration"]["bins"]]
        lines = {"head_prob": bins, "perfect": [(0.0, 0.0), (100.0, 100.0)]}
        yield "Reliability", chart(("confidence, %", "heads right, %"), lines)
    if "oracle" in report:
        lines = {}
        for key, name in ORACLES.items():
            lines[name] = [(row["n"], row[key]) for row in report["oracle"]]
        yield "Oracle scores", chart(("n best", "%"), lines)


def html_report(report: Mapping[str, Any], title: str) -> str:
    """Give the page for the figures of `evaluate`."""
    tables = report_tables(report)
    return fill("report.html", title=title, tables=tables, plots=_plots(report), terms=TERMS)
