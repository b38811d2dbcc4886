import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.morphology.multiword_splits import Splits, pieces
from spacy_lexaff.training.assembly import learn_multiwords
from spacy_lexaff.treebank.sentence import Multiword, Sentence, Word


def sentence(text):
    """A token with its words is written "del=de+el"."""
    found = Sentence()
    for token in text.split():
        form, _, words = token.partition("=")
        if words:
            found.multiwords.append(
                Multiword(len(found.words), len(found.words) + len(words.split("+")), form)
            )
        found.words += map(Word, (words or form).split("+"))
    return found


TREEBANK = [
    sentence("del=de+el verlo=ver+lo comerlo=comer+lo tenerlo=tener+lo pelo solo malo"),
    sentence("wkitab=w+kitab wkalb=w+kalb wkura=w+kura wazir"),
]


@pytest.mark.parametrize(
    "token, words",
    [
        ("Del", "De el"),
        ("DEL", "DE EL"),
        ("beberlo", "beber lo"),
        ("hilo", "hilo"),
        ("wkursi", "w kursi"),
        ("wazir", "wazir"),
    ],
)
def test_splits_generalize(token, words):
    assert Splits.learn(TREEBANK).words(token) == tuple(words.split())


@given(
    st.text("ab", min_size=1, max_size=6),
    st.lists(st.text("ab", min_size=1, max_size=4), min_size=2, max_size=4),
)
def test_pieces_spell_the_token(token, words):
    parts = pieces(token, tuple(words))
    assert (
        (parts, len(token) < len(words)) == ([], True)
        or "".join(parts) == token
        and all(parts)
        and len(parts) == len(words)
    )


def test_the_doc_keeps_its_text_and_conllu_gets_the_words(tmp_path):
    nlp = spacy.blank("xx")
    learn_multiwords(nlp, TREEBANK)
    nlp.to_disk(tmp_path)
    doc = spacy.load(tmp_path)("Sale del bar sin beberlo.")
    assert doc.text == "Sale del bar sin beberlo." and [t.norm_ for t in doc[1:3]] == ["de", "el"]
    found = treebank_form(doc[:])
    assert [word.form for word in found.words] == "Sale de el bar sin beber lo .".split()
    assert [token.form for token in found.multiwords] == [
        "del",
        "beberlo",
    ] and found.text == doc.text
