"""`spacy-lexaff workflow generalize`."""

from pathlib import Path
from typing import Annotated

import typer
from spacy.cli._util import parse_config_overrides

from ...corpus.gold import read_gold
from ...experiments import generalization
from ...lexicon.lexicon import Lexicon
from ...pipeline.loading import load_model
from .comparisons import Named, named_sets, write_report


def generalize(
    context: typer.Context,
    config: Annotated[Path, typer.Argument(help="The config of the parsers to compare.")],
    tagger: Annotated[str, typer.Argument(help="A pipeline that gives them tags and lemmas.")],
    lexicon: Annotated[Path, typer.Argument(help="A lexicon with a thesaurus and senses.")],
    train: Annotated[Path, typer.Argument(help="Gold trees to train on.")],
    output: Annotated[Path, typer.Argument(help="A folder for the parsers and results.json.")],
    test: Named,
) -> None:
    """Compare forms, lemmas and word classes as input. Further options override the config."""
    sentences, sets, overrides = (
        read_gold(train),
        named_sets(test),
        parse_config_overrides(context.args),
    )
    rows = generalization.compare_settings(
        config, load_model(tagger), lexicon, sentences, sets, output, overrides
    )
    coverage = generalization.coverage(Lexicon.load(lexicon), sentences, sets)
    write_report(output / "results.json", {"las": list(rows), "coverage": list(coverage)})
