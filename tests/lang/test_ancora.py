"""Spanish gold data: AnCora's constituents, today's labels, and the induced dictionary."""

import io
import tarfile

import pytest

from spacy_lexaff.lang import conventions_for
from spacy_lexaff.lang.es.conjugation import conjugate
from spacy_lexaff.treebank.entities import read_entities
from spacy_lexaff.treebank.validity import faults
from spacy_lexaff.util.errors import InputError

from .test_spanish import tree

SPANISH = conventions_for("es")
# A model-written sentence: "Ana Ruiz quiere dárselo al club, y está contenta."
XML = """<article><sentence coord="yes"><S>
<sn func="suj"><grup.nom><n wd="Ana_Ruiz" lem="Ana_Ruiz" pos="np0000p" ne="person"/></grup.nom></sn>
<grup.verb><v wd="quiere" lem="querer" pos="vmip3s0"/></grup.verb>
<S func="cd"><infinitiu><v wd="dárselo" lem="dar" pos="vmn0000"/></infinitiu>
<sp func="ci"><prep><s wd="al" lem="al" pos="spcms"/></prep>
<sn><grup.nom><n wd="club" lem="club" pos="ncms000"/></grup.nom></sn></sp></S></S>
<f wd="," lem="," pos="fc"/><conj conjunctiontype="coordinating"><c wd="y" lem="y" pos="cc"/></conj>
<S><sn func="suj" elliptic="yes"/><grup.verb><v wd="está" lem="estar" pos="vmip3s0"/></grup.verb>
<sa func="atr"><grup.a><a wd="contenta" lem="contento" pos="aq0fs0"/></grup.a></sa></S>
<f wd="." lem="." pos="fp"/></sentence></article>""".encode()


def test_constituents_become_a_tree(tmp_path):
    member = tarfile.TarInfo("a.xml")
    member.size = len(XML)
    with tarfile.open(tmp_path / "a.tar.xz", "w:xz") as archive:
        archive.addfile(member, io.BytesIO(XML))
    (sentence,) = SPANISH.constituents(tmp_path / "a.tar.xz")
    words = sentence.words
    assert sentence.text == "Ana Ruiz quiere dárselo al club, y está contenta."
    assert [f"{w.form}/{w.label}/{words[w.head].form}" for w in words] == (
        "Ana/nsubj/quiere Ruiz/flat/Ana quiere/root/quiere dar/xcomp/quiere se/expl:pv/dar "
        "lo/obj/dar a/case/club el/det/club club/obl:arg/dar ,/punct/contenta y/cc/contenta "
        "está/cop/contenta contenta/conj/quiere ./punct/quiere"
    ).split()
    assert words[2].feats == "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"
    assert read_entities(words)[1] == {"ents": [(0, 2, "PER")]}
    assert not list(faults(*zip(*((w.head, w.label, w.upos) for w in words))))


def test_another_file_is_refused(tmp_path):
    (tmp_path / "a.tar").write_text("no archive")
    with pytest.raises(InputError, match="no archive of AnCora"):
        list(SPANISH.constituents(tmp_path / "a.tar"))


@pytest.mark.parametrize(
    "verb, complements, labels",
    [
        ("ver", "a/a/ADP/2/case Ana/Ana/PROPN/0/obj", ["obj"]),
        ("hablar", "de/de/ADP/2/case Ana/Ana/PROPN/0/obj", ["obl:arg"]),
        ("gustar", "a/a/ADP/2/case Ana/Ana/PROPN/0/obj", ["obl:arg"]),
        ("enviar", "pan/pan/NOUN/0/obj a/a/ADP/3/case Ana/Ana/PROPN/0/obj", ["obj", "obl:arg"]),
        ("enviar", "me/yo/PRON/0/obj pan/pan/NOUN/0/iobj", ["iobj", "obj"]),
        ("ver", "lo/él/PRON/0/obj feliz/feliz/ADJ/0/obj", ["obj", "xcomp"]),
    ],
)
def test_a_verb_keeps_one_object(verb, complements, labels):
    words = tree(f"{verb}/{verb}/VERB/0/root {complements}").words
    for _ in range(2):  # a second time changes nothing
        SPANISH.modernize(words)
        assert [word.label for word in words[1:] if word.label != "case"] == labels


@pytest.mark.parametrize(
    "verb, known, forms",
    [
        ("hablar", "", "hablo hablas hablás hablé hablaríamos habláramos hablad hablando habladas"),
        ("empezar", "empiezan empiecen empecéis", "empiezo empiece empecemos empecé empezó"),
        ("tener", "tienen tengan tuvieron tuvisteis tendrán ten", "tengo tiene tuvo tendría ten"),
        ("pedir", "piden pidan pidáis pidieron pidiendo", "pido pedimos pidió pidiera pedí"),
        ("romper", "", "roto rompió"),
        ("ir", "", "voy fuimos iba ve yendo iré"),
    ],
)
def test_a_few_forms_give_the_rest(verb, known, forms):
    assert set(forms.split()) <= {form for form, _ in conjugate(verb, known.split())}


def test_the_dictionary_has_what_the_lookups_hide():
    pytest.importorskip("spacy_lookups_data")
    readings = SPANISH.induce_morphology(["Una ducha, la ducha, su ducha, mi ducha."]).readings
    lemmas = {(form, pos, lemma) for form, pos, lemma, _ in readings}
    wanted = "fines/NOUN/fin duchas/NOUN/ducha lápices/NOUN/lápiz españolas/ADJ/español di/VERB/dar"
    assert {tuple(entry.split("/")) for entry in wanted.split()} <= lemmas
