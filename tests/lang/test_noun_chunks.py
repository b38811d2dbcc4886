"""The rules of `noun_chunks`, on trees written as "word/POS/head/label"."""

import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.lang import conventions_for


@pytest.mark.parametrize(
    "lang, tree, chunks",
    [
        (
            "fr",
            "Le/DET/1/det maire/NOUN/5/nsubj:caus et/CCONJ/3/cc Zoé/PROPN/1/conj "
            "font/AUX/5/aux:caus rire/VERB/5/ROOT Paul/PROPN/5/obj:agent",
            ["Le maire", "Zoé", "Paul"],
        ),
        ("en", "Keep/VERB/0/ROOT my/PRON/2/nmod:poss $/SYM/0/obj 9/NUM/2/nummod", ["my $ 9"]),
        (
            "en",
            "the/DET/6/det power/NOUN/2/compound supply/NOUN/6/compound (/PUNCT/4/punct "
            "PSU/PROPN/2/appos )/PUNCT/4/punct fan/NOUN/6/ROOT",
            ["the power supply ( PSU ) fan"],
        ),
        ("en", "Cut/VERB/0/ROOT 15/NUM/2/nummod %/SYM/0/obj", ["15 %"]),
        (
            "en",
            "Come/VERB/0/ROOT on/ADP/3/case May/PROPN/3/nmod:unmarked 3/NUM/0/obl "
            ",/PUNCT/3/punct 2021/NUM/3/nmod:unmarked",
            ["May 3 , 2021"],
        ),
        (
            "en",
            "3/NUM/0/ROOT May/PROPN/0/nmod:unmarked 2021/NUM/0/nmod:unmarked",
            ["3 May 2021"],
        ),
    ],
)
def test_chunks(lang, tree, chunks):
    forms, tags, heads, deps = map(list, zip(*(word.split("/") for word in tree.split())))
    doc = Doc(spacy.blank(lang).vocab, forms, pos=tags, heads=list(map(int, heads)), deps=deps)
    found = conventions_for(lang).noun_chunks(doc)
    assert [doc[start:end].text for start, end, _ in found] == chunks
