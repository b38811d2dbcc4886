import pickle
from importlib.metadata import distribution

import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc

import spacy_lexaff
from spacy_lexaff.models.batch import Batch
from spacy_lexaff.pipeline.loading import BUNDLED

from ..conftest import TINY
from ..helpers import python, words
from ..parses import MARIE, TEXT, assert_consistent

OURS = ["senter", "tok2vec", "parser", "lexaff_reranker", "lexaff_subcat"]
NEWS = "Emmanuel Martin a offert un livre à sa voisine  de Lyon. Elle le lit."


@pytest.fixture(scope="module")
def donor():
    """A copy to source from, since sourcing relinks components."""
    return spacy_lexaff.load()


def test_every_entry_point_loads():
    points = distribution("spacy-lexaff").entry_points
    assert len(points) > 15 and all(callable(point.load()) for point in points)


def test_the_bundle_is_small_and_credits_its_sources(nlp):
    assert sum(p.stat().st_size for p in BUNDLED.rglob("*") if p.is_file()) <= 36e6
    assert nlp.meta["sources"] and all(source["license"] for source in nlp.meta["sources"])
    assert nlp.get_pipe("lexaff_reranker").lexicon.words >= 15e6


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("lang", ["fr", "en"])
def test_the_oldest_spacy_reads_a_bundles_meta_without_warning(lang, monkeypatch):
    monkeypatch.setattr(spacy.about, "__version__", "3.8.0")
    assert spacy.util.get_model_meta(BUNDLED.with_name(lang))["lang"] == lang


def test_saving_and_pickling(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    copies = [
        spacy.load(tmp_path),
        spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes()),
        pickle.loads(pickle.dumps(nlp)),
    ]
    expected = [sent._.nbest(5) for sent in nlp(TEXT).sents]
    for copy in copies:
        assert [sent._.nbest(5) for sent in copy(TEXT).sents] == expected
    state = tmp_path / "lexaff_subcat" / "state.bin"
    state.write_bytes(state.read_bytes()[:100])
    with pytest.raises(ValueError, match="lexaff_subcat.state.bin is truncated"):
        spacy.load(tmp_path)


@pytest.mark.parametrize("method", ["fork", pytest.param("spawn", marks=pytest.mark.slow)])
def test_several_processes(tmp_path, method):
    script = f"""
import multiprocessing, spacy_lexaff
if __name__ == "__main__":
    multiprocessing.set_start_method({method!r})
    nlp, texts = spacy_lexaff.load(), [{TEXT!r}, {MARIE!r}] * 3
    found = [
        [(s._.nbest(3), doc._.corrections) for doc in docs for s in doc.sents]
        for docs in (nlp.pipe(texts, n_process=n, batch_size=2) for n in (1, 2))
    ]
    print(found[0] == found[1], len(found[1]))
"""
    (tmp_path / "run.py").write_text(script, "utf-8")
    result = python(tmp_path / "run.py")
    assert result.stdout.split() == [b"True", b"9"], result.stderr


def test_parsing_twice(nlp):
    doc = nlp(TEXT)
    before = words(doc), doc._.corrections
    assert (words(nlp(doc)), doc._.corrections) == before


def test_memory_zones(nlp, donor):
    text = "Zorglub gribouillerait trois schtroumpfs pour ses cousines."
    for _ in range(2):
        with donor.memory_zone():
            assert words(donor(text)) == words(nlp(text))
    assert "schtroumpfs" not in donor.vocab.strings
    assert words(donor(text)) == words(nlp(text))


def test_a_missing_encoder_is_named():
    with pytest.raises(ValueError, match="'lexaff_parser' listens.*lexaff_encoder"):
        spacy.load(TINY, exclude=["lexaff_encoder", "lexaff_tagger"])(MARIE)


@pytest.mark.parametrize("option", ["disable", "exclude"])
def test_spacys_names_work_on_a_folder(option):
    doc = spacy.load(BUNDLED, **{option: ["parser"]})(MARIE)
    assert doc.has_annotation("POS") and not doc.has_annotation("DEP")


def test_a_former_name_is_refused():
    with pytest.raises(ValueError, match="That component is 'parser'"):
        spacy_lexaff.load(disable=["lexaff_parser"])


def test_the_plugin_is_light_and_leaves_a_users_extensions_alone():
    code = """if True:
        import spacy, sys
        spacy.tokens.Token.set_extension("frame", default="mine")
        spacy.blank("en")
        print(sum(name.startswith("spacy_lexaff") for name in sys.modules) < 5)
        doc = spacy.load("fr_lexaff_md")("Marie parle du projet.")
        print(doc[1]._.frame, doc[1].dep_)
    """
    assert python("-c", code, text=True).stdout.split() == ["True", "mine", "ROOT"]


def test_settings_can_be_overridden_on_load():
    nlp = spacy_lexaff.load(config={"components.lexaff_subcat.keep_forest": False})
    doc = nlp(MARIE)
    assert doc[1]._.frame and isinstance(doc._.corrections, list)
    with pytest.raises(ValueError, match="keep_forest"):
        doc[:]._.nbest(2)
    with pytest.raises(ValueError, match="`method` must be one of"):
        nlp.add_pipe("lexaff_reranker", "other", config={"method": "magic"})


def test_inside_another_pipeline(donor, tmp_path):
    pytest.importorskip("fr_core_news_md")
    host = spacy.load("fr_core_news_md", exclude=["parser"])
    host.add_pipe("parser", source=donor)
    with pytest.raises(ValueError, match="add_pipe..tok2vec"):
        host(NEWS)
    host.remove_pipe("parser")
    for name in OURS:
        host.add_pipe(name, name=f"our_{name}", source=donor)
    host.to_disk(tmp_path)
    doc = spacy.load(tmp_path)(NEWS)
    assert {"Emmanuel Martin", "Lyon"} <= {entity.text for entity in doc.ents}
    assert "un livre" in [chunk.text for chunk in doc.noun_chunks]
    matcher = DependencyMatcher(doc.vocab)
    verb = {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "offrir"}}
    matcher.add(
        "m",
        [
            [
                verb,
                {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "o", "RIGHT_ATTRS": {"DEP": "obj"}},
            ]
        ],
    )
    assert [doc[i].text for i in matcher(doc)[0][1]] == ["offert", "livre"]
    assert "nsubj" in displacy.render(doc, jupyter=False)
    assert_consistent(doc)


def test_behind_spacys_own_parser(donor):
    pytest.importorskip("fr_core_news_md")
    host = spacy.load("fr_core_news_md")
    plain = host(NEWS.replace("  ", " "))
    host.add_pipe("lexaff_beam", after="parser")
    assert words(host(plain.text)) == words(plain)
    for name in OURS[-2:]:
        host.add_pipe(name, source=donor)
    for doc in host.pipe([NEWS, TEXT, "", " \n", "\n\nOui"]):
        assert_consistent(doc)
    assert len(next(host(NEWS).sents)._.nbest(5)) > 1


def test_voters(nlp):
    doc = nlp(MARIE)
    pattern = [{"POS": "PROPN"}, {"POS": "VERB"}]
    voters = {
        "a": {"@misc": "spacy-lexaff.RuleVoter.v1", "pattern": pattern, "dependent": 0, "head": -1},
        "b": {"@misc": "spacy-lexaff.PipelineVoter.v1", "model": str(BUNDLED)},
    }
    pipe = spacy.blank("xx").add_pipe("lexaff_reranker", config={"voters": voters})
    pipe.set_lexicon(nlp.get_pipe("lexaff_reranker").lexicon)
    votes = pipe.sentences(Batch([doc])).inputs[0].votes
    assert votes == [{0: (1, None)}, {t.i: (t.head.i, t.dep_) for t in doc}]


@pytest.mark.parametrize(
    "name", ["lexaff_senter", "lexaff_encoder", "lexaff_tagger", "lexaff_parser"]
)
def test_an_untrained_component_says_so(name):
    blank = spacy.blank("xx")
    with pytest.raises(ValueError, match="no weights"):
        blank.add_pipe(name)(Doc(blank.vocab, ["a", "b"]))


def test_tags_that_the_tagger_keeps_are_not_overruled(nlp):
    keeping = spacy_lexaff.load(config={"components.morphologizer.overwrite": False})
    docs = [m(Doc(m.vocab, ["Ils", "dormirent"], pos=["PRON", "NOUN"])) for m in (keeping, nlp)]
    assert [doc[1].pos_ for doc in docs] == ["NOUN", "VERB"]
