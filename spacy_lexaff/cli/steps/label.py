"""`spacy-lexaff workflow label`."""

from pathlib import Path
from typing import Annotated

import typer

from ...pipeline.loading import load_model
from ...training import silver
from ...training.entities import read_sentences
from ...training.teaching import STUDENT_SHARE, DistillSettings
from ...util.resumable import remove_others
from ..common import Encoding, is_empty_folder


def label(
    model: Annotated[
        str, typer.Argument(help="The pipeline that parses, or that a teacher teaches.")
    ],
    raw: Annotated[str, typer.Argument(help="A file or folder of raw text, or '' for none.")],
    output: Annotated[Path, typer.Argument(help="A folder for the CoNLL-U files.")],
    chunks: Annotated[
        int | None, typer.Option(help="Label only so many chunks. Default, or 0: all.")
    ] = None,
    skip: Annotated[int, typer.Option(min=0, help="Leave out this many chunks first.")] = 0,
    helper: Annotated[
        list[str] | None,
        typer.Option(help="A pipeline in ensemble with the model or the teacher. Repeatable."),
    ] = None,
    workers: Annotated[int, typer.Option(help="Processes.")] = 1,
    encoding: Encoding = None,
    teacher: Annotated[
        str, typer.Option(help="A pipeline that labels, with its odds, what the model doubts most.")
    ] = "",
    keep: Annotated[
        float, typer.Option(min=0, max=1, help="The teacher's share of the words.")
    ] = 0.4,
    student_share: Annotated[
        float, typer.Option(min=0, max=1, help="The model's weight beside the teacher.")
    ] = STUDENT_SHARE,
    annotated: Annotated[
        str, typer.Option(help="Entities, whose sentences are added, parsed if they have no tree.")
    ] = "",
    turns: Annotated[
        bool, typer.Option(help="The teacher and its helpers take turns, a chunk each.")
    ] = False,
) -> None:
    """Parse raw text into a folder of CoNLL-U files, each from 500,000 characters."""
    if (annotated or turns) and not teacher:
        raise ValueError(f"--{'annotated' if annotated else 'turns'} needs a --teacher.")
    others = [name for name in (teacher, *(helper or ())) if name and not is_empty_folder(name)]
    distill = DistillSettings(keep, student_share) if teacher else None
    teams, wanted = [[name] for name in others] if turns else [others], []
    texts = [Path(raw)] if raw else []
    for turn, team in enumerate(teams):
        part = slice(skip + turn, skip + chunks if chunks else None, len(teams))
        wanted += silver.label_text(
            texts, output, model, workers, False, encoding, part, team, distill=distill
        )
    if annotated:
        sentences = read_sentences(load_model(model), Path(annotated))
        models = [model, *teams[0]]
        wanted += silver.label_sentences(sentences, output, models, workers, student_share)
    remove_others(output, silver.SUFFIX, wanted)
