"""The steps `teacher` and `label`: a slow, accurate pipeline, and its labels for raw text."""

from collections.abc import Sequence
from pathlib import Path

from ...corpus.sources import text_lines
from ...pipeline.loading import language_of, load_model
from ...util.files import write_whole
from ...util.messages import say
from ...util.resumable import remove_others
from ..continuing import RECOGNIZER
from ..data.curated_encoders import encoder_source
from ..entities import read_sentences
from ..labelling import disagreements
from ..labelling.labellers import (
    SUFFIX,
    Imitation,
    Labeller,
    TeachersOdds,
    label_sentences,
    label_text,
)
from ..labelling.pretrained_entities import mark_files
from ..saving import save_pipeline
from ..steps.assembling import entities
from .build import Build

EVERYDAY_COPIES = 4  # among the labels of an imitation


def _mark_entities(build: Build) -> None:
    """Let a pretrained recognizer add the kinds of entity that the sources lack."""
    settings = build.recipe.entities
    sources = {
        "annotated": [settings.annotated or build.gold("main")],
        "more": settings.more,
        "final": [settings.final] if settings.final else [],
    }
    for name, paths in sources.items():
        if paths:
            mark_files(settings.marker, list(map(Path, paths)), build.folder / "entities" / name)


def _train_on_encoder(build: Build, name: str, encoder: str, steps: int) -> str:
    overrides = {
        "paths.train": build.gold("teacher"),
        "paths.labels": build.gold("labels"),
        "components.transformer.model.name": encoder_source(
            encoder, build.folder / f"{name}-encoder"
        ),
        "training.max_steps": steps,
    }
    return build.train("transformer.cfg", name, overrides)


def teacher(build: Build) -> None:
    """Train the teachers, and give the first one all that a whole pipeline has."""
    recipe, settings = build.recipe, build.recipe.teacher
    if settings.pipeline and language_of(settings.pipeline) != recipe.lang:
        raise ValueError(f"{settings.pipeline} is not in the language {recipe.lang!r}.")
    if not recipe.gold:
        return say(f"{settings.pipeline} is the teacher, so none is trained.")
    if recipe.entities.marker:
        _mark_entities(build)
    trained = settings.pipeline
    if not trained:
        trained = _train_on_encoder(build, "teacher-networks", settings.encoder, settings.steps)
    if settings.second_encoder:
        _train_on_encoder(build, "second-teacher", settings.second_encoder, settings.second_steps)
    parser = build.assemble(
        trained,
        "teacher-parser",
        senter=build.path("senter/model-last"),
        dictionary=build.path("dictionary") if recipe.words.forms else "",
        lemmatizer=build.path("first"),
        multiwords=build.gold("written"),
        consistent=build.gold("written"),
    )
    nlp, output = load_model(parser), build.folder / "teacher"
    if RECOGNIZER in nlp.component_names or not build.has_entities:
        return save_pipeline(nlp, output)
    (annotated,) = build.entity_source("annotated")
    epochs, first = settings.entity_epochs, build.path("first")
    entities(parser, str(annotated), output, width=256, rows=0, epochs=epochs, splitter=first)


def _label(
    build: Build, labellers: Sequence[Labeller], text: Path, name: str, chunks: int = 0
) -> list[Path]:
    """Label a text into the folder `name`. Several labellers take turns, a chunk each."""
    files = []
    for turn, labeller in enumerate(labellers):
        own = slice(turn, chunks or None, len(labellers))
        files += label_text(labeller, [text], build.folder / name, build.workers, own)
    return files


def _label_by_our_teachers(build: Build) -> dict[str, list[Path]]:
    recipe, settings = build.recipe, build.recipe.labels
    first, whole = build.path("first"), build.path("teacher")
    second = [build.path("second-teacher/model-last")] if recipe.teacher.second_encoder else []
    # By taking turns, two teachers pass on what each knows at the cost of one.
    in_turn = [TeachersOdds(first, [name], settings.keep) for name in (whole, *second)]
    together = TeachersOdds(first, [build.path("teacher-parser"), *second], settings.keep)
    files = {
        "labels": _label(build, in_turn, build.text("taught"), "labels", settings.chunks),
        "held": _label(build, [together], build.text("held"), "held"),
        "everyday": [],
        "later": [],
    }
    if build.has_entities:
        (annotated,) = build.entity_source("annotated")
        sentences = read_sentences(load_model(first), annotated)
        output = build.folder / "labels"
        files["labels"] += label_sentences(in_turn[0], sentences, output, build.workers)
    if settings.everyday:
        every_sentence = TeachersOdds(first, [whole, *second])
        files["everyday"] = _label(build, [every_sentence], Path(settings.everyday), "everyday")
    if settings.later_words:
        later = build.sample("later", settings.later_words, recipe.text.weights, ["held", "taught"])
        files["later"] = _label(build, in_turn, later, "later")
    return files


def _label_for_imitation(build: Build) -> dict[str, list[Path]]:
    recipe, settings = build.recipe, build.recipe.labels
    teachers = [Imitation(recipe.teacher.pipeline)]
    files = {
        "labels": _label(build, teachers, build.text("taught"), "labels", settings.chunks),
        "dev": _label(build, teachers, build.text("dev"), "dev"),
        "held": _label(build, teachers, build.text("held"), "held"),
        "everyday": [],
        "later": [],
    }
    if settings.everyday:
        lines = list(text_lines(Path(settings.everyday))) * EVERYDAY_COPIES
        write_whole(build.text("everyday"), "\n".join(lines))
        files["everyday"] = _label(build, teachers, build.text("everyday"), "everyday")
    if settings.choosers:
        taken = ["held", "dev", "taught"]
        choice = build.sample("choice", settings.choice_words, recipe.text.weights, taken)
        folder = build.folder / "chosen"
        chosen = disagreements.choose_sentences(
            settings.choosers, [choice], folder, settings.keep, build.workers
        )
        remove_others(folder, disagreements.SUFFIX, chosen)
        files["later"] = _label(build, teachers, folder, "later")
    return files


def label(build: Build) -> None:
    """Label the text that the student learns from, and the text that `tune` is fitted on."""
    files = _label_by_our_teachers(build) if build.recipe.gold else _label_for_imitation(build)
    for name, wanted in files.items():
        (build.folder / name).mkdir(exist_ok=True)
        remove_others(build.folder / name, SUFFIX, wanted)
