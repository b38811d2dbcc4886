"""`spacy-lexaff evaluate`."""

import json
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.gold import require_trees
from ..evaluation import evaluate as evaluation
from ..evaluation.report import html_report
from ..evaluation.report_tables import report_tables, summary
from ..harvest.lexicons import Harvest
from ..lexicon.counts import Counts
from ..lexicon.lexicon import Lexicon
from ..pipeline.loading import load_model
from ..treebank.conllu import read_conllu
from ..util.messages import say
from .common import Encoding, Model, destination, model_for

POOR_SENTENCES = 50  # F1


def evaluate(
    gold: Annotated[Path, typer.Argument(help="A CoNLL-U file of gold trees.")],
    model: Model = None,
    raw: Annotated[
        bool, typer.Option("--raw", help="Start from text, ten sentences to a paragraph.")
    ] = False,
    json_file: Annotated[
        Path | None, typer.Option("--json", help="Write the figures here.")
    ] = None,
    report: Annotated[Path | None, typer.Option(help="Write an HTML report here.")] = None,
    harvest: Annotated[
        Path | None, typer.Option(help="A harvest made with --also-tau, to compare thresholds.")
    ] = None,
    encoding: Encoding = None,
    details: Annotated[bool, typer.Option("--details", help="Print every table too.")] = False,
) -> None:
    """Score a pipeline against a treebank."""
    sentences = require_trees(read_conllu(gold, encoding), str(gold))
    with ExitStack() as stack:  # opened first, so that a wrong path fails before the work
        json_out, html_out = (
            p and stack.enter_context(destination(p)) for p in (json_file, report)
        )
        nlp, by_tau = load_model(model_for(model, [gold], encoding)), {}
        if harvest:
            scheme = evaluation.scheme_for(nlp)
            found = Harvest([harvest], scheme)
            for tau in found.taus:
                by_tau[tau] = Lexicon(scheme, Counts.from_rows(found.affinities(1, tau)))
        figures = evaluation.evaluate(nlp, sentences, raw, by_tau)
        if json_out:
            json_out.write(json.dumps(figures, ensure_ascii=False, indent=1).encode())
        if html_out:
            html_out.write(html_report(figures, f"Evaluation on {gold.name}").encode())
    if Path("-") not in (json_file, report):
        print(summary(figures))
        if details or harvest:
            print("", *report_tables(figures), sep="\n")
    if raw and figures["sentences"] < POOR_SENTENCES:
        say(
            f"Warning: only {figures['sentences']:.0f}% of the sentences are cut rightly, so the "
            "pipeline will do badly on running text. Train its senter on more, or for longer."
        )
