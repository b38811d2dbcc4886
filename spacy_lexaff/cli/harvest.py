"""`spacy-lexaff harvest`."""

from pathlib import Path
from typing import Annotated

import typer

from ..harvest import job as harvesting
from ..util.messages import say
from .common import Encoding, Model, Raw, TextField, Workers, Wrapped, model_for


def harvest(
    raw: Raw,
    output: Annotated[Path, typer.Option(help="A folder for the counts. A rerun resumes in it.")],
    model: Model = None,
    tau: Annotated[
        float, typer.Option(help="Count only arcs whose ambiguity is at most this.")
    ] = 0.2,
    also_tau: Annotated[
        list[float] | None, typer.Option(help="Count affinities under this τ too. Repeatable.")
    ] = None,
    nbest: Annotated[
        int | None, typer.Option(help="Measure ambiguity in this many parses, not by marginals.")
    ] = None,
    scheme: Annotated[
        str | None, typer.Option(help="ud, ftb or a file. Default: the model's.")
    ] = None,
    workers: Workers = None,
    scheduler: Annotated[
        str | None, typer.Option(help="The address of a Dask scheduler to run on.")
    ] = None,
    wrapped: Wrapped = False,
    encoding: Encoding = None,
    text_field: TextField = None,
) -> None:
    """Parse raw text, and count which words go together."""
    outcome = harvesting.harvest(
        raw,
        output,
        model_for(model, raw, encoding, text_field),
        scheme=scheme,
        tau=tau,
        n_best=nbest,
        other_taus=also_tau or (),
        wrapped=wrapped,
        encoding=encoding,
        field=text_field,
        workers=workers,
        scheduler=scheduler,
    )
    reused = f", reusing {outcome.reused} shards" if outcome.reused else ""
    say(f"Counted {outcome.words:,} words into {output}{reused}.")
    for failure in outcome.failures:
        say(f"spacy-lexaff: left out {failure}")
    if outcome.failures:
        raise typer.Exit(1)
