"""`es_lexaff_md`, on model-written sentences that it never learned from."""

import re

import numpy as np
import pytest

import spacy_lexaff
from spacy_lexaff.annotations.state import SentenceState
from spacy_lexaff.corpus.sources import text_lines
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.training.recipe.gold import gold_mixes
from spacy_lexaff.training.recipe.settings import read_recipe

from ..commands import invalid_share, run
from ..conftest import ROOT, SPANISH
from ..helpers import assert_pass_rate

# A sentence, one of its words, and that word's lemma, label and head.
CASES = [
    ("El perro del vecino mordió al cartero.", "cartero", "cartero obj mordió"),
    ("Los alumnos que llegaron tarde perdieron el autobús.", "que", "que nsubj llegaron"),
    ("¿Has cerrado las ventanas?", "ventanas", "ventana obj cerrado"),
    ("¿Quién pagó la cena?", "Quién", "quién nsubj pagó"),
    ("¡Tráemelo mañana!", "lo", "él obj Tráe"),
    ("Queremos invitarla a la boda.", "invitar", "invitar xcomp Queremos"),
    ("Trabaja en el Banco de España.", "España", "España flat Banco"),
    ("Nació el 3 de mayo de 1990.", "mayo", "mayo compound 3"),
    ("Las calles estaban vacías.", "estaban", "estar cop vacías"),
    ("Si vienes, te presto mis apuntes.", "vienes", "venir advcl presto"),
]


@pytest.fixture(scope="module")
def spanish():
    return spacy_lexaff.load(SPANISH)


def test_its_size():
    assert 1e6 < sum(file.stat().st_size for file in SPANISH.rglob("*")) <= 36e6


def test_words_lemmas_and_arcs(spanish):
    def is_right(case):
        text, word, expected = case
        return expected in [
            f"{t.lemma_} {t.dep_} {t.head}" for t in spanish(text) if t.text == word
        ]

    assert_pass_rate(CASES, is_right, 0.8)


def test_sentences_chunks_and_facts(spanish):
    doc = spanish("¡Hola! ¿Lo sabes? La alcaldesa recibió a los vecinos.")
    assert [sent[0].text for sent in doc.sents] == ["¡", "¿", "La"]
    assert {"La alcaldesa", "los vecinos"} <= {chunk.text for chunk in doc.noun_chunks}
    roles = {argument.role: argument.head.text for argument in doc._.facts[-1].arguments}
    assert roles == {"subject": "alcaldesa", "object": "vecinos"}


def test_a_verb_has_one_object(spanish):
    doc = spanish("Luis entregó una carta a su jefe.")
    assert [(doc[i].dep_, doc[i].head.i) for i in (3, 6)] == [("obj", 1), ("obl:arg", 1)]


def test_entities_and_dates(spanish):
    doc = spanish("Marta Ibarra llegó a Montevideo el 3 de mayo para dirigir la Cruz Roja.")
    entities = [(entity.text, entity.label_) for entity in doc.ents]
    assert entities == [("Marta Ibarra", "PER"), ("Montevideo", "LOC"), ("Cruz Roja", "ORG")]
    assert [span.text for span in doc.spans["times"]] == ["3 de mayo"]


def test_verbs_of_dialogue(spanish):
    cases = [
        ("Hazlo ahora.", 0, "hacer", "Mood=Imp"),
        ("Dime la verdad.", 0, "decir", "Mood=Imp"),
        ("Siéntate aquí.", 0, "sentar", "Person=2"),
        ("Hablas muy deprisa.", 0, "hablar", "Number=Sing"),
        ("Le di las llaves.", 1, "dar", "Tense=Past"),
        ("Vi la película ayer.", 0, "ver", "Person=1"),
        ("Te llamo mañana.", 0, "tú", "Person=2"),
    ]

    def is_right(case):
        text, place, lemma, feature = case
        token = spanish(text)[place]
        return token.lemma_ == lemma and feature in token.morph

    assert_pass_rate(cases, is_right, 0.85)


def test_abbreviations_end_no_sentence(spanish):
    doc = spanish("Las FF. AA. citaron el art. 12 en la avda. Colón. Nadie respondió.")
    assert [len(sentence) for sentence in doc.sents] == [12, 3]


def test_vectors(spanish):
    dog, cat, law = spanish("perro gato decreto")
    assert np.any(dog.vector) and dog.similarity(cat) > dog.similarity(law)


def test_a_sketch_shows_the_personal_a():
    printed = run("lookup", "matar", "--model", SPANISH).stdout
    assert re.search(r"matar a (N|algo)", printed)


def test_dev_las(spanish, shared):
    gold = read_recipe(ROOT / "assets/spanish.yml").gold
    gold.folder, gold.treebanks = str(shared / "data/treebanks"), gold.treebanks[:1]
    *_, final = stages(spanish, gold_mixes(gold, "es")["dev"], raw=False).values()
    published = 100 * spanish.meta["performance"]["dev_las"]
    assert final.scores["las"] == pytest.approx(published, abs=0.3)
    assert f"dev LAS is {published:.1f}" in (ROOT / "docs/results.md").read_text("utf-8")


@pytest.mark.slow
def test_its_output_passes_the_validator(shared, tmp_path):
    lines = list(text_lines(shared / "data/raw-es/wiki_es.txt.xz"))[:300]
    assert invalid_share(lines, SPANISH, "es", tmp_path) <= 0.025


def test_a_sentences_state_is_found_without_passing_over_all_the_contractions(spanish):
    doc = spanish("Vengo del campo. Voy al mar.")
    is_state = [isinstance(value, SentenceState) for value in doc.user_data.values()]
    assert is_state == [True, True, False, False]
