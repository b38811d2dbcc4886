"""The recipe's files of gold trees, made as a language's data file says."""

import random
from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import srsly

from ...lang import conventions_for
from ...treebank.conllu import read_conllu
from ...treebank.sentence import HEAD_ONLY, Sentence
from ...util.errors import InputError
from ...util.files import checksum
from .treebanks import harmonized, mend_closers, select

NAMES = "teacher", "student", "labels", "senter", "main", "written", "patterns", "dev", "held"


@dataclass
class Treebank:
    """An entry of the data file. projects/recipe/README.md describes the fields."""

    files: str
    teacher: int = 1
    student: int = 1
    senter: int = 0
    harmonize: bool = False
    hold_out: int = 0
    dev: str = ""
    ids: str = ""


def _with_known_labels(sentence: Sentence) -> Sentence:
    words = [replace(w, label="_") if w.label == HEAD_ONLY else w for w in sentence.words]
    return replace(sentence, words=words)


class GoldData:
    """A data file, and the `folder` that holds its treebanks. `files` are those that were read."""

    def __init__(self, data: Path, folder: Path, lang: str) -> None:
        self.folder, self.lang, self.files = folder, lang, list[Path]()
        try:
            settings: Any = srsly.read_yaml(data)
            self.treebanks = [Treebank(**entry) for entry in settings["treebanks"]]
        except (KeyError, TypeError) as error:
            raise InputError(f"{data} needs `treebanks`, each with known fields: {error}") from None
        self.dev, self.has_fine_tags = settings.get("dev"), settings.get("fine_tags", True)
        self.words = data.parent / settings["patterns"] if settings.get("patterns") else None
        if not self.dev and not any(t.hold_out and not t.harmonize for t in self.treebanks):
            raise InputError(f"{data} needs `dev`, or a `hold_out` from its main treebank.")

    def _read(self, pattern: str, ids: str = "") -> list[Sentence]:
        if not (files := sorted(self.folder.glob(pattern))):
            raise InputError(
                f"{self.folder} holds no {pattern}. Run `spacy project assets`, or set `treebanks`."
            )
        self.files += files
        sentences = (sentence for file in files for sentence in read_conllu(file))
        if not (kept := list(select(sentences, ids, keep=True))):
            raise InputError(f"{pattern} has no sentence whose id starts with {ids!r}.")
        for word in () if self.has_fine_tags else (w for own in kept for w in own.words):
            word.xpos = "_"
        return kept

    def mixes(self, patterns: int) -> dict[str, list[Sentence]]:
        """Give the sentences of each of the files that projects/recipe/README.md describes."""
        mixes: dict[str, list[Sentence]] = {name: [] for name in NAMES}
        mixes["dev"] = self._read(self.dev) if self.dev else []
        for treebank in self.treebanks:
            sentences = self._read(treebank.files, treebank.ids)
            if step := treebank.hold_out:
                mixes["held" if treebank.harmonize else "dev"] += sentences[step - 1 :: step]
                del sentences[step - 1 :: step]
            mixes["held"] += self._read(treebank.dev, treebank.ids) if treebank.dev else []
            mixes["senter"] += sentences * treebank.senter
            mixes["written"] += sentences if treebank.senter else []
            mixes["main"] += [] if treebank.harmonize else sentences
            copies = deepcopy(sentences)
            ready = harmonized(copies, self.lang) if treebank.harmonize else mend_closers(copies)
            mixes["teacher"] += ready * treebank.teacher
            mixes["student"] += ready * treebank.student
            mixes["labels"] += map(_with_known_labels, ready)
        if self.words:
            mixes["patterns"] += conventions_for(self.lang).need("patterns")(self.words, patterns)
        for name in ("teacher", "student", "labels"):
            mixes[name] += mixes["patterns"]
            random.Random(0).shuffle(mixes[name])
        return mixes | {"tuning": mixes["dev"] + mixes["held"]}


def changed_assets(project: Path, files: Iterable[Path]) -> list[Path]:
    """List the files for whose name a project.yml has an asset with another checksum."""
    settings: Any = srsly.read_yaml(project)
    sums = {Path(asset["dest"]).name: asset.get("checksum") for asset in settings.get("assets", ())}
    return [file for file in files if sums.get(file.name) not in (None, checksum(file))]
