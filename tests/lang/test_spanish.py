"""Spanish tokens, frames and facts, on model-written sentences."""

from collections import Counter

import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.corpus.gold import gold_analysis
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.models.batch import Batch
from spacy_lexaff.models.transformer import _sentences
from spacy_lexaff.morphology.lemmas import LemmaRules
from spacy_lexaff.training.assembly import learn_multiwords
from spacy_lexaff.training.data.defaults import neutral_scheme
from spacy_lexaff.training.data.lemma_lookups import lemma_entries
from spacy_lexaff.training.data.word_tables import encoder_words
from spacy_lexaff.training.labelling.odds import convert_labels
from spacy_lexaff.treebank.sentence import HEAD_ONLY, Sentence, Word

RAW = "contar contado contando partir partido partiendo " + "cuenta cuenta cuentan " * 3
RAW += "mater matido matiendo materno materno picar picado picando"


@pytest.fixture(scope="module")
def spanish(tmp_path_factory):
    folder, nlp = tmp_path_factory.mktemp("es"), spacy.blank("es")
    (folder / "raw.txt").write_text(RAW)
    learn_multiwords(nlp, [], folder / "raw.txt")
    nlp.to_disk(folder / "model")
    return spacy.load(folder / "model")


@pytest.mark.parametrize(
    "text, words",
    [
        ("Dámelo al salir del cine", "Da me lo a el salir de el cine"),
        ("¡Cuéntaselo, y sigue contándonoslo!", "¡ Cuenta se lo , y sigue contando nos lo !"),
        ("Hay que decirle que quiere quejarse", "Hay que decir le que quiere quejar se"),
        ("Carlos parte con los partidos", "Carlos parte con los partidos"),
        ("Pícala sin atajarlo", "Pica la sin atajar lo"),
        ("Mantente lejos, y deme eso", "Mantén te lejos , y dé me eso"),
        ("Estate quieto delos real estate", "Está te quieto delos real estate"),
        ("Los pícaros maternos y los primeros", "Los pícaros maternos y los primeros"),
        ("Vela por favor, sin la vela de Dale", "Ve la por favor , sin la vela de Dale"),
    ],
)
def test_words(spanish, text, words):
    doc = spanish(text)
    assert doc.text == treebank_form(doc[:]).text == text
    assert [word.form for word in treebank_form(doc[:]).words] == words.split()


def tree(text):
    rows = [word.split("/") for word in text.split()]
    return Sentence(
        [
            Word(
                form,
                lemma,
                tag,
                "_",
                "VerbForm=Part" * form.endswith("do") or "_",
                int(head),
                label,
            )
            for form, lemma, tag, head, label in rows
        ]
    )


SEES = tree("Vio/ver/VERB/0/root a/a/ADP/2/case perro/perro/NOUN/0/obj")
TALKS = tree("Habla/hablar/VERB/0/root de/de/ADP/2/case perro/perro/NOUN/0/obj")
EATS = tree("Come/comer/VERB/0/root pan/pan/NOUN/0/obj")


def test_only_the_personal_a_marks_a_direct_object():
    scheme = neutral_scheme([SEES] * 4 + [TALKS] * 3 + [EATS] * 12)
    found = [gold_analysis(sentence, scheme) for sentence in (SEES, TALKS, EATS)]
    assert [own.pairs()[0][5][0] for own in found] == ["OBJ", "VdeN", "OBJ"]
    frames = [conventions_for("es").frame_words("V", own.frame(0)) for own in found]
    assert frames == ["V a N", "V de N", "V N"]


@pytest.mark.parametrize(
    "text, roles",
    [
        (
            "Ana/Ana/PROPN/1/nsubj vio/ver/VERB/1/ROOT a/a/ADP/3/case Luis/Luis/PROPN/1/obj",
            {"subject": "Ana", "object": "Luis"},
        ),
        (
            "Ana/Ana/PROPN/1/nsubj dio/dar/VERB/1/ROOT pan/pan/NOUN/1/obj a/a/ADP/4/case "
            "Luis/Luis/PROPN/1/obj",
            {"subject": "Ana", "object": "pan", "a": "Luis"},
        ),
        (
            "Luis/Luis/PROPN/2/nsubj fue/ser/AUX/2/aux llamado/llamar/VERB/2/ROOT "
            "por/por/ADP/4/case Ana/Ana/PROPN/2/obj",
            {"subject": "Ana", "object": "Luis"},
        ),
    ],
)
def test_facts_from_coarse_labels(spanish, text, roles):
    fields = {"words": "form", "lemmas": "lemma", "pos": "upos", "morphs": "feats"}
    fields |= {"heads": "head", "deps": "label"}
    columns = {key: [getattr(w, name) for w in tree(text).words] for key, name in fields.items()}
    (fact,) = Doc(spanish.vocab, **columns)._.facts
    assert {argument.role: argument.head.text for argument in fact.arguments} == roles


def test_another_treebanks_complements_keep_only_their_heads():
    other = tree("Habla/hablar/VERB/0/root de/de/ADP/2/case perro/perro/NOUN/0/obl")
    found = conventions_for("es").harmonize(other).words[2]
    assert (found.head, found.label) == (0, HEAD_ONLY)


@pytest.mark.parametrize(
    "text, place, expected",
    [
        ("Museo/_/PROPN/0/root de/de/ADP/2/case Lima/_/PROPN/0/nmod", 2, ("PROPN", 0, "flat")),
        ("Museo/_/PROPN/0/root en/en/ADP/2/case Lima/_/PROPN/0/nmod", 2, ("PROPN", 0, "nmod")),
        ("2/_/NUM/0/root mayo/_/PROPN/0/nmod 1808/_/NUM/1/nmod", 2, ("NUM", 0, "compound")),
        ("pan/_/NOUN/0/root que/_/SCONJ/2/mark come/_/VERB/0/acl:relcl", 1, ("PRON", 2, HEAD_ONLY)),
        (
            "idea/_/NOUN/0/root de/_/ADP/3/mark que/_/SCONJ/3/mark come/_/VERB/0/acl",
            2,
            ("SCONJ", 3, "mark"),
        ),
    ],
)
def test_a_teachers_labels_follow_ancora(text, place, expected):
    given, words = tree(text).words[place], tree(text).words
    words[place].misc = "Tags=X/0.6;SYM/0.4"
    convert_labels(words, "es")
    assert (words[place].upos, words[place].head, words[place].label) == expected
    assert ("Tags" in words[place].misc) == ((given.upos, given.head, given.label) == expected)


def parsed(nlp, text, analysis):
    doc = nlp(text)
    for token, word in zip(doc, tree(analysis).words, strict=True):
        token.lemma_, token.pos_ = word.lemma, word.upos
        token.head, token.dep_ = doc[word.head], word.label
    return doc


def test_chunks_and_facts_show_no_stray_piece_of_a_contraction(spanish):
    doc = parsed(
        spanish,
        "Ana habla del perro negro, Rex, al salir",
        "Ana/Ana/PROPN/1/nsubj habla/hablar/VERB/1/ROOT de/de/ADP/4/case l/el/DET/4/det "
        "perro/perro/NOUN/1/obj negro/negro/ADJ/4/amod ,/,/PUNCT/7/punct Rex/Rex/PROPN/4/appos "
        ",/,/PUNCT/7/punct a/a/ADP/11/mark l/el/DET/9/fixed salir/salir/VERB/1/advcl",
    )
    assert [chunk.text for chunk in doc.noun_chunks] == ["Ana", "perro negro", "Rex"]
    assert doc._.facts[0].parts == ("Ana", "habla de", "el perro negro", "al salir")


@pytest.mark.parametrize(
    "text, analysis, parts",
    [
        (
            "libros que regalaste",
            "libros/libro/NOUN/0/ROOT que/que/PRON/2/obj regalaste/regalar/VERB/0/acl:relcl",
            ("", "regalaste", "libros"),
        ),
        (
            "Ana va a comer",
            "Ana/Ana/PROPN/3/nsubj va/ir/AUX/3/aux a/a/ADP/3/mark comer/comer/VERB/3/ROOT",
            ("Ana", "va a comer"),
        ),
    ],
)
def test_facts_without_a_subject_or_with_a_linked_auxiliary(spanish, text, analysis, parts):
    assert [fact.parts for fact in parsed(spanish, text, analysis)._.facts] == [parts]


def test_a_transformer_reads_the_words_of_a_cut_token(spanish):
    batch = Batch([spanish(""), spanish("Habla\ndel perro."), spanish("Va al mar")])
    assert [doc.text for doc in _sentences(batch, None, 0)] == [
        "Habla de el perro.",
        "Va a el mar",
    ]


def test_lemmas_from_a_table_of_forms():
    index = {"verb": ["poder", "dar"], "noun": ["autobús", "hijo"], "adj": ["dar"]}
    forms = {"puedes": "poder", "dada": "dar", "autobuses": "autobús", "hijas": "hijo"}
    tables = {"lemma_index": index, "lemma_exc": {}, "lemma_rules": {}, "lemma_lookup": forms}
    counts = dict.fromkeys([*forms, "dar"], 1)
    forms |= {"diste": "dar", "pudiste": "poder"}  # which the text lacks, as it does "poder"
    entries = [e for tag in ("NOUN", "VERB", "ADJ") for e in lemma_entries(counts, tag, tables)]
    assert entries == [
        ("autobuses", "NOUN", "autobús"),
        ("dada", "VERB", "dar"),
        ("dar", "VERB", "dar"),
        ("diste", "VERB", "dar"),
        ("puedes", "VERB", "poder"),
        ("dar", "ADJ", "dar"),
    ]
    rules = LemmaRules.learn([("puede", "AUX", "poder"), ("mesas", "NOUN", "mesa")], entries)
    assert rules.apply("Puedes", "AUX") == "poder"
    assert rules.apply("ana@ejemplo.ventas", "NOUN") == "ana@ejemplo.ventas"


def test_a_multilingual_encoders_table_is_kept_for_the_language():
    pieces, counts = ["и", "的", "Casa", "the"], Counter(perro=3, casa=2, gato=1)
    assert encoder_words(pieces, counts, 3) == ["Casa", "perro", "casa"]
    assert encoder_words(pieces, counts, 5) == [*pieces, "perro"]
