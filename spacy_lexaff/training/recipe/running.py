"""Running a recipe's steps in their order, each only if something that it reads has changed."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...util.errors import one_of
from ...util.files import checksum, list_files, write_whole
from ...util.messages import say
from ...util.threads import available_cores
from ..packaging import BUILDS
from . import finishing, preparing, students, teachers
from .build import Build
from .gold import fetch, gold_sources
from .settings import read_recipe

# Each step, with the sections of the recipe that it is the first to read.
STEPS = {
    "prepare": (preparing.prepare, ["lang", "scheme", "gold", "text", "words", "first_parser"]),
    "teacher": (teachers.teacher, ["entities", "teacher"]),
    "label": (teachers.label, ["labels"]),
    "student": (students.student, ["student", "recognizer"]),
    "finish": (finishing.finish, ["lexicon", "meaning", "references", "package"]),
}
PUBLISH = "publish"
# These fields name an input file or folder, and so do the next ones unless they name a package.
FILES = set(
    "raw without patterns first_names annotated more final everyday valency wordnet hypernyms "
    "expressions noun_verbs meta teacher_meta file".split()
)
FILES_OR_NAMES = {"scheme", "forms", "pipeline"}


def _input_files(settings: dict[str, Any]) -> Iterator[Path]:
    for field, value in settings.items():
        if isinstance(value, dict):
            yield from _input_files(value)
        elif field == "sources":
            yield from (file for source in value for file in _input_files(source))
        elif value and (field in FILES or (field in FILES_OR_NAMES and Path(value).exists())):
            names = value if isinstance(value, list) else [value]
            yield from list_files(map(Path, names))


def _digest(build: Build, step: str, earlier: str) -> str:
    """Digest a step's settings and input files, with the digest of the step before it."""
    settings = build.recipe.model_dump(include=set(STEPS[step][1]))
    files = list(_input_files(settings))
    if step == "prepare" and build.recipe.gold:
        files += gold_sources(build.recipe.gold)
    kind = build.kind if step == "finish" else ""
    content = json.dumps([earlier, settings, kind, *map(checksum, files)])
    return hashlib.sha256(content.encode()).hexdigest()


def _stamp(build: Build, step: str) -> Path:
    return build.folder / f"{step}.done"


def _is_done(build: Build, step: str, digest: str) -> bool:
    return _stamp(build, step).exists() and _stamp(build, step).read_text("utf-8") == digest


def _run(build: Build, step: str, digest: str) -> None:
    if _is_done(build, step, digest):
        return say(f"Nothing that `{step}` reads has changed.")
    names = list(STEPS)
    for outdated in names[names.index(step) :]:
        _stamp(build, outdated).unlink(missing_ok=True)
    build.folder.mkdir(parents=True, exist_ok=True)
    STEPS[step][0](build)
    write_whole(_stamp(build, step), digest)


def teach(
    step: str, recipe: str, trial: int = 0, workers: int = 0, gpu: int = -1, build: str = "wheel"
) -> None:
    """Run one step of a recipe, in the folder of `output/` that has the recipe file's name."""
    one_of("step", step, (*STEPS, PUBLISH))
    if not recipe:
        raise ValueError("Name a recipe file, as in --vars.recipe assets/spanish.yml.")
    if trial and step == PUBLISH:
        raise ValueError("A trial is too poor a pipeline to publish.")
    settings, folder = read_recipe(Path(recipe)), Path("output", Path(recipe).stem)
    if trial:
        settings, folder = settings.as_trial(), folder.with_name(f"{folder.name}-trial")
    kind = one_of("build", build, BUILDS)
    work = Build(settings, folder, workers or available_cores(), gpu, kind)
    if step == "prepare":
        if settings.gold:
            fetch(settings.gold)
        list(_input_files(settings.model_dump()))  # so that a wrong path fails before the work
    digest = ""
    for name in STEPS:
        digest = _digest(work, name, digest)
        if name == step:
            _run(work, step, digest)
            break
        if not _is_done(work, name, digest):
            raise ValueError(f"Run the step `{name}` first: it has not run with these settings.")
    if step == PUBLISH:
        finishing.publish(work)
    elif step == "finish":
        print(f"The pipeline is in {work.path('pipeline')}.")
        print((folder / "scores.txt").read_text("utf-8"), end="")
