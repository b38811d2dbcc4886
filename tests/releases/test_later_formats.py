"""The formats in `v4`: a corpus, the editor's edits, and a lexicon's and a tokenizer's new parts.

`v5` has the corpus at version 2. `v6` has it at version 3, a resolver and its links.
`v7` has a pipeline whose reranker has a margin and the feature groups that came with it.
All come from model-written text. Never write them again.
"""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
import spacy
from spacy.tokens import DocBin

from spacy_lexaff import Corpus
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.pipeline.multiwords import MultiwordTokenizer
from spacy_lexaff.treebank.conllu import read_conllu

from ..commands import run

V4 = Path(__file__).parent / "v4"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(V4, tmp_path / "v4")


@pytest.mark.parametrize("release", ["v4", "v5", "v6"])
def test_a_stored_corpus_answers_and_grows(release, tmp_path):
    folder = shutil.copytree(V4.with_name(release), tmp_path / release)
    corpus = Corpus(folder / "corpus.db")
    assert [hit.text for hit in corpus.search("manger", "soupe")] == ["Le chat mange la soupe."]
    assert corpus.search("pomme de terre").count == 1 and corpus.sketch("se souvenir")["entries"]
    assert corpus.search('pattern { V -[obj]-> O; O [lemma="soupe"] }').count_by("file").total == 1
    (folder / "more.txt").write_text("Le chien mange la soupe.")
    run("index", folder / "more.txt", "--output", folder / "corpus.db", "--workers", 1)
    assert Corpus(folder / "corpus.db").search("manger", "soupe").count == 2


def test_a_stored_corpus_keeps_its_fields_and_its_treebanks_words(tmp_path):
    corpus = Corpus(shutil.copy(V4.with_name("v6") / "corpus.db", tmp_path))
    rows = corpus.search('pattern { D [form="le"] }').count_by("genre", "year", min_count=1).rows
    assert [(row["genre"], row["year"]) for row in rows] == [("note", "2000"), ("order", "_")]


def test_stored_edits_are_exported(folder):
    pytest.importorskip("flask")
    run("annotate", folder / "notes.txt", "--export")
    first, *others = read_conllu(folder / "notes.annotated.conllu")
    word = first.words[5]
    assert (word.head, word.label, len(others)) == (1, "obl:mod", 3) and "Checked=" in word.misc


def test_a_lexicon_with_preferences_headwords_and_unambiguous_counts():
    lexicon = Lexicon.load(V4 / "lexicon.bin")
    drink, *nouns = (lexicon.preferences.word_rows[word] for word in ("drink", "water0", "car0"))
    water, car = lexicon.preferences.fit(np.full(2, drink), np.zeros(2, int), np.array(nouns))
    assert water > car + 1 and lexicon.unambiguous.get("VdeN", "drink") == 3
    assert "se souvenir" in lexicon.headwords.word_ids


def test_stored_links_and_a_stored_resolver():
    folder = V4.with_name("v6")
    (doc,) = DocBin().from_disk(folder / "references.spacy").get_docs(spacy.blank("en").vocab)
    assert doc._.facts[-1].arguments[0].referent.text == "Maren Okoye"
    nlp = spacy.blank("en")
    resolver = nlp.add_pipe("lexaff_references", config={"model": {"width": 16, "rows": 500}})
    resolver.from_disk(folder / "resolver")
    doc.spans.clear()
    assert [span.text for span in resolver(doc).spans["coref_clusters_1"]] == ["Maren Okoye", "She"]


def test_a_stored_reranker_with_a_margin_corrects_as_it_did():
    folder = V4.with_name("v7")
    nlp, cases = (
        spacy.load(folder / "pipeline"),
        json.loads((folder / "expected.json").read_bytes()),
    )
    assert len(cases) == 2
    for case in cases:
        made = [own for own in nlp(case["text"])._.corrections if own.token == case["token"]][0]
        assert (list(made.new), made.evidence["text"]) == (case["new"], case["reason"])
        assert made.evidence["bonus"] == pytest.approx(case["bonus"], rel=0.1)


def test_a_tokenizer_with_hosts():
    tokenizer = MultiwordTokenizer(spacy.blank("es").tokenizer).from_disk(V4 / "multiwords.bin")
    assert [token.norm_ for token in tokenizer("contárselo")] == ["contar", "se", "lo"]
