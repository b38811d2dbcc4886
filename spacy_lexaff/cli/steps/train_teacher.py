"""`spacy-lexaff workflow train-teacher`."""

from pathlib import Path
from typing import Annotated

import typer

from ...lang import DEFAULT
from ...lang.conventions import check_language
from ...pipeline.loading import language_of, load_model
from ...training.continuing import CONFIGS
from ...training.data.curated_encoders import encoder_source
from ...training.decoders import train_parser
from ...training.saving import save_pipeline
from ..common import Lang, say


def train_teacher(
    encoder: Annotated[
        str, typer.Argument(help="A Hugging Face encoder, or a spaCy package with a CamemBERT.")
    ],
    gold: Annotated[Path, typer.Argument(help="The folder of `workflow gold`.")],
    output: Annotated[Path, typer.Argument(help="A folder for model-last and model-best.")],
    steps: Annotated[int, typer.Option(min=1, help="Updates of the weights.")] = 2400,
    lang: Lang = DEFAULT,
    gpu_id: Annotated[int, typer.Option(help="The encoder's GPU, or -1 for none.")] = -1,
    trained: Annotated[str, typer.Option(help="A finished teacher, to copy instead.")] = "",
) -> None:
    """`spacy train` on configs/teacher.cfg. An interrupted run resumes."""
    check_language(lang)
    if trained:
        if (own := language_of(trained)) != lang:
            raise ValueError(f"{trained} is in the language {own!r}, not {lang!r}.")
        save_pipeline(load_model(trained), output / "model-last")
        return say(f"{trained} is the teacher, so none is trained.")
    if not encoder:
        (output / "model-last").mkdir(parents=True, exist_ok=True)
        return say("There is no encoder, so no teacher is trained.")
    name = encoder_source(encoder, output.with_name(f"{output.name}-encoder"))
    overrides = {
        "nlp.lang": lang,
        "paths.train": str(gold / "teacher.conllu"),
        "paths.labels": str(gold / "labels.conllu"),
        "paths.dev": str(gold / "dev.conllu"),
        "paths.checkpoint": str(output.with_suffix(".checkpoint")),
        "components.transformer.model.name": name,
        "training.max_steps": steps,
    }
    train_parser(CONFIGS / "teacher.cfg", output, overrides, "", gpu_id)
