"""The shipped resolvers, on model-written texts that they never learned from."""

import json

import pytest
import spacy
from spacy.tokens import Doc, DocBin

import spacy_lexaff
from spacy_lexaff.corpus.chains import read_chains
from spacy_lexaff.training.recipe.resolving import add_resolver
from spacy_lexaff.training.recipe.settings import Recipe
from spacy_lexaff.util.errors import FormatError, InputError

from ..conftest import SAMPLE, SPANISH, TINY, WEB
from ..helpers import assert_pass_rate

RESOLVER = "lexaff_references"
JOINED = "Maren Okoye joined Norvex in 2015. She now leads the tax department."
# A text, and the referent of its last fact's subject.
ENGLISH = [
    (JOINED, "Maren Okoye"),
    ("Peter Vance met Laura Finch in Oslo. He signed the lease.", "Peter Vance"),
    ("Brantex Inc. reported a loss on Monday. It will close two plants.", "Brantex Inc."),
    ("Brantex reported a loss on Monday. The company blamed the weather.", "Brantex"),
    ("Hugo Dessart won the race. Dessart thanked the crowd.", "Hugo Dessart"),
    ("The miners refused the offer. They want a higher wage.", "The miners"),
    ("Norvex held a picnic. It snowed on Sunday.", None),
    ("He opened the door.", None),
]
CASES = {
    "en": ENGLISH,
    WEB: ENGLISH,
    "fr": [
        ("Claire Vasseur a rejoint la banque en mai. Elle dirige douze agences.", "Claire Vasseur"),
        ("Paul Rivet a rencontré Julie Morin. Il a signé le bail.", "Paul Rivet"),
        ("Brantex a publié ses comptes lundi. La société fermera deux usines.", "Brantex"),
        ("Hugo Dessart a gagné la course. Dessart a remercié le public.", "Hugo Dessart"),
        ("Paul a rentré le linge. Il neigeait depuis midi.", None),
    ],
    SPANISH: [
        ("Marta Ibarra llegó al banco en mayo. Ahora dirige doce oficinas.", "Marta Ibarra"),
        ("Brantex presentó sus cuentas el lunes. La empresa cerrará dos fábricas.", "Brantex"),
        ("Hugo Salcedo ganó la carrera. Salcedo saludó al público.", "Hugo Salcedo"),
        ("Los mineros rechazaron la oferta. Quieren un sueldo mejor.", "Los mineros"),
        ("Abrió la puerta.", None),
    ],
}


@pytest.fixture(scope="module")
def english():
    return spacy_lexaff.load("en")


def last_referent(doc):
    subjects = [a for a in doc._.facts[-1].arguments if a.role == "subject"]
    return subjects[0].referent and subjects[0].referent.text if subjects else None


@pytest.mark.parametrize("model", CASES, ids=["en", "web", "fr", "es"])
def test_referents(model):
    nlp = spacy_lexaff.load(model)
    assert RESOLVER in nlp.disabled and len(nlp.get_pipe(RESOLVER).to_bytes()) < 3e6
    found = {text: last_referent(nlp(text)) for text, _ in CASES[model]}
    assert all(found[text] in (wanted, None) for text, wanted in CASES[model])
    assert_pass_rate(CASES[model], lambda case: found[case[0]] == case[1], 0.75)


def test_only_those_who_ask_pay(english):
    doc = english(JOINED)
    assert not any(key.startswith("coref") for key in doc.spans)
    (span, prob), *_ = doc[7]._.antecedents
    assert span.text == "Maren Okoye" and 0.5 < prob <= 1
    assert [span.text for span in doc.spans["coref_clusters_1"]] == ["Maren Okoye", "She"]
    assert doc[2]._.antecedents == []


def test_a_sentence_has_the_referents_of_its_doc(english):
    _, second = english(JOINED).sents
    (fact,) = second._.facts
    assert (fact.arguments[0].referent.text, fact.arguments[0].label) == ("Maren Okoye", "PER")


def test_stored_links_need_no_pipeline():
    nlp = spacy_lexaff.load("en")
    nlp.enable_pipe(RESOLVER)
    docs = list(nlp.pipe(["", " ", JOINED]))
    *_, doc = DocBin().from_bytes(DocBin(docs=docs).to_bytes()).get_docs(spacy.blank("en").vocab)
    assert last_referent(doc) == "Maren Okoye"
    doc.spans["coref_mentions"].attrs["version"] = 2
    with pytest.raises(FormatError, match="newer"):
        spacy_lexaff.facts(doc)


def test_a_changed_doc_is_resolved_again(english):
    doc, other = english(JOINED), english("Tom Reed left. He sold his house.")
    assert (last_referent(doc), last_referent(other)) == ("Maren Okoye", "Tom Reed")
    joined = Doc.from_docs([doc, other])
    assert last_referent(joined) == "Tom Reed"
    assert [span.text for span in joined.spans["coref_clusters_1"]] == ["Maren Okoye", "She"]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    assert last_referent(doc) == "Maren Okoye"


def test_another_components_chains_stay(english):
    doc = english(JOINED)
    doc.spans["coref_clusters_1"] = [doc[3:4]]
    assert last_referent(doc) == "Maren Okoye"
    assert [span.text for span in doc.spans["coref_clusters_1"]] == ["Norvex"]


def test_the_threshold_is_a_setting():
    nlp = spacy_lexaff.load("en", config={f"components.{RESOLVER}.threshold": 1.0})
    assert last_referent(nlp(JOINED)) is None
    with pytest.raises(ValueError, match="between 0 and 1"):
        nlp.add_pipe(RESOLVER, "other", config={"threshold": 2.0})


def test_a_pipeline_without_a_resolver_says_so():
    doc = spacy.load(TINY)("Marie dort. Elle rêve.")
    assert all(a.referent is None for fact in doc._.facts for a in fact.arguments)
    with pytest.raises(ValueError, match=RESOLVER):
        print(doc[3]._.antecedents)


def test_chains_in_conllu(tmp_path):
    words = [("Ann", "(1-person"), ("Lee", "1)"), ("lost", ""), ("her", "(2-thing(1-person)")]
    rows = [*words, ("key", "2)")]
    lines = (
        f"{i}\t{form}\t_\t_\t_\t_\t_\t_\t_\t{f'Entity={marks}' if marks else '_'}\n"
        for i, (form, marks) in enumerate(rows, 1)
    )
    (tmp_path / "a.conllu").write_text("".join(lines) + "\n")
    (text,) = read_chains(tmp_path / "a.conllu")
    found = {(text.text[start:end], chain) for start, end, chain in text.mentions}
    assert found == {("Ann Lee", "1"), ("her", "1"), ("her key", "2")}


def test_a_mention_outside_its_text_is_refused(tmp_path):
    (tmp_path / "a.jsonl").write_text('{"text": "Ann", "mentions": [[0, 9, 1]]}\n')
    with pytest.raises(InputError, match="line 1.*outside the text"):
        read_chains(tmp_path / "a.jsonl")


@pytest.mark.slow
def test_training_teaches_what_the_texts_say(tmp_path):
    """These chains link each pronoun to the object, which no shipped resolver would do."""
    names = "Paul Marc Luc Jean Louis Hugo".split()
    with (tmp_path / "chains.jsonl").open("w") as file:
        for first, second in ((a, b) for a in names for b in names if a != b):
            text = f"{first} a vu {second}. Il mange une pomme."
            start, pronoun = text.index(second), text.index("Il")
            mentions = [[start, start + len(second), 0], [pronoun, pronoun + 2, 0]]
            print(json.dumps({"text": text, "mentions": mentions}), file=file)
    sources = [{"file": str(tmp_path / "chains.jsonl"), "hold_out": 5}]
    settings = {"sources": sources, "steps": 150, "silver_words": 3000}
    recipe = Recipe(lang="fr", text={"raw": str(SAMPLE / "raw.txt")}, references=settings)
    nlp = spacy.load(add_resolver("fr", recipe, tmp_path / "out"))
    assert RESOLVER in nlp.disabled
    assert last_referent(nlp("Pierre a vu Jacques. Il mange une pomme.")) == "Jacques"
