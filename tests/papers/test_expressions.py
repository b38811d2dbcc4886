"""On model-labelled sentences."""

import pytest
import spacy
from spacy.tokens import Doc

import spacy_lexaff
from spacy_lexaff.papers.expressions import finder as expression_finder
from spacy_lexaff.papers.expressions.reading import marked_expressions
from spacy_lexaff.papers.word_trees import WordTree
from spacy_lexaff.treebank.conllu import parse_lines
from spacy_lexaff.treebank.sentence import Word

from ..commands import run
from ..conftest import TINY

CUPT = """# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE
1 Léa Léa PROPN _ _ 2 nsubj _ _ 3:PROPN|NE-PERS.final|_
2 fait faire VERB _ _ 0 root _ _ 1:LVC.full
3 escale escale NOUN _ _ 2 obj _ _ 1
4-5 au _ _ _ _ _ _ _ _ *
4 à à ADP _ _ 6 case _ _ 2:_|MWE|LEX
5 le le DET _ _ 6 det _ _ 2
6 large large NOUN _ _ 2 obl _ _ 2
"""
CUPT = CUPT.partition("\n")[0] + "\n" + CUPT.partition("\n")[2].replace(" ", "\t")


@pytest.fixture(scope="module")
def finding():
    nlp = spacy_lexaff.load()
    nlp.enable_pipe("lexaff_mwe")
    return nlp


def found(doc):
    return [" ".join(token.text for token in span._.members) for span in doc.spans["mwe"]]


def test_it_is_off_by_default(nlp):
    assert "lexaff_mwe" in nlp.disabled and "mwe" not in nlp("Il prend une décision.").spans


@pytest.mark.parametrize(
    "text, members",
    [
        ("Elle prendra demain une grave décision.", "prendra décision"),
        ("Je respecte la décision qu'il a prise.", "décision prise"),
        ("La décision a été prise hier.", "décision prise"),
    ],
)
def test_inflections_and_gaps(finding, text, members):
    doc = finding(text)
    assert found(doc) == [members]
    assert (doc.spans["mwe"][0].id_, doc.spans["mwe"][0].label_) == ("prendre décision", "LVC.full")


def test_words_that_only_share_a_sentence(finding):
    assert not found(finding("Il prend le train, malgré la décision de son père."))


def test_members_follow_the_doc(finding):
    doc = finding("Bonjour. Elle a pris une grave décision.")
    joined = Doc.from_docs([doc, doc])
    stored = Doc(spacy.blank("fr").vocab).from_bytes(joined.to_bytes())
    assert found(stored) == ["pris décision"] * 2
    assert doc[2:4]._.members == list(doc[2:4])


def test_a_users_list(tmp_path):
    lines = ["# idioms", "casser =les =pieds à [quelqu'un]\tVID", "", "poser un lapin"]
    (tmp_path / "list.txt").write_text("\n".join(lines), "utf-8")
    run("mwe", tmp_path / "list.txt", "--output", tmp_path / "own")
    nlp = spacy.load(tmp_path / "own", config={"components.lexaff_mwe.unlisted": False})
    assert found(nlp("Tu lui casses vraiment les pieds.")) == ["casses les pieds"]
    assert found(nlp("Le lapin qu'il m'a posé m'amuse.")) == ["lapin posé"]
    assert not found(nlp("Il casse le pied à la statue."))
    assert not found(nlp("Il casse les pieds."))


@pytest.mark.parametrize("line", ["casser [les pieds", "[quelqu'un]", "a\tb\tc", "12"])
def test_a_bad_list(tmp_path, line):
    (tmp_path / "list.txt").write_text(f"poser un lapin\n{line}", "utf-8")
    command = "mwe", tmp_path / "list.txt", "--model", TINY, "--output", tmp_path / "own"
    assert "line 2" in run(*command, code=1).stderr and not (tmp_path / "own").exists()


def test_from_a_treebank_and_from_counts(tmp_path):
    (tmp_path / "t.cupt").write_text(CUPT, "utf-8")
    options = "--treebank", tmp_path / "t.cupt", "--strongest", 3
    assert "with 5 expressions" in run("mwe", *options, "--output", tmp_path / "own").stderr


def test_the_parseme_column():
    (sentence,) = parse_lines(CUPT.split("\n"), "the example")
    assert marked_expressions(sentence) == {(1, 2): "LVC.full", (3, 4): "MWE"}


def test_context_tells_literal_uses():
    def example(idiomatic):
        words = [Word("jette", "jeter", "VERB", head=0, label="root")]
        words += [Word("éponge", "éponge", "NOUN", head=0, label="obj")]
        words += [Word("sale", "sale", "ADJ", head=1, label="amod")] * (not idiomatic)
        return WordTree(words), {(0, 1): "VID"} if idiomatic else {}

    finder = expression_finder.train([example(i % 3) for i in range(60)], None)
    assert [len(finder.find(example(idiomatic)[0])) for idiomatic in (True, False)] == [1, 0]
