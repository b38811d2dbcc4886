"""`spacy-lexaff workflow …`: the steps of the experiments and of the bundled French model."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer
from spacy.cli._util import parse_config_overrides

from ..corpus.text import list_files
from ..evaluation.tables import Table
from ..lexicon.lexicon import Lexicon
from ..lexicon.storage import write_whole
from ..pipeline.loading import fingerprint, load_model
from ..training import (
    generalization,
    patterns,
    reproduction,
    retraining,
    sampling,
    silver,
    treebanks,
)
from ..training.assembly import save_pipeline
from .common import Raw, say
from .workflow import Also, gold

Named = Annotated[
    list[str], typer.Option(help="NAME=FILE, or NAME=FILE=REGEX for some ids. Repeatable.")
]


def _named_sets(specs: list[str]) -> dict[str, list]:
    sets: dict[str, list] = {}
    for spec in specs:
        name, path, *pattern = spec.split("=", 2) if "=" in spec else (Path(spec).stem, spec)
        if path:
            sets.setdefault(name, []).extend(
                treebanks.select(gold(Path(path)), "".join(pattern), True)
            )
    if empty := [name for name, sentences in sets.items() if not sentences]:
        raise ValueError(f"No sentence has an id that fits the test set {empty[0]!r}.")
    return sets


def _report(path: Path, tables: dict[str, list[dict[str, Any]]]) -> None:
    write_whole(path, json.dumps({"version": 1, **tables}, indent=1))
    print("\n".join(str(Table(title, rows)) for title, rows in tables.items() if rows))


def reproduce(
    model: str,
    lexicon: Path,
    dev: Path,
    output: Path,
    test: Named,
    folds: str = "",
    also: Also = "",
) -> None:
    """Compare the papers' methods and the learned ones."""
    nlp, sets = load_model(model, forests=True), _named_sets(test)
    rows = reproduction.reproduce(
        nlp,
        Lexicon.load(lexicon),
        gold(dev),
        sets,
        Path(folds) if folds else None,
        gold(Path(also)) if also else (),
    )
    _report(output, {"methods": list(rows)})


def generalize(
    context: typer.Context,
    config: Path,
    tagger: str,
    lexicon: Path,
    train: Path,
    output: Path,
    test: Named,
) -> None:
    """Compare forms, lemmas and word classes as input. Further options override the config."""
    sentences, sets, overrides = (
        gold(train),
        _named_sets(test),
        parse_config_overrides(context.args),
    )
    rows = generalization.compare_settings(
        config, load_model(tagger), lexicon, sentences, sets, output, overrides
    )
    coverage = generalization.coverage(Lexicon.load(lexicon), sentences, sets)
    _report(output / "results.json", {"las": list(rows), "coverage": list(coverage)})


def mix(
    output: Path,
    own: Annotated[list[Path], typer.Option(help="A file in Sequoia's conventions. Repeatable.")],
    other: Annotated[
        list[Path] | None, typer.Option(help="Another French treebank's file or folder.")
    ] = None,
    words: Annotated[
        Path | None, typer.Option(help="Word lists for model-labelled sentences.")
    ] = None,
    sentences: int = 2500,
) -> None:
    """Mix French treebanks, and model-labelled sentences, into one training file."""
    if words:
        own = [*own, output.with_name("patterns.conllu")]
        treebanks.write_conllu(own[-1], patterns.generate(words, sentences))
    others = [
        file for path in other or () for file in list_files([path]) if file.suffix == ".conllu"
    ]
    say(f"{treebanks.write_conllu(output, treebanks.mix(own, others)):,} sentences")


def sample(raw: Raw, output: Annotated[Path, typer.Option()], words: int = 0) -> None:
    """Shuffle raw text, without repeated lines; `words` takes a sample balanced over its files."""
    lines = sampling.sample(raw, words or sys.maxsize)
    output.parent.mkdir(parents=True, exist_ok=True)
    write_whole(output, "".join(lines))
    say(f"{output}: {len(lines):,} lines")


def label(
    model: str,
    raw: Path,
    output: Path,
    chunks: int | None = None,
    skip: Annotated[int, typer.Option(min=0, help="Leave out this many chunks first.")] = 0,
    helper: Annotated[
        list[str] | None, typer.Option(help="A pipeline to form an ensemble with. Repeatable.")
    ] = None,
    workers: int = 1,
) -> None:
    """Parse raw text into a folder of CoNLL-U files, each from 500,000 characters."""
    part = slice(skip, None if chunks is None else skip + chunks)
    wanted = silver.label_text([raw], output, model, workers, chunks=part, helpers=helper or ())
    for stale in set(output.glob("*.conllu.gz")).difference(wanted):
        stale.unlink()


def retrain(
    model: str,
    data: Path,
    output: Path,
    steps: int = 1000,
    rate: float = 0.002,
    batch_words: int = 1200,
    dropout: float = 0.33,
    spare_rows: int = 0,
    blend: Annotated[Path | None, typer.Option(help="More CoNLL-U, to draw a share from.")] = None,
    share: float = 0.2,
    table: Annotated[Path | None, typer.Option(help="A word table to add to the encoder.")] = None,
) -> None:
    """Train a parser further on CoNLL-U files. An interrupted run resumes."""
    nlp, files = load_model(model), list_files([data])
    sentences = retraining.endless(files)
    if blend:
        sentences = retraining.blend(sentences, retraining.endless([blend]), share)
    digests = [treebanks.checksum(file) for file in (*files, *filter(None, [blend, table]))]
    plan = retraining.Plan(steps, rate, batch_words, dropout, spare_rows=spare_rows)
    key = " ".join([fingerprint(model), str(share), *digests])
    if table:
        retraining.add_table(nlp, table)
    retraining.retrain(nlp, sentences, plan, output.with_suffix(".checkpoint"), key)
    save_pipeline(nlp, output)


COMMANDS: list[Callable] = [reproduce, generalize, mix, sample, label, retrain]
