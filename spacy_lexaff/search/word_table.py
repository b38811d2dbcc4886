"""A corpus's words as columns of numbers, so that a query tests millions of them at once.

The words are a treebank's, so a contraction is two. They are stored in blocks of whole sentences,
and an index says which blocks have each form, lemma and label. All of it is derived from the
sentences.
"""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np
from tqdm import tqdm

from ..lang import conventions_for
from ..util.caching import Memo
from ..util.errors import FormatError, reporting_damage
from .database import CorpusFile
from .entries import PERCENT, unpack

BLOCK_SENTENCES = 500
TABLE_BLOCKS = 24  # that are searched together
# These columns hold the number of a term. A word's "tags" are its UPOS, XPOS and features.
TERM_COLUMNS = "form", "lemma", "tags", "label"
INDEXED = "form", "lemma", "label"
Need = tuple[str, Sequence[int]]  # an indexed column, and terms of which a block must have one


def plain_spelling(text: str) -> str:
    """Spell a word in one way, however its accents and its apostrophe were typed."""
    return unicodedata.normalize("NFC", text).replace("’", "'")


def _read_terms(file: CorpusFile, name: str) -> list[str]:
    rows = file.select("SELECT texts FROM terms WHERE name = ?", name)
    return rows[0][0].split("\n") if rows else []


class _Numbers(dict[str, int]):
    """Gives each new term the next number."""

    def __missing__(self, term: str) -> int:
        self[term] = len(self)
        return self[term]


def _block_columns(rows: list[tuple], numbers: dict[str, _Numbers], lang: str) -> dict[str, list]:
    """Give the columns of some stored sentences. "sentence" and "length" have a value for each."""
    expand = conventions_for(lang).expand
    names = *TERM_COLUMNS, "head", "token", "percent", "sentence", "length"
    columns: dict[str, list] = {name: [] for name in names}
    forms, lemmas, tags, labels = (numbers[name] for name in TERM_COLUMNS)
    for number, tree, treebank in rows:
        stored = unpack(tree, treebank)
        sentence, tokens = stored.in_words(expand)
        words = sentence.words
        columns["form"] += [forms[plain_spelling(word.form)] for word in words]
        columns["lemma"] += [lemmas[plain_spelling(word.lemma)] for word in words]
        columns["tags"] += [tags[f"{word.upos}\t{word.xpos}\t{word.feats}"] for word in words]
        columns["label"] += [labels[word.label] for word in words]
        columns["head"] += [word.head for word in words]
        columns["token"] += tokens
        columns["percent"] += [round(PERCENT * stored.probs[token]) for token in tokens]
        columns["sentence"].append(number)
        columns["length"].append(len(words))
    return columns


def _store_block(file: CorpusFile, columns: dict[str, list]) -> None:
    database, sentences = file.database, columns["sentence"]
    span = sentences[0], sentences[-1]
    block = database.execute("INSERT INTO blocks VALUES (NULL, ?, ?)", span).lastrowid
    for name, values in columns.items():
        array = np.array(values, np.min_scalar_type(max(values)))
        row = name, block, array.dtype.str, array.tobytes()
        database.execute("INSERT INTO columns VALUES (?, ?, ?, ?)", row)
    tokens = [" ".join(f"{name}{term}" for term in set(columns[name])) for name in INDEXED]
    query = "INSERT INTO block_terms (rowid, tokens) VALUES (?, ?)"
    database.execute(query, (block, " ".join(tokens)))


def _last_in_table(file: CorpusFile) -> int:
    return file.select("SELECT coalesce(max(last), 0) FROM blocks")[0][0]


def complete_word_table(file: CorpusFile) -> None:
    """Add the sentences that the table lacks, all or none."""
    if _last_in_table(file) == file.size():
        return
    file.make_writable()
    query = "SELECT id, tree, treebank FROM sentences WHERE id > ? ORDER BY id LIMIT ?"
    with file.reporting(), file.database as database, reporting_damage(str(file.path)):
        database.execute("BEGIN IMMEDIATE")
        lang, last = file.settings()["lang"], _last_in_table(file)
        numbers = {}
        for name in TERM_COLUMNS:
            numbers[name] = _Numbers((term, i) for i, term in enumerate(_read_terms(file, name)))
        bar = tqdm(None, "Word table", file.size() - last, unit=" sentences", delay=1, disable=None)
        with bar:
            while rows := file.select(query, last, BLOCK_SENTENCES):
                _store_block(file, _block_columns(rows, numbers, lang))
                last = rows[-1][0]
                bar.update(len(rows))
        for name, terms in numbers.items():
            database.execute("REPLACE INTO terms VALUES (?, ?)", (name, "\n".join(terms)))


class WordTable:
    """The words of some blocks. A word's place counts from the first. Columns load on demand."""

    def __init__(self, file: CorpusFile, blocks: Sequence[int]) -> None:
        self._file, self._blocks = file, ", ".join(map(str, blocks))
        self.columns = Memo(self._read)
        self.numbers = self.columns["sentence"]  # each sentence's, in the corpus
        self.lengths = self.columns["length"].astype(np.int64)
        self.starts = np.cumsum(self.lengths) - self.lengths

    def _read(self, name: str) -> np.ndarray:
        query = f"SELECT type, data FROM columns WHERE name = ? AND block IN ({self._blocks})"
        rows = self._file.select(f"{query} ORDER BY block", name)
        if not rows:
            raise FormatError(f"{self._file.path} has changed since it was opened. Open it again.")
        with reporting_damage(str(self._file.path)):
            return np.concatenate([np.frombuffer(data, kind) for kind, data in rows])

    @cached_property
    def sentences(self) -> np.ndarray:
        """For each word, the place of its sentence in this table."""
        return np.repeat(np.arange(len(self.lengths)), self.lengths)

    @cached_property
    def heads(self) -> np.ndarray:
        """The place of each word's head. A root is its own."""
        return self.starts[self.sentences] + self.columns["head"]

    def sentence_of(self, words: np.ndarray) -> np.ndarray:
        """Give the number in the corpus of these words' sentences."""
        return self.numbers[np.searchsorted(self.starts, words, "right") - 1].astype(np.int64)

    def word_of_token(self, sentence: int, token: int) -> int:
        """Give the place of the first word of a written token, in the sentence of this number."""
        place = self.numbers.searchsorted(self.numbers.dtype.type(sentence))
        start = int(self.starts[place])
        tokens = self.columns["token"][start : start + self.lengths[place]]
        return start + int(tokens.searchsorted(token))


class WordStore:
    """Finds the blocks that a query needs, and names the terms of their columns."""

    def __init__(self, file: CorpusFile) -> None:
        self.file = file
        self.terms = Memo(lambda name: _read_terms(file, name))
        rows = file.select("SELECT id, first, last FROM blocks ORDER BY id")
        self.blocks, self.firsts, self.lasts = np.array(rows, np.int64).reshape(-1, 3).T

    def blocks_with(self, needs: Iterable[Need]) -> np.ndarray:
        """Tell for each block whether it has a term of each need."""
        groups = [" OR ".join(f"{name}{term}" for term in terms) for name, terms in needs]
        if not groups or not all(groups):
            return np.full(len(self.blocks), not groups)
        match = " AND ".join(f"({group})" for group in groups)
        rows = self.file.select("SELECT rowid FROM block_terms(?)", match)
        return np.isin(self.blocks, [block for (block,) in rows])

    def tables(self, wanted: np.ndarray) -> Iterator[WordTable]:
        """Yield the `wanted` blocks, some at a time. A long search shows its progress."""
        blocks = self.blocks[wanted].tolist()
        starts = range(0, len(blocks), TABLE_BLOCKS)
        for start in tqdm(starts, "Searching", leave=False, delay=1, disable=None):
            yield WordTable(self.file, blocks[start : start + TABLE_BLOCKS])

    def table_of(self, sentences: Sequence[int]) -> WordTable:
        """Give a table that has the sentences of these numbers."""
        places = np.unique(np.searchsorted(self.lasts, sentences))
        if places[-1] == len(self.blocks):
            raise FormatError(f"{self.file.path} has changed since it was opened. Open it again.")
        return WordTable(self.file, self.blocks[places].tolist())
