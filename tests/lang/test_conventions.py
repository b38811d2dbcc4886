import re

import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.grammar.scheme import load_scheme, schemes
from spacy_lexaff.lang import Conventions, conventions_for, languages
from spacy_lexaff.treebank.sentence import Sentence

from ..conftest import ROOT


def test_a_registered_language_is_used():
    languages.register("eu", func=lambda: Conventions(expand=lambda s: Sentence(s.words * 2)))
    assert len(treebank_form(Doc(spacy.blank("eu").vocab, ["bat"])[:]).words) == 2


def test_any_other_language_has_the_defaults():
    tokenizer = conventions_for("en").make_tokenizer(spacy.blank("en"))
    assert [token.text for token in tokenizer("don't")] == ["do", "n't"]
    with pytest.raises(ValueError, match="no reader of valency"):
        conventions_for("en").need("valency")


def test_a_registered_scheme_loads_by_name():
    schemes.register("surface", func=lambda: ROOT / "assets/sud.yml")
    assert load_scheme("surface") is load_scheme(ROOT / "assets/sud.yml")
    with pytest.raises(ValueError, match="'ftb', .*'surface', 'ud'"):
        load_scheme("none")


def test_french_stays_in_its_folder():
    french = re.compile(r"[éèêàç]|\b(suj|a_obj|de_obj|Sequoia|French)\b")
    files = [p for p in (ROOT / "spacy_lexaff").rglob("*") if p.suffix in (".py", ".pyx", ".yml")]
    files = [path for path in files if path.parent.name != "word_lists"]  # it reads their sources
    files = [path for path in files if "es" not in path.parts[-3:]]  # which has accents of its own
    assert {"fr" in p.parts[-3:] for p in files if french.search(p.read_text("utf-8"))} == {True}
