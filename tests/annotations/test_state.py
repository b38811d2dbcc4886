import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin

import spacy_lexaff

from ..conftest import SAMPLE
from ..parses import MARIE, TEXT, assert_consistent, tree


def test_docbin_keeps_the_forests(nlp):
    doc = nlp(TEXT)
    spacy_lexaff.reparse(next(doc.sents), require=[(0, 4, "obj")])
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (copy,) = DocBin(store_user_data=True).from_bytes(data).get_docs(spacy.blank("xx").vocab)
    assert [s._.nbest(9) for s in copy.sents] == [s._.nbest(9) for s in doc.sents]
    assert copy._.corrections == doc._.corrections
    (copy,) = DocBin(store_user_data=True).from_bytes(data).get_docs(nlp.vocab)
    for stored in copy.user_data.values():
        stored["version"] = 4
    with pytest.raises(ValueError, match="version 4, newer"):
        next(copy.sents)._.nbest(1)


@pytest.fixture(scope="module")
def corrected(nlp):
    """Makes a Doc of many sentences, some of them corrected."""
    lines = (SAMPLE / "raw.txt").read_text("utf-8").replace(" à ", " de ").splitlines()
    assert len({c.component for c in nlp(" ".join(lines))._.corrections}) >= 2
    return lambda: nlp(" ".join(lines))


def everything(doc):
    return [sent._.nbest(2) for sent in doc.sents], doc._.corrections


@pytest.mark.parametrize(
    "copy",
    [
        lambda doc: doc.copy(),
        lambda doc: Doc(doc.vocab).from_bytes(doc.to_bytes()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: Doc.from_docs([s.as_doc(copy_user_data=True) for s in doc.sents], False),
    ],
)
def test_copies_are_whole_and_apart(corrected, copy):
    doc = corrected()
    before, other = everything(doc), copy(doc)
    assert everything(other) == before
    spacy_lexaff.reparse(next(other.sents), forbid=[(0, other[0].head.i, None)])
    assert everything(doc) == before != everything(other)


def test_a_sentence_takes_its_corrections_along(corrected):
    doc = corrected()
    change = doc._.corrections[-1]
    sent = doc[change.token].sent
    piece = sent.as_doc(copy_user_data=True)
    assert sent.start and piece[piece._.corrections[-1].token].text == doc[change.token].text
    assert all(0 <= c.token < len(piece) for c in piece._.corrections)
    assert_consistent(piece)


def test_joined_docs_can_be_corrected(nlp):
    parts = list(nlp.pipe([TEXT, MARIE], disable=["lexaff_reranker", "lexaff_subcat"]))
    doc = nlp.get_pipe("lexaff_subcat")(nlp.get_pipe("lexaff_reranker")(Doc.from_docs(parts)))
    assert tree(doc) == tree(nlp(f"{TEXT} {MARIE}"))


def test_components_share_one_live_state(nlp):
    doc = nlp(MARIE, disable=["lexaff_reranker", "lexaff_subcat"])
    (state,) = doc.user_data.values()
    assert list(nlp.get_pipe("lexaff_subcat")(doc).user_data.values()) == [state]
    assert state.scheme and b"spacy_lexaff" not in pickle.dumps(doc.user_data)


def test_kept_docs_hold_no_charts(nlp):
    docs = [nlp(MARIE), *nlp.pipe([TEXT] * 3, batch_size=1), nlp(TEXT)]
    next(docs[0].sents)._.nbest(3)
    held = [any("chart" in vars(s.forest) for s in doc.user_data.values()) for doc in docs]
    assert held == [False] * 4 + [True]


def test_damaged_data_is_named(nlp):
    doc = Doc(nlp.vocab).from_bytes(nlp(MARIE).to_bytes())
    next(iter(doc.user_data.values()))["forest"]["arcs"] += b"x"
    with pytest.raises(ValueError, match="damaged"):
        doc[:]._.nbest(1)
