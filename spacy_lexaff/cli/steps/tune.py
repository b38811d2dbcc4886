"""`spacy-lexaff workflow tune`."""

import json
from pathlib import Path
from typing import Annotated, Any

import srsly
import typer

from ...corpus.gold import read_gold
from ...display.text_table import Table
from ...lexicon.lexicon import Lexicon
from ...pipeline.loading import load_model
from ...pipeline.order import LEXICAL
from ...training import assembly, tuning
from ...training.saving import save_pipeline
from ...util.files import write_whole
from ..common import Also


def tune(
    model: Annotated[str, typer.Argument(help="A parser.")],
    lexicon: Annotated[Path, typer.Argument(help="A lexicon file.")],
    dev: Annotated[Path, typer.Argument(help="Gold trees to choose the settings on.")],
    output: Annotated[Path, typer.Argument(help="A folder for the new pipeline.")],
    folds: Annotated[
        str, typer.Option(help="The jackknife's folder, for the learned methods.")
    ] = "",
    also: Also = "",
    voters: Annotated[str, typer.Option(help="A YAML file of the reranker's `voters`.")] = "",
    meta: Annotated[str, typer.Option(help="A YAML file of fields for the pipeline's meta.")] = "",
    report: Annotated[str, typer.Option(help="Write every attempt's scores here, as JSON.")] = "",
    binned: Annotated[
        bool, typer.Option(help="Also fit the reranker's method 'features', which seldom wins.")
    ] = False,
) -> None:
    """Add the reranker and the corrector to a parser, and tune them on dev."""
    nlp = load_model(model, forests=True)
    outside: Any = srsly.read_yaml(voters) if voters else {}
    found = tuning.tune(
        nlp,
        Lexicon.load(lexicon),
        read_gold(dev),
        Path(folds) if folds else None,
        outside,
        read_gold(Path(also)) if also else (),
        binned,
    )
    assembly.describe(nlp, found[LEXICAL[-1]]["chosen"], Path(meta) if meta else None)
    save_pipeline(nlp, output)
    if report:
        write_whole(Path(report), json.dumps(found, indent=1))
    rows = [{"after": "parser", "method": "", **found["parser"]}]
    rows += [
        {"after": n, **{k: found[n]["chosen"][k] for k in ("method", "las", "sas")}}
        for n in LEXICAL
    ]
    print(Table("Dev scores", rows))
