"""Components hand each other one Batch, and still see what other code does to the Docs."""

import pytest
from spacy.attrs import LEMMA, ORTH, POS
from spacy.language import Language

import spacy_lexaff
from spacy_lexaff.models import token_table
from spacy_lexaff.models.token_table import TokenTable

TEXTS = [
    "Il faut que Marie mange une pomme. Elle a faim.",
    "",
    "Le ministre des Finances a parle\n\naux journalistes de la crise.",
    " ",
    "Ils sont partis avec les enfants du voisin !",
]


@pytest.fixture(scope="module")
def french():
    return spacy_lexaff.load("fr")


def analysis(doc):
    tokens = [
        (t.norm_, t.lemma_, t.tag_, str(t.morph), t.head.i, t.dep_, t.is_sent_start, t.ent_iob_)
        for t in doc
    ]
    return tokens, [str(correction) for correction in doc._.corrections]


@pytest.mark.parametrize("batch_size", [1, 2, 100])
def test_a_stream_gives_what_single_calls_give(french, batch_size):
    found = french.pipe(TEXTS, batch_size=batch_size)
    assert list(map(analysis, found)) == [analysis(french(text)) for text in TEXTS]


def test_a_stream_reads_the_words_once(french, monkeypatch):
    read, read_columns = [], token_table.read_columns

    def counting(columns, attrs, docs, size):
        read.extend(set(attrs) - set(columns) if len(docs) == len(TEXTS) else ())
        return read_columns(columns, attrs, docs, size)

    monkeypatch.setattr(token_table, "read_columns", counting)
    list(french.pipe(TEXTS))
    assert read.count(ORTH) == 1


@Language.component("test_all_nouns")
def all_nouns(doc):
    assert all(token.pos for token in doc)
    for token in doc:
        token.pos_ = "NOUN"
    return doc


def test_a_users_component_gets_finished_docs_and_its_changes_count(french):
    french.add_pipe("test_all_nouns", before="lemmatizer")
    try:
        docs = list(french.pipe(["Ils sont partis."] * 3, batch_size=2))
    finally:
        french.remove_pipe("test_all_nouns")
    assert [doc[2].lemma_ for doc in docs] == ["parti"] * 3
    assert french("Ils sont partis.")[2].lemma_ == "partir"


def test_streams_can_be_joined_and_begun_by_hand(french):
    encoder, tagger = french.get_pipe("tok2vec"), french.get_pipe("morphologizer")
    docs = [french.make_doc(f"Il a {number} chats.") for number in range(7)]

    def joined():
        begun = encoder.pipe(docs[:3])
        next(begun)
        yield from begun
        yield encoder(docs[3])
        yield from encoder.pipe(docs[4:], batch_size=2)

    assert list(tagger.pipe(joined(), batch_size=3)) == docs[1:]
    assert [bool(doc[0].pos) for doc in docs] == [False] + [True] * 6


def test_a_table_writes_only_the_docs_that_changed(french):
    docs = [french.make_doc(text) for text in ("un chat", "", "deux chiens")]
    table = TokenTable(docs)
    table.keep("lemmas", 1, [LEMMA])
    table.keep("tags", 2, [POS])
    table.put([LEMMA], table.rows([ORTH], 3, 4), 3)
    assert (table.kept("lemmas"), table.kept("tags"), docs[2][1].lemma_) == (None, 2, "")
    docs[0][0].lemma_ = "mine"
    assert [token.lemma_ for doc in table.written() for token in doc] == ["mine", "", "", "chiens"]
