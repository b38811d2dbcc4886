"""The steps `finish` and `publish`: the lexical components, the package and the scores."""

import json
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

from spacy.language import Language
from spacy.util import registry

from ...corpus.gold import read_gold
from ...evaluation.evaluate import evaluate, stages
from ...evaluation.report_tables import summary
from ...lexicon.counts import Counts
from ...pipeline.loading import load_model
from ...pipeline.order import lexical_names
from ...util.files import list_files, write_whole
from ...util.messages import say
from ..assembly import checksums, describe, share_vectors
from ..labelling.labellers import OwnParses, label_text
from ..packaging import make_package
from ..saving import save_pipeline
from ..steps import lexical
from .build import Build
from .gold import gold_sources
from .preparing import build_dictionary
from .resolving import add_resolver
from .settings import Meaning

TAU = 1.0  # every arc is counted: the learned reranker does best so
IMITATION_RANK = 32
TEACHER_NAME = "lexaff_trf"


def _build_lexicon(build: Build) -> Path:
    recipe, sources = build.recipe, build.recipe.lexicon
    harvest, lexicon = build.folder / "harvest", build.folder / "lexicon.bin"
    text = str(build.text("harvest"))
    lexical.harvest(build.path("student"), harvest, text, also_tau=[TAU], workers=build.workers)
    lexical.lexicon(
        lexicon,
        treebank=build.gold("main") if recipe.gold else "",
        harvest=[harvest],
        valency=sources.valency,
        min_count=sources.min_count,
        tau=TAU,
        rank=0 if sources.preference_steps else IMITATION_RANK,
        wordnet=sources.wordnet,
        hypernyms=sources.hypernyms,
        lang=recipe.lang,
    )
    if sources.preference_steps:
        lexical.add_preferences(lexicon, harvest, build.folder / "tables", sources.preference_steps)
    return lexicon


def _add_meaning(build: Build, settings: Meaning, model: str) -> str:
    """Add the papers' optional components, disabled, and build any dictionary again.

    The student's parses choose between lemmas better than the first parser's did.
    """
    text = build.sample("meaning", settings.words, settings.weights)
    parsed = label_text(OwnParses(model), [text], build.folder / "meaning", build.workers)
    nlp = load_model(model)
    add_components = registry.misc.get("spacy-lexaff.AddMeaning.v1")
    add_components(nlp, parsed, settings.expressions, settings.noun_verbs)
    output = build.path("with-meaning")
    save_pipeline(nlp, Path(output))
    if build.recipe.words.forms:
        dictionary = build_dictionary(build, "last-dictionary", parsed)
        build.assemble(output, "with-meaning", dictionary=dictionary)
    return output


def _drop_unread_counts(nlp: Language) -> None:
    """Leave out the unambiguous counts if tuning did not choose them: nothing else reads them."""
    for pipe in map(nlp.get_pipe, lexical_names(nlp)):
        learned = getattr(pipe, "learned", None)
        if learned and "unambiguous" not in learned.widths:
            pipe.set_lexicon(replace(pipe.lexicon, unambiguous=Counts.from_rows()))


def _inputs(build: Build) -> list[Path]:
    recipe = build.recipe
    entities, lexicon = recipe.entities, recipe.lexicon
    names = [recipe.text.raw, entities.annotated, *entities.more, entities.final]
    names += [lexicon.valency, lexicon.wordnet, lexicon.hypernyms]
    if recipe.meaning:
        names.append(recipe.meaning.expressions)
    if recipe.references:
        names += (source.file for source in recipe.references.sources)
    treebanks = gold_sources(recipe.gold) if recipe.gold else []
    return list_files([*treebanks, *(Path(name) for name in names if name)])


def _commit() -> str | None:
    if not shutil.which("git"):
        return None
    git = subprocess.run(["git", "rev-parse", "HEAD"], capture_output=True, text=True)
    return git.stdout.strip() or None


def _save_described(build: Build, nlp: Language, name: str, meta: str, output: Path) -> None:
    """Save a pipeline with its credits, its dev scores and the checksums of its inputs."""
    _drop_unread_counts(nlp)
    *_, last_stage = stages(nlp, read_gold(build.dev), raw=False).values()
    describe(nlp, last_stage.scores, Path(meta) if meta else None)
    nlp.meta.update(name=name, version=build.recipe.package.version, lexaff_commit=_commit())
    nlp.meta["lexaff_inputs_md5"] = checksums(_inputs(build))
    save_pipeline(nlp, output)


def finish(build: Build) -> None:
    """Give the student its lexical components, and package it."""
    recipe, package = build.recipe, build.recipe.package
    has_recognizer = recipe.gold and build.has_entities
    student = build.path("recognizing" if has_recognizer else "student")
    lexical.tune(
        student,
        _build_lexicon(build),
        Path(build.gold("tuning")) if recipe.gold else build.dev,
        build.folder / "tuned",
        also=build.path("held"),
        report=build.path("tuning.json"),
    )
    model = build.path("tuned")
    if recipe.meaning:
        model = _add_meaning(build, recipe.meaning, model)
    if recipe.references:
        model = add_resolver(model, recipe, build.folder / "references")
    nlp, pipeline = load_model(model), build.folder / "pipeline"
    share_vectors(nlp, build.text("harvest"), package.vector_width)
    _save_described(build, nlp, package.name, package.meta, pipeline)
    make_package(pipeline, build.folder / "packages", package.name, package.version, build.kind)
    _score(build, nlp)


def _score(build: Build, nlp: Language) -> None:
    gold = build.recipe.gold
    if not gold:
        trees, title = build.dev, "Agreement with the teacher"
    elif gold.test:
        trees, title = Path(build.gold("test")), "On the test set"
    else:
        trees, title = build.dev, "On the dev set, which chose the settings"
    figures = evaluate(nlp, read_gold(trees), False, {})
    write_whole(build.folder / "scores.json", json.dumps(figures, ensure_ascii=False, indent=1))
    write_whole(build.folder / "scores.txt", f"{title}. {summary(figures)}\n")


def _put_in_pipelines(build: Build, pipeline: Path, name: str) -> None:
    """Replace a package of the repository's `pipelines/`, with the texts of its licences."""
    package = build.recipe.package
    made = make_package(pipeline, build.folder / "published", name, package.version, "none")
    for licence in package.licences:
        # Setuptools ships the files whose names start with LICENSE.
        shutil.copy(Path("licenses", licence), made / f"LICENSE-{licence}")
    target = Path("pipelines", f"{build.recipe.lang}_{name}")
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(made, target)
    say(f"Replaced {target}.")


def publish(build: Build) -> None:
    """Put the pipeline, and any teacher that was trained, where the repository ships them."""
    recipe, package = build.recipe, build.recipe.package
    pipeline = build.folder / "pipeline"
    if package.bundle:
        save_pipeline(load_model(pipeline), Path(package.bundle))
        say(f"Replaced {package.bundle}.")
    else:
        _put_in_pipelines(build, pipeline, package.name)
    if package.teacher_meta and not recipe.teacher.pipeline:
        nlp, teacher = load_model(build.path("teacher")), build.folder / "described-teacher"
        _save_described(build, nlp, TEACHER_NAME, package.teacher_meta, teacher)
        _put_in_pipelines(build, teacher, TEACHER_NAME)
