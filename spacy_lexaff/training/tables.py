"""Word tables for the encoder, from a spaCy pipeline's vectors, raw text or the Lefff."""

from collections import defaultdict
from importlib import metadata
from pathlib import Path

import numpy as np
import spacy
from spacy.strings import hash_string

from ..corpus.text import InputError, list_files, read_lines
from ..corpus.tokenizer import french_tokenizer
from ..lexicon import storage
from ..lexicon.spelling import fold
from ..models import static
from .contexts import context_table

OPEN_CLASSES = {"nc": "NOUN", "adj": "ADJ", "v": "VERB", "adv": "ADV"}
TEXT_WORDS, TEXT_WIDTH = 65_000, 64
MIN_CLASSES = 3  # a property found in fewer classes of forms than this is left out


def vector_table(pipeline: str, output: Path) -> None:
    """Centre a pipeline's vectors, give each unit variance, and save them."""
    vectors = spacy.load(pipeline, exclude=["ner", "parser", "lemmatizer"]).vocab.vectors
    if not vectors.n_keys or vectors.mode != "default":
        raise InputError(f"{pipeline} has no table of word vectors.")
    data = static.standardized(np.asarray(vectors.data))
    storage.save(output, static.KIND, static.make_table(vectors.key2row, data))


def text_table(raw: Path, lang: str, output: Path) -> None:
    """Save vectors for the commonest words of a text, or of a folder of texts."""
    tokenizer = french_tokenizer()(spacy.blank(lang))
    lines = (line for path in list_files([raw]) for line in read_lines(path))
    table = context_table(lines, lambda s: [t.text for t in tokenizer(s)], TEXT_WORDS, TEXT_WIDTH)
    storage.save(output, static.KIND, table)


def find_lefff(name: str) -> Path:
    """A .mlex file, given by its path or by the installed distribution that holds it."""
    if Path(name).is_file():
        return Path(name)
    try:
        return next(
            Path(file.locate()) for file in metadata.files(name) or () if file.suffix == ".mlex"
        )
    except (metadata.PackageNotFoundError, StopIteration):
        raise InputError(
            f"{name} is neither a .mlex file nor an installed package with one."
        ) from None


def lefff_tables(mlex: Path, table: Path, dictionary: Path) -> None:
    """Save each form's possible categories and inflections, and a dictionary of lemmas."""
    properties: dict[str, set[str]] = defaultdict(set)
    entries: dict[str, None] = {}
    for number, line in enumerate(read_lines(mlex), 1):
        fields = line.split("\t")
        if len(fields) != 4:
            if not line.strip():
                continue
            raise InputError(f"{mlex}, line {number}: expected form, category, lemma and features.")
        form, category, lemma, features = fields
        key = form if category == "np" else fold(form)
        properties[key].add(category)
        if category in ("v", "nc", "adj"):
            properties[key].update(category + code for code in features if code.isalnum())
        # The Lefff gives adjectival participles their verb's lemma; UD does not.
        if category in OPEN_CLASSES and not (category == "adj" and features[:1] in ("K", "G")):
            if " " not in form and lemma.replace("-", "").isalpha():
                entries[f"{form}\t{OPEN_CLASSES[category]}\t{lemma}\n"] = None
    for key, found in properties.items():  # a capitalized word may also be the common one
        found |= properties.get(key.lower(), set())
    sets = {key: frozenset(found) for key, found in properties.items()}
    rows = {found: i for i, found in enumerate(dict.fromkeys(sets.values()))}
    names = sorted(set().union(*rows))
    names = [name for name in names if sum(name in found for found in rows) >= MIN_CLASSES]
    vectors = np.array([[3.0 * (name in found) for name in names] for found in rows])
    key_rows = {hash_string(key): rows[found] for key, found in sets.items()}
    storage.save(table, static.KIND, static.make_table(key_rows, vectors))
    storage.write_whole(dictionary, "".join(entries))
