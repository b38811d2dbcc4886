"""The step `student`: a small, fast pipeline that learns from the teachers' labels."""

from pathlib import Path
from typing import Any

from thinc.api import Config

from ...pipeline.loading import load_model
from ...treebank.conllu import read_all
from ...treebank.entities import read_entities
from ...util.files import list_files
from ..continuing import RECOGNIZER, read_config
from ..distilling import distil
from ..saving import save_pipeline
from ..steps.assembling import entities
from .build import Build
from .preparing import train_small_parser

RECOGNIZER_WIDTH = 96  # of the recognizer that learns together with the encoder
AUGMENTER = "corpora.train.main.augmenter"
FURTHER_TRAINING = {
    "training.batcher.size": 1600,
    "training.dropout": 0.15,
    f"{AUGMENTER}.retyped": 0.06,
    f"{AUGMENTER}.headlines": 0.07,
    f"{AUGMENTER}.imperatives": 0.07,
    f"{AUGMENTER}.renamed": 0.1,
    f"{AUGMENTER}.speakers": 0.015,
}
OPTIMIZERS: dict[str, dict[str, Any]] = {
    "adam": {},
    "soap": {
        "training.optimizer.@optimizers": "spacy-lexaff.Soap.v1",
        "training.optimizer.beta2": 0.95,
    },
}
# How an imitation differs from `parser.cfg`: it has far more data, and spaCy's own tokens.
IMITATION = {
    "nlp.tokenizer.@tokenizers": "spacy.Tokenizer.v1",
    "nlp.pipeline": ["tok2vec", "tagger", "parser", "lemmatizer"],
    "components.tok2vec.model.rows": 24_000,
    "components.tok2vec.model.min_count": 12,
    "components.tok2vec.model.norms": False,
    "components.tok2vec.model.word_dropout": 0.2,
    "components.lemmatizer.by_tag": True,
    "corpora.train.contracted": 0.0,
    "corpora.train.augment": 0.0,
    "initialize.components.lemmatizer.corpus.contracted": 0.0,
    "training.dropout": 0.15,
    "training.eval_frequency": 2000,
    "training.batcher.size": 1600,
    "training.optimizer.beta2": 0.95,
    "training.optimizer.learn_rate.hold": 0.3,
    "training.optimizer.learn_rate.warmup": 100,
}
LABEL_SENTENCES = 25_000  # an imitation's labels are those of its first sentences


def _retrain(
    build: Build,
    source: str,
    name: str,
    labels: list[str],
    overrides: dict[str, Any],
    gold: str = "student",
    recognizer_width: int = 0,
) -> str:
    """Train a pipeline further on the folders of `labels`, with a share of gold trees."""
    blended = [build.gold(gold), *map(str, list_files([build.folder / "everyday"]))]
    usual = {
        "paths.gold": blended,
        "paths.checkpoint": build.path(f"{name}.checkpoint"),
        "corpora.train.share": build.recipe.student.gold_share,
    }
    nlp = load_model(source)
    files = list_files(build.folder / folder for folder in labels)
    distil(nlp, source, files, FURTHER_TRAINING | usual | overrides, recognizer_width)
    save_pipeline(nlp, build.folder / name)
    return build.path(name)


def _schedule(steps: int, rate: float) -> dict[str, Any]:
    return {"training.max_steps": steps, "training.optimizer.learn_rate.rate": rate}


def _starting_point(build: Build) -> str:
    """Give the first parser, or another like it if the student has another width."""
    recipe = build.recipe
    if recipe.student.width == recipe.first_parser.width:
        return build.path("first")
    parser = train_small_parser(build, "resized", recipe.student.width)
    if recipe.words.forms:
        build.assemble(parser, "resized", dictionary=build.path("dictionary"))
    return parser


def _add_final_recognizer(build: Build) -> None:
    """Train a new recognizer on the finished encoder. This one also reads the words themselves."""
    settings = build.recipe.recognizer
    (final,) = build.entity_source("final")
    others = [*build.entity_source("annotated"), *build.entity_source("more")]
    if build.recipe.labels.later_words:
        others.append(build.folder / "later")
    entities(
        build.path("student"),
        str(final),
        build.folder / "recognizing",
        also=others,
        raw=str(build.sample("named", settings.words, settings.weights)),
        width=128,
        rows=10_000,
        epochs=settings.epochs,
        finish_epochs=settings.finish_epochs,
    )


def _learn_from_our_teachers(build: Build) -> None:
    settings = build.recipe.student
    optimizer = OPTIMIZERS[settings.optimizer]
    drafting = _schedule(settings.draft_steps, settings.draft_rate) | optimizer
    drafting["initialize.after_init.spare_rows"] = settings.spare_rows
    width = RECOGNIZER_WIDTH if build.has_entities else 0
    start = _starting_point(build)
    draft = _retrain(build, start, "draft", ["labels"], drafting, recognizer_width=width)
    all_labels = ["labels", "later"]
    training = _schedule(settings.steps, settings.rate) | optimizer
    trained = _retrain(build, draft, "trained", all_labels, training)
    if settings.polish_steps:
        polishing = _schedule(settings.polish_steps, settings.polish_rate)
        polishing |= {"training.dropout": 0.25, "corpora.train.share": 0.7}
        trained = _retrain(build, trained, "polished", all_labels, polishing, settings.polish_on)
    build.assemble(trained, "student", consistent=build.gold("written"))
    if build.has_entities:
        _add_final_recognizer(build)


def imitation_config(with_recognizer: bool) -> Config:
    """Give the config that trains all of a student's networks from nothing."""
    config = read_config("parser.cfg", IMITATION)
    config["corpora"]["train"]["augmenter"] = {
        "@augmenters": "spacy-lexaff.Retype.v1",
        "lower": 0.05,
        "upper": 0.01,
        "no_final_mark": 0.15,
        "headlines": 0.08,
        "renamed": 0.1,
        "speakers": 0.015,
    }
    starts = config["initialize"]["components"]
    starts["lemmatizer"]["corpus"]["group"] = 20
    for name in ("tagger", "parser"):
        starts[name]["corpus"].update(group=20, limit=LABEL_SENTENCES)
    if with_recognizer:
        block = read_config("entities.cfg", {})["components"][RECOGNIZER]
        block["spans"] = []
        block["model"].update(width=128, tok2vec=config["components"]["parser"]["model"]["tok2vec"])
        config["components"][RECOGNIZER] = block
        config["nlp"]["pipeline"].append(RECOGNIZER)
        config["training"]["score_weights"]["ents_f"] = 0.3
        starts[RECOGNIZER] = starts["parser"]
    return config


def _imitate(build: Build) -> None:
    recipe, settings = build.recipe, build.recipe.student
    overrides = {
        "paths.train": build.path("labels"),
        "components.senter.model.tok2vec.norms": False,
        "corpora.train.run": 12,
        "training.max_steps": settings.senter_steps,
    }
    senter = build.train("senter.cfg", "senter", overrides)
    dev = read_all(list_files([build.dev]))
    has_entities = any(read_entities(sentence.words)[1] for sentence in dev)
    config = Path(build.path("student.cfg")).resolve()
    imitation_config(has_entities).to_disk(config, interpolate=False)
    overrides = {
        "paths.train": list(map(build.path, ("labels", "later", "everyday"))),
        "paths.tables": build.path("tables"),
        "training.max_steps": settings.steps,
        "components.tok2vec.model.width": settings.width,
        **OPTIMIZERS[settings.optimizer],
    }
    trained = build.train(config, "trained", overrides)
    build.assemble(trained, "student", senter=senter, tokenizer=recipe.teacher.pipeline)


def student(build: Build) -> None:
    """Train the student, and calibrate it."""
    if build.recipe.gold:
        _learn_from_our_teachers(build)
    else:
        _imitate(build)
