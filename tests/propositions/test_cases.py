"""Model-written sentences of each kind that can make a fact say what the text does not."""

import re
from pathlib import Path

import pytest

import spacy_lexaff

from ..conftest import SPANISH, WEB
from ..helpers import assert_pass_rate

LINES = Path(__file__).with_name("cases.tsv").read_text("utf-8").splitlines()


def field(fact, name):
    if name in ("status", "negated", "source"):
        return str(getattr(fact, name))
    return " ".join(head.text for role, _, head in fact.arguments if role == name)


def passes(facts, check):
    if check == "absent":
        return not facts
    name, sign, wanted = re.fullmatch(r"(\w+)(!?=)(.*)", check).groups()
    return facts and all((field(fact, name) == wanted) == (sign == "=") for fact in facts)


@pytest.mark.parametrize(
    "lang, model",
    [("en", "en"), ("en", WEB), ("fr", "fr"), ("es", SPANISH)],
    ids=["en", "spacy-labels", "fr", "es"],
)
def test_facts_say_what_the_text_says(lang, model):
    nlp = spacy_lexaff.load(model)

    def check(case):
        _, lemma, wanted, text = case
        return passes([fact for fact in nlp(text)._.facts if fact.lemma == lemma], wanted)

    assert_pass_rate([line.split("\t") for line in LINES if line[:2] == lang], check, 0.9)
