import random

import pytest
from spacy.tokens import Doc

import spacy_lexaff
from spacy_lexaff.papers.roles.induction import induce
from spacy_lexaff.papers.roles.model import VerbUse, purity_and_collocation
from spacy_lexaff.papers.word_trees import ACTIVE, PASSIVE

THINGS = {"eat": "bread soup", "cook": "bread soup", "read": "book note", "write": "book note"}


def use(verb, voice, **arguments):
    return VerbUse(verb, voice, tuple((0, name, word, "NOUN") for name, word in arguments.items()))


def test_a_passive_subject_gets_the_role_of_the_object():
    rng, uses = random.Random(0), []
    for verb in list(THINGS) * 60:
        person, thing = rng.choice(["cook", "child"]), rng.choice(THINGS[verb].split())
        uses += [use(verb, ACTIVE, suj=person, obj=thing), use(verb, PASSIVE, suj=thing, by=person)]
    roles = induce(uses, classes=3)
    assert roles.label(use("eat", PASSIVE, suj="unheard", by="of")) == ["obj", "suj"]
    assert roles.label(use("new", ACTIVE, suj="bread")) == ["suj"]
    assert roles.fellows("eat", 1)[1] == ["cook"] and roles.fellows("new") is None


def test_roles_need_verbs():
    with pytest.raises(ValueError, match="active voice"):
        induce([])


def test_the_measures():
    rows = [("v", "a", "x"), ("v", "a", "y"), ("v", "a", "y"), ("w", "a", "x")]
    assert purity_and_collocation(rows) == pytest.approx((75, 100, 600 / 7))


def test_the_component(nlp):
    pipe = nlp.get_pipe("lexaff_roles")
    doc = nlp("Le pont a été construit par les soldats. Ils aiment ce pont.")
    assert not any(token._.role for token in doc)
    doc = Doc(doc.vocab).from_bytes(pipe(doc).to_bytes())
    roles = [(token.text, token._.role) for token in doc if token._.role]
    assert roles == [("pont", "obj"), ("soldats", "suj"), ("Ils", "suj"), ("pont", "obj")]
    with pytest.raises(ValueError, match="needs tags and a tree"):
        pipe(nlp.make_doc("Il dort."))


def test_sketches_have_the_class_but_do_not_show_it(nlp):
    sketch = spacy_lexaff.sketch(nlp, "augmenter")
    assert "diminuer" in sketch["entries"][0]["class"]["verbs"]
    assert "class" not in str(sketch)
