from collections import Counter

import pytest

from spacy_lexaff.grammar._analysis import repeated_function
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.grammar.tally import tally
from spacy_lexaff.lang.fr import SCHEMES

from ..conftest import ROOT
from ..helpers import UD, analysis

GIVE = (
    "juge/NOUN/1/nsubj confier/VERB/1/ROOT clé/NOUN/1/obj rouge/ADJ/2/amod à/ADP/5/case "
    "tante/NOUN/1/obl:arg et/CCONJ/7/cc oncle/NOUN/5/conj de/ADP/9/case Paul/PROPN/7/nmod"
)


def found(tree):
    return {occurrence[:3] for _, occurrence in tree.occurrences()}


def test_ud_configurations_and_frames():
    tree = analysis(GIVE)
    assert found(tree) == {
        ("SBJ", "confier", "juge"),
        ("OBJ", "confier", "clé"),
        ("ADJ", "clé", "rouge"),
        ("VaN", "confier", "tante"),
        ("NcN", "tante", "oncle"),
        ("NdeN", "oncle", "<name>"),
    }
    assert tree.verbs() == [1] and tree.frame(1) == "V(a_obj:N,obj:N,suj:N)"
    assert len(UD.subset("paper")) == 9


def test_any_preposition_makes_a_configuration():
    tree = analysis("agir/VERB/0/ROOT en/ADP/3/case dépit/NOUN/1/fixed loi/NOUN/0/obl:mod")
    assert found(tree) == {("Ven_dépitN", "agir", "loi")}


def test_prepositions_and_coordinators_as_heads():
    tree = analysis(
        "il/CLS/2/suj être/V/2/aux.pass donner/VPP/2/ROOT à/P/2/a_obj tante/NC/3/obj.p "
        "et/CC/4/coord oncle/NC/5/dep.coord par/P/2/p_obj.agt juge/NC/7/obj.p",
        load_scheme("ftb"),
    )
    assert found(tree) == {("VaN", "donner", "tante"), ("NcN", "tante", "oncle")}
    assert tree.verbs() == [2]
    assert tree.frame(2) == "VPP(a_obj:N,aux_pass:V,p_obj:N,suj:N)"


def test_a_scheme_file_needs_no_code():
    text = "on/PRON/1/subj parler/VERB/1/ROOT de/ADP/1/comp:obl pluie/NOUN/2/comp"
    tree = analysis(text, load_scheme(ROOT / "assets/sud.yml"))
    assert found(tree) == {("VdeN", "parler", "pluie")}
    assert tree.frame(1) == "V(de_obj:N,suj:N)"


def test_ambiguous_arcs_are_not_counted():
    counts, support = Counter(), [1, 1, 1, 1, 0.7, 1, 1, 1, 1, 0.85]
    tally(counts, analysis(GIVE), support, 0.2, {"all": 1.0, "sure": 0.0})
    names = {
        kind: {key[1] for key in counts if key[0] == kind} for kind in ("affinity", "all", "sure")
    }
    assert names["all"] - names["affinity"] == {"VaN"}
    assert names["affinity"] - names["sure"] == {"NdeN"}
    assert counts["context", "N nmod/de N", "oncle", "<name>"] == 1


def test_repeated_functions():
    labels = ["nsubj", "nsubj:pass", "ROOT", "obj", "expl:subj"]
    assert repeated_function(UD, [2] * 5, labels) == ("subject", 0, 1)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("version: 1", "version: 2", "version 2"),
        ("labels: [amod]", "label: [amod]", "misspells"),
        ("labels: [amod]", "labels: amod", "must be a list"),
        ("governor: A", "governor: Q", "`groups` lacks"),
        ("groups:", "groups: [", "not valid"),
    ],
)
def test_a_bad_scheme_is_refused(tmp_path, old, new, message):
    path = tmp_path / "mine.yml"
    path.write_text((SCHEMES / "ud.yml").read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(ValueError, match=f"(?s)mine.yml.*{message}"):
        load_scheme(path)
