"""`spacy-lexaff workflow recognize`."""

import random
from pathlib import Path
from typing import Annotated

import typer
from tqdm import tqdm

from ...corpus.entities import has_tagged_words, read_annotated
from ...training.data.pretrained_entities import load_labeller, mark
from ...treebank.conllu import read_conllu, write_conllu
from ...treebank.sentence import Sentence
from ...util.files import checksum, list_files
from ..common import say


def _read(path: Path) -> list[Sentence]:
    if has_tagged_words(path):
        return [item.sentence() for item in read_annotated(path)]
    return list(read_conllu(path))


def recognize(
    model: Annotated[
        str, typer.Argument(help="A Hugging Face model that tags entities, or a spaCy pipeline.")
    ],
    output: Annotated[Path, typer.Option(help="A folder, which gets a file for each input.")],
    inputs: Annotated[
        list[Path] | None, typer.Argument(help="CoNLL-U, .iob2 or .conll files, or folders.")
    ] = None,
    share: Annotated[float, typer.Option(min=0, max=1, help="Of the sentences, to mark.")] = 1.0,
) -> None:
    """Mark entities in sentences with a pretrained model. An interrupted run resumes."""
    if not inputs:
        output.mkdir(parents=True, exist_ok=True)
        return say("No file is given, so there is nothing to mark.")
    labeller, wanted = load_labeller(model), set()
    for path in tqdm(list_files(inputs), "Entities", unit=" files"):
        key = f"{checksum(path)[:16]}-{Path(model).name}-{share:g}"
        wanted.add(target := output / f"marked-{key}.conllu")
        if not target.exists():
            sentences, rng = _read(path), random.Random(0)
            chosen = [i for i in range(len(sentences)) if rng.random() < share]
            marked = dict(zip(chosen, mark(labeller, [sentences[i] for i in chosen])))
            write_conllu(target, (marked.get(i, own) for i, own in enumerate(sentences)))
    for stale in set(output.glob("marked-*.conllu")) - wanted:
        stale.unlink()
