"""A recipe file: the inputs and the settings from which a pipeline is built.

docs/reference.md describes each field. Paths start from the project's folder.
"""

from pathlib import Path
from typing import Annotated, Any, Literal

import srsly
from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt, PositiveInt, ValidationError

from ...lang.conventions import check_language
from ...util.errors import InputError
from ...util.text import read_lines

Share = Annotated[float, Field(ge=0, le=1)]
Weights = dict[str, Annotated[float, Field(ge=0)]]  # by a pattern of file names
# A trial has these settings in place of the recipe's, so that it takes minutes.
TRIAL: dict[str, dict[str, Any]] = {
    "text": {
        "taught_words": 6000,
        "held_words": 600,
        "dev_words": 600,
        "sample_words": 6000,
        "harvest_words": 40_000,
    },
    "first_parser": {"steps": 120, "width": 48, "senter_steps": 40, "senter_words": 3000},
    "teacher": {"steps": 5, "second_steps": 5, "entity_epochs": 1},
    "labels": {"later_words": 500, "choice_words": 3000},
    "student": {"width": 48, "draft_steps": 5, "steps": 30, "polish_steps": 2, "senter_steps": 40},
    "recognizer": {"epochs": 1, "finish_epochs": 1, "words": 500},
    "lexicon": {"preference_steps": 5},
}


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Treebank(Section):
    files: str
    teacher: NonNegativeInt = 1
    student: NonNegativeInt = 1
    senter: NonNegativeInt = 1
    harmonize: bool = False
    hold_out: NonNegativeInt = 0
    dev: str = ""
    ids: str = ""


class Gold(Section):
    treebanks: list[Treebank] = Field(min_length=1)
    folder: str = "corpora/treebanks"
    dev: str = ""
    test: str = ""
    fine_tags: bool = True
    patterns: str = ""
    pattern_sentences: NonNegativeInt = 3000
    downloads: dict[str, str | None] = {}


class Text(Section):
    raw: str
    without: str = ""
    test_files: list[str] = []
    weights: Weights = {}
    first: list[str] = []
    taught_words: PositiveInt = 6_000_000
    held_words: PositiveInt = 600_000
    dev_words: PositiveInt = 30_000
    sample_words: PositiveInt = 2_000_000
    harvest_words: NonNegativeInt = 0
    harvest_weights: Weights = {}


class Words(Section):
    vectors: str = ""
    encoder: str = ""
    size: NonNegativeInt = 0
    lookups: bool = False
    forms: str = ""
    first_names: str = ""


class FirstParser(Section):
    steps: PositiveInt = 2000
    width: PositiveInt = 320
    senter_steps: PositiveInt = 2000
    senter_words: PositiveInt = 900_000
    senter_run: PositiveInt = 1


class Entities(Section):
    annotated: str = ""
    in_treebanks: bool = False
    more: list[str] = []
    final: str = ""
    marker: str = ""


class Teacher(Section):
    encoder: str = "FacebookAI/xlm-roberta-base"
    steps: PositiveInt = 2400
    pipeline: str = ""
    second_encoder: str = ""
    second_steps: PositiveInt = 1600
    entity_epochs: PositiveInt = 6


class Labels(Section):
    keep: Share = 0.5
    chunks: NonNegativeInt = 0
    later_words: NonNegativeInt = 0
    everyday: str = ""
    choosers: tuple[str, str] | None = None
    choice_words: PositiveInt = 2_000_000


class Student(Section):
    width: PositiveInt = 320
    optimizer: Literal["adam", "soap"] = "adam"
    draft_steps: PositiveInt = 3500
    draft_rate: float = 0.0025
    steps: PositiveInt = 9000
    rate: float = 0.0018
    gold_share: Share = 0.2
    spare_rows: NonNegativeInt = 16_000
    polish_steps: NonNegativeInt = 0
    polish_on: Literal["student", "main"] = "student"
    polish_rate: float = 0.0005
    senter_steps: PositiveInt = 3000


class Recognizer(Section):
    epochs: PositiveInt = 3
    finish_epochs: NonNegativeInt = 0
    words: PositiveInt = 200_000
    weights: Weights = {}


class LexiconSources(Section):
    valency: str = ""
    wordnet: str = ""
    hypernyms: str = ""
    min_count: PositiveInt = 2
    preference_steps: NonNegativeInt = 12_000


class Meaning(Section):
    words: PositiveInt = 3_000_000
    weights: Weights = {}
    expressions: str = ""
    noun_verbs: str = ""


class ChainSource(Section):
    file: str
    weight: PositiveInt = 1
    partial: bool = False
    hold_out: NonNegativeInt = 0


class References(Section):
    sources: list[ChainSource] = Field(min_length=1)
    dev: str = ""
    first_names: str = ""
    silver_words: NonNegativeInt = 0
    silver_weights: Weights = {}
    steps: PositiveInt = 1400
    limit: NonNegativeInt = 0


class Package(Section):
    name: str = "lexaff_md"
    version: str = "0.1.0"
    meta: str = ""
    vector_width: NonNegativeInt = 0
    teacher_meta: str = ""
    licences: list[str] = []
    bundle: str = ""


class Recipe(Section):
    """A teacher is trained on the `gold` treebanks. Without any, `teacher.pipeline` is imitated."""

    lang: str
    scheme: str = "auto"
    gold: Gold | None = None
    text: Text
    words: Words = Words()
    first_parser: FirstParser = FirstParser()
    entities: Entities = Entities()
    teacher: Teacher = Teacher()
    labels: Labels = Labels()
    student: Student = Student()
    recognizer: Recognizer = Recognizer()
    lexicon: LexiconSources = LexiconSources()
    meaning: Meaning | None = None
    references: References | None = None
    package: Package = Package()

    def as_trial(self) -> "Recipe":
        """Give the same recipe at toy size."""
        settings = self.model_dump()
        for section, changes in TRIAL.items():
            settings[section].update(changes)
        if self.meaning:
            settings["meaning"]["words"] = TRIAL["text"]["sample_words"]
        if self.references:
            silver_words = min(self.references.silver_words, TRIAL["text"]["sample_words"])
            settings["references"].update(steps=5, limit=3, silver_words=silver_words)
        return Recipe(**settings)


def _fault(detail: Any) -> str:
    """Word one of pydantic's complaints."""
    field = ".".join(map(str, detail["loc"])) or "the file"
    if detail["type"] == "extra_forbidden":
        return f"`{field}` is not a field of a recipe."
    return f"`{field}`: {detail['msg']}."


def read_recipe(path: Path) -> Recipe:
    """Read and check a recipe file."""
    text = "\n".join(line.rstrip() for line in read_lines(path))
    try:
        recipe = Recipe.model_validate(srsly.yaml_loads(text))
    except ValidationError as error:
        raise InputError(f"{path}: {' '.join(map(_fault, error.errors()))}") from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    check_language(recipe.lang)
    if not recipe.gold and not recipe.teacher.pipeline:
        raise InputError(f"{path} needs `gold` treebanks, or a `teacher.pipeline` to imitate.")
    if recipe.gold and not recipe.gold.dev:
        if not any(entry.hold_out and not entry.harmonize for entry in recipe.gold.treebanks):
            raise InputError(f"{path} needs `gold.dev`, or a `hold_out` from its main treebank.")
    if recipe.references and not recipe.references.dev:
        if not any(source.hold_out for source in recipe.references.sources):
            raise InputError(f"{path} needs `references.dev`, or a `hold_out` from a source.")
    return recipe
