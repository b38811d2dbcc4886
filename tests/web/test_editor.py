"""The editor's actions, its files and its server's guards, without a browser."""

import sqlite3
from contextlib import contextmanager

import pytest

from spacy_lexaff.corpus.sources import Source
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.trees.lifting import is_tree
from spacy_lexaff.web.editor.editor import Conflict, Editor
from spacy_lexaff.web.editor.loading import Input
from spacy_lexaff.web.editor.oddities import OddEdit
from spacy_lexaff.web.editor.workspace import ResultWriter, open_store

from ..commands import assert_valid, run
from ..conftest import DEV

TEXT = "Marie parle du projet à son voisin. Il dort.\n\nLe chat de la voisine regarde les oiseaux."
ENHANCED = """# newdoc id = d
# sent_id = a
# text = Il dort
# note = kept
1\tIl\til\tPRON\tX1\t_\t2\tobj\t2:obj\tGloss=he
2\tdort\tdormir\tVERB\t_\t_\t0\troot\t0:root\t_
2.1\tbien\t_\t_\t_\t_\t_\t_\t2:advmod\t_

# sent_id = b
# text = et rêve.
1\tet\tet\tCCONJ\t_\t_\t2\tcc\t2:cc\t_
2\trêve\trêver\tVERB\t_\t_\t0\troot\t0:root\tSpaceAfter=No
3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t2:punct\t_

"""


class Desk:
    """An editor on a file, with the view that its page would show."""

    def __init__(self, editor, output):
        self.editor, self.output = editor, output
        self.view = editor.go(order="file")

    def go(self, move, **options):
        self.view = self.editor.go(move, self.view["id"], **options)
        return self.view

    def edit(self, action, word=0, confirmed=True, **fields):
        place = self.view["id"], self.view["revision"]
        self.view = self.editor.edit(action, *place, word, fields, confirmed)
        return self.view

    def token(self, action, form, text=None):
        place = self.view["id"], self.view["revision"]
        self.view = self.editor.edit(action, *place, self.column("form").index(form), text)

    def column(self, name):
        return [word[name] for word in self.view["words"]]

    def result(self):
        ResultWriter(self.editor, self.output).update()
        return self.output.read_text("utf-8")


@pytest.fixture
def desk(nlp, tmp_path):
    @contextmanager
    def opened(content=TEXT):
        (file := tmp_path / "input").write_text(content, "utf-8")
        source = Input(Source(file))
        with open_store(file, [], output := tmp_path / "out.conllu") as store:
            for items, sentences in source.parse(None, store.get("items", 0), 1):
                store.append(sentences, items)
            yield Desk(Editor(nlp, store, source.size), output)

    return opened


@pytest.mark.parametrize("content", [ENHANCED, DEV.read_text("utf-8")], ids=["enhanced", "sample"])
def test_what_was_not_edited_is_kept(desk, content):
    with desk(content) as own:
        assert own.result() == content
        own.edit("set", 0, lemma="autre")
        changed = set(own.result().splitlines()) - set(content.splitlines())
    assert len(changed) == 1 and "\tautre\t" in min(changed) and "Checked=Lemma" in min(changed)


def test_a_pinned_arc_stays_and_the_rest_follows(desk):
    with desk() as own:
        assert own.column("form")[2:5] == ["de", "le", "projet"] and ">du</b>" in own.view["tree"]
        own.edit("set", 7, head=4)
        assert own.column("head")[7] == 4 and own.column("label")[7] == "nmod"
        view = own.edit("set", 4, head=4)
        assert is_tree(own.column("head")) and own.column("head")[7] == 4
        assert 'class="word moved" data-word="1"' in view["tree"]
        assert "ruled out the checked arc of “projet”" in own.edit("set", 1, label="root")["note"]
        assert own.view["words"][4]["checked"] == []
        own.edit("unpin", 7)
        assert own.column("head")[7] == 1 and own.result().count("Checked=") == 1


def test_a_new_tag_brings_its_lemma_and_any_label_can_be_given(desk):
    with desk("La ferme brûle.") as own:
        own.edit("set", 1, upos="VERB")
        assert own.column("lemma")[1] == "fermer"
        own.edit("set", 0, label="det:novel", feats="Number=Sing|Gender=Fem")
        assert "Gender=Fem|Number=Sing\t2\tdet:novel" in own.result()


@pytest.mark.parametrize(
    "fields",
    [{"upos": "NOM"}, {"lemma": "a\tb"}, {"lemma": "\ud800"}, {"feats": "x"}, {"head": 99}]
    + [{"head": True}, {"form": "x"}, {"label": ""}, {"label": "root", "head": 1}, {}],
)
def test_a_value_that_conllu_cannot_hold_changes_nothing(desk, fields):
    with desk() as own:
        before = own.result()
        with pytest.raises(ValueError):
            own.edit("set", 0, **fields)
        assert own.result() == before


@pytest.mark.parametrize("content, word", [(TEXT, 5), (ENHANCED, 1)], ids=["text", "enhanced"])
def test_splitting_joining_and_undoing(desk, content, word):
    with desk(content) as own:
        states = [own.result()]
        for action in ("join", "accept", "split"):
            own.edit(action, word)
            states.append(own.result())
            assert_valid(own.output) if action != "accept" else None
        assert len(own.view["words"]) == word
        while len(states) > 1:
            states.pop()
            own.edit("undo")
            assert own.result() == states[-1]
        with pytest.raises(ValueError, match="no edit to undo"):
            own.edit("undo")


def test_undoing_a_split_does_not_lose_an_edit_to_its_other_half(desk):
    with desk() as own:
        with pytest.raises(ValueError, match="between two written tokens"):
            own.edit("split", 3)
        own.edit("split", 5), own.go("next"), own.edit("accept"), own.go("previous")
        with pytest.raises(ValueError, match="other half"):
            own.edit("undo")


def test_the_least_sure_come_first_and_each_comes_once(desk):
    with desk(DEV.read_text("utf-8")) as own:
        ids = [own.go("next", order="doubt")["id"] for _ in range(len(list(read_conllu(DEV))) - 1)]
        doubts = [own.editor.store.find("id = ?", id).doubt for id in ids]
        assert len(set(ids)) == len(ids) and doubts == sorted(doubts, reverse=True)
        assert own.go("next")["note"] and own.go("previous")["id"] == ids[-2]
    with desk(DEV.read_text("utf-8")) as again:
        assert again.view["id"] == ids[-2]


def test_a_stale_tab_is_told_so(desk):
    with desk() as own:
        stale = own.view
        own.edit("set", 0, lemma="first")
        with pytest.raises(Conflict) as caught:
            own.editor.edit("set", stale["id"], stale["revision"], 0, {"lemma": "second"})
    assert caught.value.view["words"][0]["lemma"] == "first"


def test_files_that_changed_outside_lose_nothing(desk, tmp_path):
    with desk() as own:
        own.output.write_text(mine := own.result() + "# mine\n", "utf-8")
        own.edit("set", 0, lemma="first")
        assert "first" in own.result() and "out.changed-1.conllu" in own.editor.status()["notice"]
        own.edit("set", 0, lemma="second")
        with pytest.raises(ValueError, match="open in another"), desk():
            pass
    assert (tmp_path / "out.changed-1.conllu").read_text("utf-8") == mine
    with pytest.raises(ValueError, match="changed since it was last edited"), desk("Autre chose."):
        pass
    assert "second" in own.output.read_text("utf-8")


def test_other_files_are_not_overwritten_or_misread(tmp_path):
    pytest.importorskip("flask")
    (file := tmp_path / "a.txt").write_text(TEXT, "utf-8")
    (other := tmp_path / "other.conllu").write_text("mine")
    for output, cause in ((file, "overwrite the input"), (other, "is not this editor's")):
        assert cause in run("annotate", file, "--export", "--output", output, code=1).stderr
    run("annotate", file, "--export")
    assert_valid(tmp_path / "a.annotated.conllu")
    edits = tmp_path / "a.annotated.conllu.edits/edits.db"
    sqlite3.connect(edits).execute("PRAGMA user_version = 99").connection.close()
    assert "Upgrade" in run("annotate", file, "--export", code=1).stderr
    edits.write_bytes(b"x" * 4096)
    assert "is damaged" in run("annotate", file, "--export", code=1).stderr


def test_the_server_answers_only_its_own_page(desk):
    server = pytest.importorskip("spacy_lexaff.web.server")
    pages = pytest.importorskip("spacy_lexaff.web.editor.pages")
    with desk() as own:
        client = server.make_app(pages.editor_pages(own.editor), "secret").test_client()
        assert client.post("/secret/go", json={}, headers={"Origin": "http://localhost"}).json[
            "words"
        ]
        tunnel = {"Host": "localhost:9000", "Origin": "http://localhost:9000"}
        assert client.post("/secret/go", json={}, headers=tunnel).json["words"]
        refused = [
            client.get("/"),
            client.post("/other/go", json={}),
            client.get("/secret/", headers={"Host": "example.test"}),
            client.post("/secret/go", json={}, headers={"Origin": "http://example.test"}),
        ]
        assert {answer.status_code for answer in refused} == {403}
        assert client.post("/secret/go", data="{}").status_code == 415
        for body in ([], {"id": "x"}, {"id": 1 << 70}, {"what": 1}, {"move": []}):
            assert client.post("/secret/go", json=body).status_code == 400


@pytest.mark.parametrize(
    "word, fields, question",
    [
        (0, {"label": "nsbuj"}, "no label “nsbuj”, but it has “nsubj”"),
        (0, {"feats": "Number=Plurr"}, "but it has “Number=Plur”"),
        (3, {"label": "aux:tense"}, "UD does not allow"),
    ],
)
def test_an_odd_edit_is_saved_only_once_it_is_confirmed(desk, word, fields, question):
    with desk() as own:
        before = own.result()
        with pytest.raises(OddEdit, match=question):
            own.edit("set", word, confirmed=False, **fields)
        assert own.result() == before
        own.edit("set", word, **fields)
        assert all(value in own.result() for value in fields.values())


def test_the_editor_remembers_its_model(tmp_path):
    pytest.importorskip("flask")
    (file := tmp_path / "a.txt").write_text("OK.", "utf-8")
    run("annotate", file, "--export", "--model", "en")
    assert "with en" in run("annotate", file, "--export").stderr


def test_tokens_are_split_merged_and_respelt_and_contractions_edited(desk):
    text = "Chuis pas allé au marché parcequ'il pleuvait."
    with desk(f"{text}\n\nIl dort.") as own:
        own.edit("set", own.column("form").index("marché"), head=2, label="obl:mod")
        own.token("words", "Chuis", "Je suis")
        glued = next(form for form in own.column("form") if form.startswith("parce"))
        own.token("written", glued, glued.replace("parce", "parce ").replace("'il", "' il"))
        assert own.column("form")[:10] == "Je suis pas allé à le marché parce qu' il".split()
        assert own.view["text"] == text and own.column("label")[0] == "nsubj"
        market = own.view["words"][6]
        assert (market["head"], market["label"], market["checked"]) == (
            3,
            "obl:mod",
            ["head", "label"],
        )
        own.token("words", "à", "au")
        own.token("merge", "parce")
        own.token("written", "pleuvait", "pleut")
        assert own.column("form")[4:9] == ["au", "marché", "parcequ'", "il", "pleut"]
        own.edit("split", 6)
        assert (
            own.go("next")["text"] == "parcequ'il pleut." and own.go("next")["text"] == "Il dort."
        )
        assert f"# text_original = {text}" in own.result() and "1-2\tChuis" in own.result()
        assert_valid(own.output)
        own.go("number", number=1)
        for _ in range(7):
            own.edit("undo")
        assert own.view["text"] == text and own.column("form")[0] == "Chuis"


def test_the_sentences_are_listed_and_searched(desk):
    with desk() as own:
        assert own.editor.listed()["count"] == 3
        (found,) = own.editor.listed("A SON")["sentences"]
        assert (found["number"], found["text"]) == (1, "Marie parle du projet à son voisin.")
