"""Preparing treebanks: checking them, choosing sentences, and mixing several into one."""

import hashlib
import random
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..corpus.conllu import Sentence, read_conllu
from ..corpus.text import InputError
from ..lexicon.storage import whole_file

SPLITS = ("train", "dev", "test")
UNKNOWN_FEATS = "?"
# Other French treebanks' labels, in Sequoia's terms. "_" leaves the word's arc unannotated.
TO_SEQUOIA = {
    "nmod:appos": "appos",
    "parataxis:parenth": "parataxis",
    "obj:lvc": "obj",
    "flat": "flat:name",
    "compound": "nmod",
    "obl": "obl:mod",
    "aux": "aux:tense",
    "dep:comp": "_",
    "dep": "_",
}


def write_conllu(path: Path, sentences: Iterable[Sentence]) -> int:
    """Write the sentences, and return how many there were."""
    path.parent.mkdir(parents=True, exist_ok=True)
    count = 0
    with whole_file(path) as stream:
        for sentence in sentences:
            stream.write(str(sentence).encode())
            count += 1
    return count


def find_split(folder: Path, split: str) -> Path:
    """A treebank folder's one file for this split."""
    found = sorted(folder.glob(f"*{split}.conllu"))
    if len(found) != 1:
        raise InputError(
            f"{folder} should hold one file named *{split}.conllu, and has {len(found)}. Run "
            "`spacy project assets`, or set the variable `data` to a treebank folder."
        )
    return found[0]


def checksum(path: Path) -> str:
    """MD5, which is what spaCy projects use."""
    return hashlib.md5(path.read_bytes(), usedforsecurity=False).hexdigest()


def verify(path: Path, expected: str) -> None:
    if (found := checksum(path)) != expected:
        raise InputError(f"{path} has the checksum {found}, not {expected}. Fetch it again.")


def select(sentences: Iterable[Sentence], pattern: str, keep: bool) -> Iterator[Sentence]:
    """The sentences whose id starts with the regular expression, or the others."""
    return (s for s in sentences if bool(re.match(pattern, s.comment("sent_id") or "")) == keep)


def harmonize(sentence: Sentence) -> Sentence:
    """Bring a sentence of another French treebank to Sequoia's conventions, in place.

    What cannot be mapped becomes unannotated: lemmas, morphology outside verbs, and the arcs of
    the clitics that the treebanks label differently.
    """
    for word in sentence.words:
        form = word.form.lower().lstrip("-")
        word.label = TO_SEQUOIA.get(word.label, word.label)
        if word.upos == "PRON" and form in ("y", "en", "se", "s'") and word.label != "iobj":
            if word.label not in ("case", "fixed") and (form, word.label) != ("y", "expl:comp"):
                word.label = "_"
        if word.upos == "SYM" and form in ("%", "€", "$"):
            word.upos = "NOUN"
        if "VerbForm=Fin" not in word.feats and "VerbForm=Inf" not in word.feats:
            word.feats = UNKNOWN_FEATS
        word.lemma = word.xpos = "_"
    return sentence


def mix(own: Sequence[Path], others: Sequence[Path]) -> list[Sentence]:
    """The files' sentences shuffled together; a file named twice counts twice.

    Sentences with speech repairs are left out: written text has none.
    """
    sentences = [sentence for path in own for sentence in read_conllu(path)]
    sentences += [
        harmonize(sentence)
        for path in others
        for sentence in read_conllu(path)
        if all(word.label != "reparandum" for word in sentence.words)
    ]
    random.Random(0).shuffle(sentences)
    return sentences
