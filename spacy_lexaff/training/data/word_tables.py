"""Word tables for the encoder, from a spaCy pipeline's vectors, raw text or a dictionary."""

import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

import numpy as np
import spacy
from spacy.strings import hash_string
from spacy.symbols import IDS

from ...corpus.resources import read_morphology
from ...corpus.sources import text_lines
from ...lang import conventions_for
from ...lang.conventions import Morphology
from ...models import static
from ...models.features import table_spelling
from ...models.revisions import revision_of
from ...util import storage
from ...util.errors import InputError
from ...util.files import list_files, write_whole
from .contexts import context_table
from .curated_encoders import encoder_source
from .lemma_lookups import lookups_entries

TEXT_WORDS, TEXT_WIDTH = 65_000, 64
ENCODER_WORDS, ENCODER_WIDTH = 75_000, 112
WORD = re.compile(r"[^\W\d_]+")
INDUCED = "induced"
MIN_CLASSES = 3  # a property found in fewer classes of forms than this is left out


def vector_table(pipeline: str, output: Path, keep_scale: bool = False) -> None:
    """Centre a pipeline's vectors, give each unit variance, and save them.

    With `keep_scale`, the table can also give them back as they were, for `similarity`.
    """
    vectors = spacy.load(pipeline, exclude=["ner", "parser", "lemmatizer"]).vocab.vectors
    if not vectors.n_keys or vectors.mode != "default":
        raise InputError(f"{pipeline} has no table of word vectors.")
    data = static.standardized(np.asarray(vectors.data))
    # spaCy keys its own symbols, such as "agent", by small numbers in place of their hashes.
    symbols = {number: hash_string(name) for name, number in IDS.items()}
    rows = {symbols.get(key, key): row for key, row in vectors.key2row.items()}
    table = static.make_table(rows, data)
    if keep_scale:
        table |= static.original_scale(np.asarray(vectors.data))
    storage.save(output, static.KIND, table)


def _lines(raw: Path | None) -> Iterator[str]:
    if raw:
        for path in list_files([raw]):
            yield from text_lines(path)


def text_table(raw: Path, lang: str, output: Path, words: int = 0) -> None:
    """Save vectors for the commonest words of a text, or of a folder of texts."""
    tokenizer = conventions_for(lang).make_tokenizer(spacy.blank(lang))

    def tokenize(text: str) -> list[str]:
        return [token.text for token in tokenizer(text)]

    table = context_table(_lines(raw), tokenize, words or TEXT_WORDS, TEXT_WIDTH)
    storage.save(output, static.KIND, table)


def word_counts(raw: Path | None) -> Counter[str]:
    """Count the runs of letters in a text, or in a folder of texts."""
    counts: Counter[str] = Counter()
    for line in _lines(raw):
        counts.update(WORD.findall(line))
    return counts


def lookups_lemmas(raw: Path | None, lang: str, output: Path) -> None:
    """Save a list of lemmas for a text's words, from spacy-lookups-data."""
    counts = Counter({word: n for word, n in word_counts(raw).items() if word.islower()})
    entries = lookups_entries(lang, counts)
    write_whole(output, "".join("\t".join(entry) + "\n" for entry in entries))


def encoder_words(pieces: list[str], counts: Counter[str], size: int) -> list[str]:
    """Choose an encoder's pieces, and then a text's commonest words.

    A multilingual encoder has too many pieces to leave any room, so it keeps those of the text.
    """
    if counts and len(set(pieces)) > size:
        pieces = [piece for piece in pieces if piece in counts or piece.lower() in counts]
    return list(dict.fromkeys([*pieces, *(word for word, _ in counts.most_common())]))[:size]


def encoder_table(name: str, raw: Path | None, output: Path, size: int = 0) -> None:
    """Save the chief components of a Hugging Face encoder's input vectors.

    They cover the words that are one piece for it, and the commonest words of any text.
    """
    from transformers import AutoModel, AutoTokenizer

    with tempfile.TemporaryDirectory() as folder:
        source = encoder_source(name, Path(folder))
        tokenizer, encoder = (
            AutoTokenizer.from_pretrained(source, revision=revision_of(source)),
            AutoModel.from_pretrained(source, revision=revision_of(source)),
        )
        inputs = encoder.get_input_embeddings().weight.detach().numpy().copy()
    counts = word_counts(raw)
    pieces = (
        piece.strip() for piece in tokenizer.batch_decode([[i] for i in range(len(tokenizer))])
    )
    known = [piece for piece in pieces if piece.isprintable() and piece]
    words = encoder_words(known, counts, size or ENCODER_WORDS)
    ids = tokenizer([f" {word}" for word in words], add_special_tokens=False)["input_ids"]
    inputs = inputs - inputs.mean(axis=0)
    axes = np.linalg.eigh(inputs.T @ inputs)[1][:, -ENCODER_WIDTH:]
    inputs = inputs @ axes
    vectors = static.standardized(np.array([inputs[own].sum(axis=0) for own in ids]))
    keys = {hash_string(table_spelling(word)): row for row, word in enumerate(words)}
    storage.save(output, static.KIND, static.make_table(keys, vectors))


def find_lefff(name: str) -> Path:
    """Find the Lefff's .mlex file, by its path or by the installed distribution that holds it."""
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


def dictionary_of_forms(source: str, lang: str, raw: Path | None) -> Morphology:
    """Read the Lefff, or with the source "induced" make the language's own from raw text."""
    if source == INDUCED:
        return conventions_for(lang).need("induce_morphology")(_lines(raw))
    return read_morphology(find_lefff(source), lang)


def form_tables(morphology: Morphology, table: Path, lemmas: Path) -> None:
    """Save each form's possible categories and inflections, and a list of lemmas."""
    properties, entries, *_ = morphology
    for key, found in properties.items():  # a capitalized word may also be the common one
        found |= properties.get(key.lower(), set())
    sets = {key: frozenset(found) for key, found in properties.items()}
    rows = {found: i for i, found in enumerate(dict.fromkeys(sets.values()))}
    names = sorted(set().union(*rows))
    names = [name for name in names if sum(name in found for found in rows) >= MIN_CLASSES]
    vectors = np.array([[3.0 if name in found else 0.0 for name in names] for found in rows])
    key_rows = {hash_string(key): rows[found] for key, found in sets.items()}
    storage.save(table, static.KIND, static.make_table(key_rows, vectors))
    write_whole(lemmas, "".join("\t".join(entry) + "\n" for entry in entries))
