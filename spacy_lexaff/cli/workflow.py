"""`spacy-lexaff workflow …`: the steps of project.yml. An empty path stands for none."""

import json
import shutil
from pathlib import Path
from typing import Annotated, Any

import srsly
import typer
from spacy.cli._util import parse_config_overrides

from ..corpus.conllu import read_conllu
from ..evaluation.tables import Table
from ..evaluation.trials import require_trees
from ..lexicon.lexicon import Lexicon
from ..lexicon.storage import write_whole
from ..pipeline.base import one_of
from ..pipeline.loading import LEXICAL, load_model
from ..training import assembly, jackknife, sampling, tables, treebanks, tuning
from ..training.harvest import MERGED, NO_TEXT, ChangedHarvest
from . import harvest as harvest_command
from .common import Encoding, say

Also = Annotated[
    str, typer.Option(help="More trees for the learned reranker, which the parser never saw.")
]


def gold(path: Path) -> list:
    return require_trees(read_conllu(path), str(path))


def convert(
    data: Path,
    output: Path,
    checksum: Annotated[
        list[str] | None, typer.Option(help="PATH=MD5, checked if PATH is used.")
    ] = None,
    leave_out: Annotated[
        str, typer.Option(help="Drop sentences whose id starts like this regex.")
    ] = "",
    encoding: Encoding = None,
) -> None:
    """Check a treebank's three files, and copy them under fixed names."""
    expected = {
        Path(name).resolve(): digest
        for name, _, digest in (c.rpartition("=") for c in checksum or ())
    }
    for split in treebanks.SPLITS:
        path = treebanks.find_split(data, split)
        if digest := expected.get(path.resolve()):
            treebanks.verify(path, digest)
        sentences = read_conllu(path, encoding)
        if leave_out:
            sentences = treebanks.select(sentences, leave_out, keep=False)
        if not (count := treebanks.write_conllu(output / f"{split}.conllu", sentences)):
            raise ValueError(f"{path} holds no sentence.")
        say(f"{split}: {count:,} sentences")


def word_tables(
    output: Path, vectors: str = "", lefff: str = "", text: str = "", lang: str = "fr"
) -> None:
    """Make the encoder's word tables from a pipeline's vectors, a Lefff .mlex file and raw text."""
    output.mkdir(parents=True, exist_ok=True)
    for name in ("vectors.table", "lefff.table", "words.table"):
        (output / name).unlink(missing_ok=True)
    write_whole(output / "lemmas.tsv", "")
    if vectors:
        tables.vector_table(vectors, output / "vectors.table")
    if lefff:
        tables.lefff_tables(tables.find_lefff(lefff), output / "lefff.table", output / "lemmas.tsv")
    if text:
        tables.text_table(Path(text), lang, output / "words.table")


def train_folds(context: typer.Context, config: Path, output: Path, folds: int = 3) -> None:
    """Train the jackknife's parsers. Further options override the config, as in `spacy train`."""
    jackknife.train_folds(config, output, folds, parse_config_overrides(context.args))


def assemble(parser: str, dev: Path, output: Path, senter: str = "", scheme: str = "ud") -> None:
    """Join a sentence recognizer and a parser, and calibrate the parser on dev."""
    assembly.save_pipeline(assembly.assemble(parser, senter, scheme, gold(dev)), output)


def harvest(model: str, output: Path, raw: str = "", words: int = 0, compare: bool = False) -> None:
    """Harvest raw text, or a balanced sample of `words` of it; `compare` adds other values of τ."""
    if not raw:
        say("No raw text was given (the variable `raw`): the treebank's own counts will be used.")
        output.mkdir(parents=True, exist_ok=True)
        (output / MERGED).unlink(missing_ok=True)
        write_whole(output / NO_TEXT, "")
        return
    text = output.with_name("sample.txt") if words else Path(raw)
    if words:
        text.parent.mkdir(parents=True, exist_ok=True)
        write_whole(text, "".join(sampling.sample([Path(raw)], words)))
    others = [0.0, 0.4, 1.0] if compare else []
    try:
        harvest_command.harvest([text], output, model, also_tau=others)
    except ChangedHarvest as change:
        previous = output.with_name(f"{output.name}.previous")
        say(f"{change.cause} Moving it to {previous}, and starting again.")
        shutil.rmtree(previous, ignore_errors=True)
        output.rename(previous)
        harvest_command.harvest([text], output, model, also_tau=others)


def tune(
    model: str,
    lexicon: Path,
    dev: Path,
    output: Path,
    folds: Annotated[
        str, typer.Option(help="The jackknife's folder, for the learned methods.")
    ] = "",
    also: Also = "",
    voters: Annotated[str, typer.Option(help="A YAML file of the reranker's `voters`.")] = "",
    meta: Annotated[str, typer.Option(help="A YAML file of fields for the pipeline's meta.")] = "",
    report: Annotated[str, typer.Option(help="Write every attempt's scores here, as JSON.")] = "",
) -> None:
    """Add the reranker and the corrector to a parser, and tune them on dev."""
    nlp = load_model(model, forests=True)
    outside: Any = srsly.read_yaml(voters) if voters else {}
    found = tuning.tune(
        nlp,
        Lexicon.load(lexicon),
        gold(dev),
        Path(folds) if folds else None,
        outside,
        gold(Path(also)) if also else (),
    )
    assembly.describe(nlp, found[LEXICAL[-1]]["chosen"], Path(meta) if meta else None)
    assembly.save_pipeline(nlp, output)
    if report:
        write_whole(Path(report), json.dumps(found, indent=1))
    rows = [{"after": "parser", "method": "", **found["parser"]}]
    rows += [
        {"after": n, **{k: found[n]["chosen"][k] for k in ("method", "las", "sas")}}
        for n in LEXICAL
    ]
    print(Table("Dev scores", rows))


def package(
    model: Path,
    output: Path,
    name: str,
    version: str = "0.1.0",
    build: Annotated[str, typer.Option(help="wheel, sdist or none.")] = "wheel",
) -> None:
    """`spacy package`, into a folder that need not exist."""
    from spacy.cli.package import package as make_package

    one_of("build", build, ("wheel", "sdist", "none"))
    output.mkdir(parents=True, exist_ok=True)
    make_package(
        model,
        output,
        name=name,
        version=version,
        create_sdist=build == "sdist",
        create_wheel=build == "wheel",
        force=True,
        silent=False,
    )
