"""Each target damages a sound file as its bytes say, reads it and uses it. It may only succeed
or raise a ValueError. The checksum would stop most damage, so it is done before packing."""

import pickle
import zlib
from contextlib import suppress
from functools import cache

import numpy as np
import spacy
import srsly
from spacy.tokens import Doc

from spacy_lexaff.corpus.docs import gold_doc
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.lexicon.profile import profile
from spacy_lexaff.treebank.conllu import parse_lines
from spacy_lexaff.util import storage
from spacy_lexaff.util.errors import FormatError, InputError, reporting_damage
from spacy_lexaff.util.tables import named_cells, read_table

from ..conftest import DEV, TINY

TEXT = "Marie parle du projet à son voisin."
ODD = [
    None,
    -1,
    0,
    1,
    2,
    7,
    2**15,
    2**31,
    2**63,
    0.5,
    float("nan"),
    "",
    "<i2",
    "<f4",
    b"",
    [],
    [1],
    {},
]


@cache
def pipeline():
    learned = {f"components.lexaff_{name}.method": "learned" for name in ("reranker", "subcat")}
    return spacy.load(TINY, config=learned)


def spliced(sound, draws):
    """Text or bytes with one stretch changed."""
    place, size, kind = (
        (next(draws, 0) * 256 + next(draws, 0)) % (len(sound) + 1),
        next(draws, 0),
        next(draws, 0),
    )
    new = bytes([size]) if isinstance(sound, bytes) else "\t\n 0129-._#é"[size % 12]
    middle, skipped = [(new, 1), (new, 0), (new[:0], size), (new * 4, 4)][kind % 4]
    return sound[:place] + middle + sound[place + skipped :]


def damaged(value, draws):
    """A copy of plain data with one part changed."""
    choice = next(draws, 0)
    if isinstance(value, dict | list | tuple) and value and choice % 16:
        copy = dict(value) if isinstance(value, dict) else list(value)
        key = (list(copy) if isinstance(copy, dict) else range(len(copy)))[
            next(draws, 0) % len(copy)
        ]
        if choice % 16 == 1:
            del copy[key]
        else:
            copy[key] = damaged(copy[key], draws)
        return copy
    if isinstance(value, bytes | str) and choice % 4:
        return spliced(value, draws)
    return ODD[next(draws, 0) % len(ODD)]


@cache
def contents(path):
    blob = path.read_bytes()
    return storage.HEADER.unpack_from(blob)[2], srsly.msgpack_loads(
        zlib.decompress(blob[storage.HEADER.size :])
    )


def repacked(path, draws):
    kind, data = contents(path)
    body = zlib.compress(srsly.msgpack_dumps(damaged(data, draws)), 0)
    return storage.HEADER.pack(storage.MAGIC, 1, kind, len(body)) + body


def conllu(data):
    text, draws = DEV.read_text("utf-8")[:900].rpartition("\n\n")[0], iter(data)
    for _ in range(len(data) // 4):
        text = spliced(text, draws)
    with suppress(InputError):
        sentences = list(parse_lines(text.split("\n"), "The file"))
        again = list(parse_lines("".join(map(str, sentences)).split("\n"), "Its copy"))
        assert [len(s.words) for s in again] == [len(s.words) for s in sentences]
        with suppress(ValueError):
            gold_doc(pipeline().vocab, sentences)


def table(data):
    text, draws = 'Title\nid\ttext\n1\t"a, ""b""\nc"\n2\td;e\n', iter(data)
    for _ in range(len(data) // 5):
        text = spliced(text, draws).replace("é", '"\t,;'[next(draws, 0) % 4])
    with suppress(InputError):
        found = read_table(text.split("\n"), "The file", lambda cells: "text" in cells)
        for _, cells in named_cells(found, {"id": [], "text": []}):
            assert set("".join(cells.values())) <= {*text, " "}


def lexicon(data):
    with suppress(FormatError):
        with reporting_damage("The file"):
            blob = repacked(TINY.with_name("lexicon.bin"), iter(data))
            found = Lexicon.from_dict(storage.unpack("lexicon", blob, "The file"))
        profile([found], "parler")


@cache
def pickled(name):
    return pickle.dumps(pipeline().get_pipe(name))


def state(data):
    draws, nlp = iter(data), pipeline()
    name = nlp.pipe_names[next(draws, 0) % len(nlp.pipe_names)]
    pipe = pickle.loads(pickled(name))
    with suppress(ValueError), np.errstate(all="ignore"):
        pipe.from_bytes(repacked(TINY / name / "state.bin", draws))
        doc = nlp.make_doc(TEXT)
        for own, sound in nlp.pipeline:
            doc = (pipe if own == name else sound)(doc)


def meaning(data):
    draws = iter(data)
    name = ("mwe", "roles", "views")[next(draws, 0) % 3]
    pipe = pipeline().create_pipe(f"lexaff_{name}")
    with suppress(ValueError), np.errstate(all="ignore"):
        pipe.from_bytes(repacked(TINY.parents[1] / f"v2/meaning/{name}.bin", draws))
        pipe(pipeline()("Marie achète une pomme de terre."))
        assert name != "views" or isinstance(pipe.senses("carte"), list)


@cache
def stored_doc():
    return pipeline()(TEXT).to_bytes(exclude=["tensor"])


def forest(data):
    doc = Doc(pipeline().vocab).from_bytes(stored_doc())
    ((key, sound),) = doc.user_data.items()
    doc.user_data[key] = damaged(sound, iter(data))
    with suppress(ValueError):
        assert doc[:]._.nbest(3) and doc[6]._.alternatives and isinstance(doc._.corrections, list)
        pipeline().get_pipe("lexaff_subcat")(doc)


TARGETS = {target.__name__: target for target in (conllu, table, lexicon, state, meaning, forest)}
