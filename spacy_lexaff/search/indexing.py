"""Parsing files into a corpus, which resumes and takes more files later."""

import json
import unicodedata
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import DEP, LEMMA, MORPH, ORTH, POS, SPACY, TAG
from spacy.tokens import Doc, Span
from tqdm import tqdm

from ..corpus.docs import treebank_form
from ..corpus.inputs import InputItem, keep_annotation, read_tasks
from ..corpus.languages import LanguageFinder, Notify
from ..corpus.metadata import FileTable, as_text
from ..corpus.sources import ReadingOptions
from ..corpus.stream import ParseRequest, parse_tasks
from ..evaluation.evaluate import scheme_for
from ..grammar.patterns import plain_frame
from ..grammar.scheme import Scheme, from_source
from ..grammar.tally import AFFINITY, FREQUENCY, PATTERN
from ..harvest.lexicons import MAX_PAIRS
from ..lang import DEFAULT, conventions_for
from ..lexicon import lexicon as lexicons
from ..lexicon.building import affinity_rows, frame_rows, headword_counts, least_count
from ..lexicon.counts import Counts
from ..models.cut_tokens import multiwords
from ..morphology.contractions import contract
from ..morphology.spelling import normalize
from ..pipeline.loading import lasting_name, load_model
from ..pipeline.revising import rerank_inputs
from ..treebank.given import filled_fields
from ..treebank.sentence import Sentence
from ..util import storage
from ..util._cache import RowCache
from ..util.errors import InputError
from ..util.locking import Locked, file_lock
from .database import CorpusFile, Entry, SourceRow
from .entries import PERCENT, frequency_keys, pack, pack_words, token_of, tree_keys, word_keys
from .part import Part
from .sources import is_pipe, register, remove_abandoned, set_fields
from .word_table import complete_word_table

MIN_USES = 2  # of a headword
WHOLE = {"head", "label", "upos", "lemma"}  # the fields of a word that a treebank has annotated
Tasks = Iterator[list[InputItem]]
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


def _stored_fields(item: InputItem) -> str:
    fields = dict(item.fields or {})
    if item.record is not None:
        fields.setdefault("id", item.record)
    return json.dumps({name: as_text(value) for name, value in fields.items()})


def _treebank_words(span: Span, item: InputItem) -> bytes | None:
    """Pack a sentence's words, if they come from a treebank or from tokens that were cut."""
    given, expand = item.uncontracted, conventions_for(span.doc.lang_).expand
    if given and all(WHOLE <= fields.keys() for fields in filled_fields(given)):
        return pack_words(given) if given.multiwords or expand(given).multiwords else None
    if any(multiwords(span)):
        return pack_words(treebank_form(span))
    return None


def entries_of(scheme: Scheme, doc: Doc, item: InputItem) -> Iterator[Entry]:
    """Give what the corpus stores of each sentence of a parsed Doc."""
    keep_annotation(doc, item)
    fields = _stored_fields(item)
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
        treebank = _treebank_words(doc[sentence.start : sentence.end], item)
        spelt_keys = " ".join([*tokens, *map(token_of, keys)])
        yield Entry(record, len(places), tree, treebank, spelt_keys, item.document, fields)


def _as_written(item: InputItem) -> InputItem:
    """Give a treebank's sentence its contractions back."""
    if isinstance(item.content, Sentence):
        return item._replace(content=contract(item.content), uncontracted=item.content)
    return item


class _Progress:
    """Gives out the tasks that the corpus lacks, and stores their results as they come back."""

    def __init__(self, file: CorpusFile) -> None:
        self.file, self.rows = file, dict[int, SourceRow]()
        self.awaited = deque[tuple[int, int]]()  # a source, and a task's items, or 0 at its end

    def tasks(self, row: SourceRow, tasks: Tasks) -> Tasks:
        """Pass over the items of a source that are stored already."""
        self.rows[row.id], passed = row, 0
        for task in tasks:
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


def count_lexicon(part: Part, scheme: Scheme) -> lexicons.Lexicon:
    """Build the lexicon of a corpus, or of a part of it, from its index."""
    words = part.words
    least = 1
    if words > 2 * MAX_PAIRS:
        least = least_count((count for *_, count in part.rows(AFFINITY)), MAX_PAIRS)
    frames = (("", verb, plain_frame(own), count) for _, verb, own, count in part.rows(PATTERN))
    return lexicons.Lexicon(
        scheme,
        Counts.from_rows(affinity_rows(part.rows(AFFINITY), part.rows(FREQUENCY), least)),
        Counts.from_rows(frame_rows(lexicons.HARVEST, frames)),
        words=words,
        headwords=headword_counts(part.rows, MIN_USES, least),
    )


def _store_lexicon(file: CorpusFile, scheme: Scheme) -> None:
    if file.select("SELECT sentences FROM lexicon") != [(size := file.size(),)]:
        data = storage.pack(lexicons.KIND, count_lexicon(Part(file), scheme).to_dict())
        with file.reporting(), file.database as database:
            database.execute("DELETE FROM lexicon")
            database.execute("INSERT INTO lexicon VALUES (?, ?)", (size, data))


class _Inputs:
    """The tasks of some files and pipes, in the language that a `finder` allows, if there is one.

    Files are read through at once, so that a fault in one leaves the corpus as it was.
    """

    def __init__(
        self, paths: Sequence[Path], options: ReadingOptions, finder: LanguageFinder | None
    ) -> None:
        self.options, self.finder = options, finder
        self._pipes: dict[Path, Tasks] = {}
        for path in paths:
            tasks = read_tasks(options.open(path))
            if is_pipe(path):
                checked = self._checked(tasks)
                self._pipes[path] = chain(list(islice(checked, 1)), checked)
            else:
                deque(self._checked(tasks), maxlen=0)

    def _checked(self, tasks: Tasks) -> Tasks:
        for task in tasks:
            if self.finder:
                self.finder.check([task])
            yield task

    def tasks(self, path: Path) -> Tasks:
        return self._pipes.get(path) or read_tasks(self.options.open(path))


def _settings(output: Path) -> dict[str, Any]:
    """Give the language, the scheme and the model of a corpus that holds text."""
    if not output.exists() or output.is_file() and not output.stat().st_size:
        return {}
    file = CorpusFile(output)
    with closing(file.database):
        return file.settings() if file.size() else {}


def _new_settings(model: str | None, known: dict[str, Any], output: Path) -> dict[str, Any]:
    """Give the settings for a corpus that is parsed with a model, which must suit the `known`."""
    nlp = load_model(model)
    scheme = scheme_for(nlp)
    if not known:
        name = model and lasting_name(model)
        return {"lang": nlp.lang, "scheme": scheme.source, "model": name}
    if (known["lang"], json.loads(known["scheme"])["name"]) != (nlp.lang, scheme.name):
        raise ValueError(f"{output} was parsed in another language or scheme than this model's.")
    return known


def _parse_into(
    file: CorpusFile, rows: dict[Path, SourceRow], inputs: _Inputs, model: str | None, workers: int
) -> None:
    scheme, progress = from_source(file.settings()["scheme"]), _Progress(file)
    request = ParseRequest(model, (), True, partial(entries_of, scheme), entities=False)
    by_source = (progress.tasks(row, inputs.tasks(path)) for path, row in rows.items())
    with tqdm(desc=file.path.name, unit=" words", unit_scale=True, disable=None) as bar:
        for entries in parse_tasks(chain.from_iterable(by_source), request, workers):
            progress.store(entries)
            bar.update(sum(entry.words for entry in entries))
    progress.store([])
    _store_lexicon(file, scheme)
    complete_word_table(file)


def index_files(
    paths: Sequence[Path],
    output: Path,
    model: str | None,
    workers: int,
    options: ReadingOptions,
    notify: Notify,
    metadata: Path | None = None,
) -> None:
    """Add what the corpus lacks of these files, and replace those that have changed.

    Without a `model`, a corpus keeps its own, and a new one takes that of the text's language.
    The table of `metadata` gives fields to all the corpus's files, old and new.
    """
    known = _settings(output)
    if not paths and not known:
        raise InputError("There is no file to index.")
    table = FileTable(metadata) if metadata else None
    if table and not known:
        table.match([path.resolve() for path in paths])  # which fails before the long work
    finder = None if model else LanguageFinder.for_one(notify, known.get("lang"))
    inputs = _Inputs(paths, options, finder)
    if finder and not known:
        model = finder.pipeline(finder.language or DEFAULT)
    model = model or known["model"]
    settings = _new_settings(model, known, output)
    try:
        with file_lock(output), closing((file := CorpusFile(output, create=True)).database):
            file.set_settings(**settings)
            try:
                _parse_into(file, register(file, paths, options, notify), inputs, model, workers)
            finally:
                remove_abandoned(file)
            if table:
                set_fields(file, table, notify)
    except Locked:
        raise OSError(f"Another process is adding text to {output}.") from None
