"""A recipe's treebanks, mixed into the files of gold trees that its steps read.

`teacher`, `student` and `senter` have each one's training sentences, repeated as the recipe says.
`labels` has every training sentence once, `main` those in the main treebank's conventions, and
`written` those that the senter learns, unchanged. `dev` calibrates, and `tuning` adds to it the
other treebanks' `held` sentences.
"""

import random
from dataclasses import replace
from pathlib import Path

from weasel.util import download_file

from ...lang import conventions_for
from ...treebank.conllu import read_conllu
from ...treebank.sentence import HEAD_ONLY, Sentence
from ...util.errors import InputError
from ...util.files import checksum
from ...util.messages import say
from ..data.treebanks import harmonized, mend_closers, select
from .settings import Gold, Treebank

UD = "https://raw.githubusercontent.com/UniversalDependencies"
NAMES = "teacher student senter labels main written patterns dev held test".split()
Mixes = dict[str, list[Sentence]]


def fetch(gold: Gold) -> None:
    """Download the listed files that are missing, and name any that has another checksum."""
    for address, expected in gold.downloads.items():
        repository, *_, name = address.split("/")
        path = Path(gold.folder, repository, name)
        if not list(path.parent.glob(f"{name}*")):  # it may be there, compressed
            path.parent.mkdir(parents=True, exist_ok=True)
            partial = path.with_name(f".{name}")
            try:
                download_file(f"{UD}/{address}", partial, force=True)
            except Exception as error:  # each version of weasel has another HTTP library's
                raise InputError(
                    f"{UD}/{address} could not be fetched ({error}). Put the file in {path.parent}."
                ) from error
            partial.rename(path)
        if expected and path.exists() and checksum(path) != expected:
            say(f"Warning: {path} lacks the recipe's checksum. It is damaged, or another version.")


def _matches(gold: Gold, pattern: str) -> list[Path]:
    files = sorted(Path(gold.folder).glob(pattern))
    if not files:
        raise InputError(f"{gold.folder} holds no {pattern}. Check the recipe's `gold.folder`.")
    return files


def gold_sources(gold: Gold) -> list[Path]:
    """List the files that the pipeline learns from or is tuned on."""
    patterns = [gold.dev]
    for treebank in gold.treebanks:
        patterns += [treebank.files, treebank.dev]
    return [file for pattern in patterns if pattern for file in _matches(gold, pattern)]


def _read(gold: Gold, lang: str, pattern: str, ids: str = "") -> list[Sentence]:
    if not pattern:
        return []
    conventions, sentences = conventions_for(lang), list[Sentence]()
    for path in _matches(gold, pattern):
        read = conventions.need("constituents") if ".tar" in path.suffixes else read_conllu
        sentences += select(read(path), ids, keep=True)
    if not sentences:
        raise InputError(f"{pattern} has no sentence whose id starts with {ids!r}.")
    if not gold.fine_tags:
        for sentence in sentences:
            for word in sentence.words:
                word.xpos = "_"
    if conventions.modernize:
        for sentence in sentences:
            conventions.modernize(sentence.words)
    return sentences


def _with_known_labels(sentence: Sentence) -> Sentence:
    words = [replace(w, label="_") if w.label == HEAD_ONLY else w for w in sentence.words]
    return replace(sentence, words=words)


def _copies(sentences: list[Sentence]) -> list[Sentence]:
    return [
        replace(s, words=[w.copy() for w in s.words], multiwords=list(map(replace, s.multiwords)))
        for s in sentences
    ]


def _add_treebank(mixes: Mixes, gold: Gold, treebank: Treebank, lang: str) -> None:
    sentences = _read(gold, lang, treebank.files, treebank.ids)
    if treebank.hold_out:
        held = slice(treebank.hold_out - 1, None, treebank.hold_out)
        mixes["held" if treebank.harmonize else "dev"] += sentences[held]
        del sentences[held]
    mixes["held"] += _read(gold, lang, treebank.dev, treebank.ids)
    if treebank.senter:
        mixes["senter"] += sentences * treebank.senter
        mixes["written"] += sentences
    if treebank.harmonize:
        ready = harmonized(_copies(sentences), lang)
    else:
        mixes["main"] += sentences
        ready = mend_closers(_copies(sentences))
    mixes["teacher"] += ready * treebank.teacher
    mixes["student"] += ready * treebank.student
    mixes["labels"] += map(_with_known_labels, ready)


def gold_mixes(gold: Gold, lang: str) -> Mixes:
    """Give the sentences of each file, by its name."""
    mixes: Mixes = {name: [] for name in NAMES}
    mixes["dev"] = _read(gold, lang, gold.dev)
    mixes["test"] = _read(gold, lang, gold.test)
    for treebank in gold.treebanks:
        _add_treebank(mixes, gold, treebank, lang)
    if gold.patterns:
        make_sentences = conventions_for(lang).need("patterns")
        mixes["patterns"] += make_sentences(Path(gold.patterns), gold.pattern_sentences)
    for name in ("teacher", "student", "labels"):
        mixes[name] += mixes["patterns"]
        random.Random(0).shuffle(mixes[name])
    mixes["tuning"] = mixes["dev"] + mixes["held"]
    return mixes
