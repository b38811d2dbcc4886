import pytest

from spacy_lexaff.corpus.resources import read_valency, read_wordnet
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.util.errors import InputError

# Invented verbs, in the two formats.
LEFFF = (
    'zoupe\t100\tv\t[pred="zouper_____1<Suj:cln|sn,Obj:sn|de-sinf,Objà:(cld|à-sn)>",cat=v]\n'
    'zoupé\t100\tv\t[pred="zouper_____1<Suj:sn,Objà:(à-sn),Obl2:(par-sn)>",@passive,cat=v]\n'
    'zoupe\t100\tv\t[pred="se zouper_____2<Suj:sn,Objde:de-sn>",@pron,cat=v]\n'
    'zoup\t100\tnc\t[pred="zoup_____1",cat=nc]\n'
)
DICOVALENCE = (
    "VAL$\tzouper: P0 P1 (P2)\nVERB$\tZOUPER/zouper\n"
    "FRAME$\tsubj:pron|n:[hum], obj:pron|n|de_inf:[nhum,?abs], ?objà:pron|n:[hum]\n"
    "RP$\tpassif être\n\n"
    "VAL$\tse zouper: P0 P3\nVERB$\tZOUPER/zouper\n"
    "FRAME$\tpseudo_se, subj:pron|n:[hum], objde:n:[]\n"
)


def frames(path, scheme):
    return read_valency(path, load_scheme(scheme), "fr")


@pytest.mark.parametrize("content", [LEFFF, DICOVALENCE])
def test_entries_expand_into_frames(tmp_path, content):
    (tmp_path / "f").write_text(content, "utf-8")
    found = frames(tmp_path / "f", "ftb")
    assert {lemma for lemma, _ in found} == {"zouper"}
    found = {frame for _, frame in found}
    assert found >= {
        "V(obj:N,suj:N)",
        "V(a_obj:N,obj:VINF,suj:N)",
        "VINF(obj:N)",
        "VPP(a_obj:N,aux_pass:V,p_obj:N,suj:N)",
        "V(de_obj:N,refl:N,suj:N)",
    }
    assert not found & {"V(suj:N)", "V(de_obj:N,suj:N)", "V(aux_pass:V,suj:N)"}
    assert ("zouper", "V(de_obj:VINF,suj:N)") in frames(tmp_path / "f", "ud")


@pytest.mark.parametrize(
    "content, message", [("some prose\n", "line 1"), ("# nothing\n", "no verb")]
)
def test_other_files_are_refused(tmp_path, content, message):
    (tmp_path / "f").write_text(content)
    with pytest.raises(InputError, match=message):
        frames(tmp_path / "f", "ud")


def test_the_real_files_read(shared):
    folder = shared / "data/lexicons"
    assert len(dict(frames(next(folder.glob("dicovalence/dico*")), "ud"))) > 3700
    assert len(dict(frames(next(folder.glob("lefff-sample/*.elex")), "ud"))) > 50
    wordnet = read_wordnet(
        folder / "wolf/wn-data-fra.tab", folder / "wordnet30-hypernyms/hypernyms.tsv"
    )
    wordnet.set_counts(wordnet.counts_from([("n", noun, 5) for noun in ("chien", "chat", "auto")]))
    dog, cat, car = "02084071-n", "02121620-n", "02958343-n"
    assert dog in wordnet.senses["n", "chien"]
    assert wordnet.similarity(dog, cat) > wordnet.similarity(dog, car)
