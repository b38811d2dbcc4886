import csv

import pytest

from spacy_lexaff.harvest.knowledge import read_knowledge
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.util.errors import InputError
from spacy_lexaff.util.tables import unescaped

from ..commands import run
from ..conftest import TINY

OWN = """word\trelation\tother\tcount
# pairs, a preposition, a frame, and a count
homme\tavec\tjumelle
titrer\ten
vacciner\tframe\tobj,p_obj
zouper\tobject\tzoupe\t40
"""


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extended")
    (folder / "own.tsv").write_text(OWN, "utf-16")
    run("extend", folder / "own.tsv", "--output", folder / "model")
    return folder / "model"


def test_own_knowledge_changes_the_parses_that_it_should(nlp, extended):
    mine = load_model(extended)
    text = "Il observe un homme avec des jumelles."
    assert [model(text)[6].head.text for model in (nlp, mine)] == ["observe", "homme"]
    (change,) = mine(text)._.corrections
    assert change.evidence["text"] == "Your lexicon has 'homme avec jumelle'."
    assert mine("On titre la solution en sodium.")[5].head.text == "titre"
    assert "p_obj" in mine("On vaccine les enfants dans le bras.")[1]._.frame
    other = "Il observe un oiseau avec des jumelles."
    ours, usual = (model(other)[:]._.nbest(3) for model in (mine, nlp))
    assert [parse[:2] for parse in ours] == [parse[:2] for parse in usual]
    assert ours[0].prob == pytest.approx(usual[0].prob, abs=0.01)
    assert "zoupe" in run("lookup", "zouper", "--model", extended).stdout


def test_the_export_has_every_pair_and_reads_back(small_model, tmp_path):
    run("export", "--model", small_model, "--output", tmp_path / "all.tsv")
    lexicon = load_model(small_model).get_pipe("lexaff_reranker").lexicon
    pairs = {row for row in lexicon.affinities.rows() if all(row)}
    with (tmp_path / "all.tsv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream, delimiter="\t") if row["configuration"]]
    columns = "configuration", "word", "other"
    assert {(*(unescaped(r[c]) for c in columns), int(r["count"])) for r in rows} == pairs
    again = read_knowledge(tmp_path / "all.tsv", lexicon.scheme, lexicon.affinities, None)
    assert set(again.counted_pairs) == pairs and again.counted_frames


@pytest.mark.parametrize(
    "line, message",
    [
        ("boire vin", "in columns"),
        ("boire\tobjet\tvin", "'objet' is not.*object"),
        ("boire\tobject\tvin\t1,5", "whole number"),
        ("boire\tframe\tN à N", "lists functions from a_obj"),
    ],
)
def test_a_wrong_line_is_named(nlp, tmp_path, line, message):
    (tmp_path / "f").write_text(f"\n{line}", "utf-8")
    lexicon = nlp.get_pipe("lexaff_reranker").lexicon
    with pytest.raises(InputError, match=f"line 2.*{message}"):
        read_knowledge(tmp_path / "f", lexicon.scheme, lexicon.affinities, None)


def knowledge(nlp, path, content):
    path.write_text(content, "utf-8")
    lexicon = nlp.get_pipe("lexaff_reranker").lexicon
    return read_knowledge(path, lexicon.scheme, lexicon.affinities, None)


@pytest.mark.parametrize(
    "content",
    [
        "boire,object,vin,7",
        "Mes mots;;;\nWord;Relation;Other word;Frequency\nboire;object;vin;7",
        "count,notes,other,relation,word\n7,seen,vin,object,boire",
        ",word,relation,other,count\n0,boire,object,vin,7.0",
    ],
)
def test_any_dialect_gives_the_same_row(nlp, tmp_path, content):
    assert knowledge(nlp, tmp_path / "f", content).counted_pairs == [("OBJ", "boire", "vin", 7)]


def test_an_unknown_column_is_named_if_it_could_change_the_meaning(nlp, tmp_path):
    with pytest.raises(InputError, match="line 1: the column 'fois' is unknown.*'count'"):
        knowledge(nlp, tmp_path / "f", "word\trelation\tother\tfois\nboire\tobject\tvin\t7")


def test_the_export_runs_no_formula_and_reads_back(nlp, tmp_path):
    (tmp_path / "own.tsv").write_text("+mot\tobject\t=2*3\t50\n", "utf-8")
    run("extend", tmp_path / "own.tsv", "--model", TINY, "--output", tmp_path / "model")
    exported = run("export", "--model", tmp_path / "model").stdout
    assert "'+mot\tobject\t'=2*3\t50" in exported
    assert ("OBJ", "+mot", "=2*3", 50) in knowledge(nlp, tmp_path / "f", exported).counted_pairs


def test_a_derived_pipeline_has_its_own_name_version_and_card(extended, tmp_path):
    meta = load_model(extended).meta
    assert meta["name"] == "lexaff_model" and meta["version"].startswith("0.2.0+")
    assert not meta["performance"] and "fr_lexaff_md 0.2.0" in (extended / "README.md").read_text()
