import json

import pytest
import spacy

import spacy_lexaff
from spacy_lexaff import sketch
from spacy_lexaff.lang.fr.frames import frame_words
from spacy_lexaff.lexicon.sketches import log_dice

from ..commands import run
from ..conftest import TINY


def collocates(entry):
    return {c["heading"]: [row["lemma"] for row in c["collocates"]] for c in entry["relations"]}


def test_log_dice():
    assert (log_dice(5, 5, 5), log_dice(5, 15, 25)) == (14, 12)


def test_a_verb(nlp):
    entry = sketch(nlp, "BUVAIENT")["entries"][0]
    assert (entry["lemma"], entry["pos"]) == ("boire", "verb")
    assert {"café", "vin"} <= set(collocates(entry)["objects"]) and "boire à …" in collocates(entry)
    for column in entry["relations"]:
        scores = [row["logdice"] for row in column["collocates"]]
        assert scores == sorted(scores, reverse=True)
    assert "boire N" in [row["frame"] for row in entry["frames"][:2]] and entry["similar"]
    assert 0.9 < sum(row["share"] for row in entry["frames"]) <= 1.001


def test_nouns_and_verbs_are_apart(nlp):
    noun, verb = sketch(nlp, "porte")["entries"]
    assert [(e["lemma"], e["pos"]) for e in (noun, verb)] == [("porte", "noun"), ("porter", "verb")]
    assert "ouvrir" in collocates(noun)["object of"] and "objects" not in collocates(noun)


def test_an_unknown_word_gets_suggestions(nlp):
    found = sketch(nlp, "voitture")
    assert not found["entries"] and "Did you mean voiture" in str(found)


@pytest.mark.parametrize(
    "frame, words",
    [
        ("V(a_obj:N,de_obj:N,suj:N)", "aider de N à N"),
        ("VINF(a_obj:VINF,obj:N)", "aider N à INF"),
        ("V(de_obj:N,refl:N)", "s'aider de N"),
        ("VPP()", None),
    ],
)
def test_frames_in_words(frame, words):
    assert frame_words("aider", frame) == words


def test_versus(nlp):
    relations = sketch(nlp, "boire", versus="manger")["versus"]["relations"]
    (objects,) = [relation for relation in relations if relation["heading"] == "objects"]
    first, second = ([row["lemma"] for row in objects[side]] for side in ("first", "second"))
    assert "vin" in first and "pain" in second
    for other, message in (("zzzqqq", "nothing on"), ("voiture", "one part of speech")):
        with pytest.raises(ValueError, match=message):
            sketch(nlp, "buvait", versus=other)


def test_the_command_with_examples(tmp_path):
    (tmp_path / "a.txt").write_text("Le vin coule. Il pleut.")
    (tmp_path / "b.txt").write_text("Il pleut. Nous avons bu un bon café & un thé.", "utf-8")
    command = "lookup", "boire", "--limit", 10, "--examples", tmp_path / "a.txt", tmp_path / "b.txt"
    assert "Nous avons [bu] un bon [café]" in run(*command).stdout
    found = json.loads(run(*command, "--json", "--html", tmp_path / "page.html").stdout)
    assert {"lemma", "affinities", "frames", "neighbours", "cluster", "senses", "entries"} <= set(
        found
    )
    assert "<b>bu</b> un bon <b>café</b> &amp;" in (tmp_path / "page.html").read_text("utf-8")


def test_a_lexicon_without_headwords_shows_the_verb_of_a_phrase():
    found = spacy_lexaff.sketch(spacy.load(TINY), "se parle")
    assert [entry["lemma"] for entry in found["entries"]] == ["parler"]
    assert "other uses of 'parler'" in found["note"]
