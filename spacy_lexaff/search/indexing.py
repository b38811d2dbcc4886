"""Parsing files into a corpus, which resumes and takes more files later."""

import json
import unicodedata
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from uuid import uuid4

import numpy as np
from spacy.attrs import DEP, LEMMA, MORPH, ORTH, POS, SPACY, TAG
from spacy.tokens import Doc
from tqdm import tqdm

from ..corpus.inputs import InputItem, read_tasks
from ..corpus.sources import Source
from ..corpus.stream import ParseRequest, parse_tasks
from ..evaluation.evaluate import scheme_for
from ..grammar.patterns import plain_frame
from ..grammar.scheme import Scheme, from_source
from ..grammar.tally import AFFINITY, FREQUENCY, PATTERN
from ..harvest.lexicons import MAX_PAIRS
from ..lang import conventions_for
from ..lexicon import lexicon as lexicons
from ..lexicon.building import affinity_rows, frame_rows, headword_counts, least_count
from ..lexicon.counts import Counts
from ..morphology.contractions import contract
from ..morphology.spelling import normalize
from ..pipeline.lexical import rerank_inputs
from ..pipeline.loading import load_model
from ..treebank.sentence import Sentence
from ..util import storage
from ..util._cache import RowCache
from ..util.blocks import STDIN, display_name
from ..util.errors import InputError
from ..util.files import checksum
from .database import CorpusFile, Entry, SourceRow
from .entries import PERCENT, frequency_keys, pack, token_of, tree_keys, word_keys

MIN_USES = 2  # of a headword
_words = RowCache()


def _spelt(doc: Doc, *row: int) -> tuple[str, str]:
    """Give a word's stored columns, and the tokens of its own keys."""
    form, lemma, upos, xpos, feats, label = (
        " ".join(doc.vocab.strings[key].split()) for key in row
    )
    form = unicodedata.normalize("NFC", form)
    lemma, feats = normalize(lemma or form), "|".join(sorted(feats.split("|"), key=str.lower))
    columns = (
        form,
        lemma,
        upos,
        xpos if xpos != upos else "",
        feats,
        "root" if label == "ROOT" else label,
    )
    return "\t".join(column or "_" for column in columns), " ".join(
        map(token_of, word_keys(form, lemma))
    )


def entries_of(scheme: Scheme, doc: Doc, item: InputItem) -> Iterator[Entry]:
    name = item.content.comment("sent_id") if isinstance(item.content, Sentence) else item.record
    table, lists = (
        doc.to_array([SPACY, ORTH, LEMMA, POS, TAG, MORPH, DEP]),
        conventions_for(doc.lang_).clause_words,
    )
    spelt, record = _words.values(table, partial(_spelt, doc), 1), json.dumps(name)
    for sentence, parsed in rerank_inputs(doc, scheme, "Indexing"):
        places, analysis = sentence.words, parsed.analysis
        columns, tokens = zip(*[spelt[i] for i in places.tolist()])
        spaces = (table[places, 0] > 0) | (np.diff(places, append=-1) != 1)
        percents = (PERCENT * parsed.forest.arc_confidence() + 0.5).astype(int).tolist()
        keys = [*frequency_keys(analysis), *[key for key, _ in tree_keys(analysis, lists)]]
        tree = pack(columns, analysis.heads, spaces.astype(int).tolist(), percents)
        yield Entry(record, len(places), tree, " ".join([*tokens, *map(token_of, keys)]))


def _source_row(file: CorpusFile, path: Path) -> SourceRow:
    """Find what the corpus has of a file. One that cannot be read twice is always new."""
    is_file, name = path != STDIN and path.is_file(), display_name(path)
    stamp = checksum(path) if is_file else uuid4().hex
    for source in file.sources():
        if source.stamp == stamp:
            return source
        if is_file and source.name == name and source.items:
            raise InputError(
                f"{name} has changed since it went into {file.path}, which would then hold its "
                "text twice. Index it into a new file, or give only the new text another name."
            )
    return file.add_source(name, stamp)


def _as_written(item: InputItem) -> InputItem:
    """Give a treebank's sentence its contractions back."""
    return (
        item._replace(content=contract(item.content))
        if isinstance(item.content, Sentence)
        else item
    )


class _Progress:
    """Gives out the tasks that the corpus lacks, and stores their results as they come back."""

    def __init__(self, file: CorpusFile) -> None:
        self.file, self.rows, self.repeated = file, dict[int, SourceRow](), list[str]()
        self.awaited = deque[tuple[int, int]]()  # a source, and a task's items, or 0 at its end

    def tasks(
        self, paths: Sequence[Path], read: Callable[[Path], Source]
    ) -> Iterator[list[InputItem]]:
        for path in paths:
            source, passed = read(path), 0
            if (row := _source_row(self.file, path)).done or row.id in self.rows:
                self.repeated.append(display_name(path))
                continue
            self.rows[row.id] = row
            for task in read_tasks(source):
                items, passed = task[max(row.items - passed, 0) :], passed + len(task)
                if items:
                    self.awaited.append((row.id, len(items)))
                    yield list(map(_as_written, items))
            self.awaited.append((row.id, 0))

    def store(self, entries: Sequence[Entry]) -> None:
        """Store the next task's sentences, and end the sources before it."""
        while self.awaited:
            source, items = self.awaited.popleft()
            self.rows[source] = self.file.add(self.rows[source], items, entries if items else [])
            if items:
                return


def count_lexicon(file: CorpusFile, scheme: Scheme) -> lexicons.Lexicon:
    """Build the corpus's lexicon from its index."""
    (words,), least = next(file.select("SELECT coalesce(sum(words), 0) FROM sentences")), 1
    if words > 2 * MAX_PAIRS:
        least = least_count((count for *_, count in file.rows(AFFINITY)), MAX_PAIRS)
    frames = (("", verb, plain_frame(own), count) for _, verb, own, count in file.rows(PATTERN))
    return lexicons.Lexicon(
        scheme,
        Counts.from_rows(affinity_rows(file.rows(AFFINITY), file.rows(FREQUENCY), least)),
        Counts.from_rows(frame_rows(lexicons.HARVEST, frames)),
        words=words,
        headwords=headword_counts(file.rows, MIN_USES, least),
    )


def _store_lexicon(file: CorpusFile, scheme: Scheme) -> None:
    if list(file.select("SELECT sentences FROM lexicon")) != [(size := file.size(),)]:
        data = storage.pack(lexicons.KIND, count_lexicon(file, scheme).to_dict())
        with file.reporting(), file.database as database:
            database.execute("DELETE FROM lexicon")
            database.execute("INSERT INTO lexicon VALUES (?, ?)", (size, data))


def index_files(
    paths: Sequence[Path],
    output: Path,
    model: str | None,
    workers: int,
    read: Callable[[Path], Source],
) -> list[str]:
    """Add what the corpus lacks of these files, and name those that it had already.

    Without a `model`, a corpus that exists keeps its own.
    """
    nlp = load_model(model) if model or not output.exists() else None
    file = CorpusFile(output, create=True)
    try:
        known = file.settings()
        nlp = nlp or load_model(model := known.get("model"))
        scheme = scheme_for(nlp)
        if file.size() and (known["lang"], json.loads(known["scheme"])["name"]) != (
            nlp.lang,
            scheme.name,
        ):
            raise ValueError(
                f"{output} was parsed in another language or scheme than this model's."
            )
        if not file.size():
            name = (
                str(Path(model).resolve())
                if model and Path(model, "config.cfg").exists()
                else model
            )
            file.set_settings(lang=nlp.lang, scheme=scheme.source, model=name)
        del nlp
        scheme, progress = from_source(file.settings()["scheme"]), _Progress(file)
        request = ParseRequest(model, ("ner",), True, partial(entries_of, scheme))
        with tqdm(desc=output.name, unit=" words", unit_scale=True, disable=None) as bar:
            for entries in parse_tasks(progress.tasks(paths, read), request, workers):
                progress.store(entries)
                bar.update(sum(entry.words for entry in entries))
        progress.store([])
        _store_lexicon(file, scheme)
        return progress.repeated
    finally:
        file.database.close()
