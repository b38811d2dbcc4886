"""No command loses a user's data, and what `parse` writes is valid whatever it reads."""

import json
import shutil
import signal
import subprocess
import sys
import time
import unicodedata

import pytest

from spacy_lexaff.cli import common
from spacy_lexaff.papers.expressions.reading import read_list
from spacy_lexaff.treebank.conllu import parse_lines

from ..commands import assert_valid, run, sentences
from ..conftest import DEV, SAMPLE, TINY
from ..samples import CONLLU

PLAIN = "# sent_id = one\n1\tÉté\t_\t_\t_\t_\t0\troot\t_\t_\n"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "command",
    [
        "parse in/a.txt --output in/a.txt",
        "parse in --output in/a.txt",
        "parse link --output in/../in/a.txt",
        "parse in/a.txt --model model --output model/meta.json",
        "evaluate dev.conllu --json dev.conllu",
        "evaluate dev.conllu --report dev.conllu",
        "lookup chat --examples in --html in/a.txt",
        "extend model/own.tsv --output model",
        "finetune model/own.tsv --output model",
        "workflow morphemes dev.conllu dev.conllu",
        "workflow convert in in",
        "workflow entities model dev.conllu model",
        "workflow lexicon dev.conllu --treebank dev.conllu",
    ],
)
def test_no_command_writes_over_an_input(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(TINY, "model")
    shutil.copy(DEV, "dev.conllu")
    (tmp_path / "in").mkdir()
    for name in ("in/a.txt", "model/own.tsv"):
        (tmp_path / name).write_text("Il dort.")
    (tmp_path / "link").symlink_to("in/a.txt")
    before = contents(tmp_path)
    assert "would overwrite the input" in run(*command.split(), code=1).stderr
    assert contents(tmp_path) == before


@pytest.mark.slow
def test_sigterm_leaves_no_partial_file(tmp_path):
    command = [sys.executable, "-m", "spacy_lexaff", "parse", *[SAMPLE / "raw.txt"] * 500]
    with subprocess.Popen([*command, "--model", TINY, "--output", tmp_path / "out"]) as process:
        while not any(tmp_path.iterdir()) and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGTERM)
    assert process.returncode == 143 and not any(tmp_path.iterdir())


def test_a_field_that_only_ends_like_space_after_is_another():
    rows = ["1\tcelle\t_\t_\t_\t_\t0\troot\t_\tCorrectSpaceAfter=No", "2\tlà" + "\t_" * 8]
    assert next(parse_lines(rows, "f")).text == "celle là"


def test_mixed_inputs_make_one_valid_file(tmp_path):
    ids = ['"e\\u0301\\u0000"', "NaN", '"a b"', '""', "[1e999]", '"\\ud83d"']
    inputs = {
        "a.conllu": unicodedata.normalize("NFD", PLAIN),
        "b.conllu": CONLLU,
        "c.conllu": PLAIN.replace("one", "4") + "\n" + PLAIN.replace("one", "a b/c/d"),
        "d.jsonl": "".join(f'{{"id": {key}, "text": "Il dort."}}\n' for key in ids),
    }
    (folder := tmp_path / "in").mkdir()
    for name, content in inputs.items():
        (folder / name).write_text(content, "utf-8")
    run("parse", folder, "--model", TINY, "--output", tmp_path / "out")
    assert_valid(tmp_path / "out")
    found = sentences((tmp_path / "out").read_text("utf-8"))
    assert len(found) == 10 and found[1].empty_nodes and found[1].words[3].deps == "1:obl"
    for line in run("parse", folder, "--model", TINY, "--format", "jsonl").stdout.splitlines():
        assert json.loads(line, parse_constant=pytest.fail)["tokens"]


def test_piped_deps_that_come_too_late_are_kept_in_misc(tmp_path):
    run("parse", "--model", TINY, "--output", tmp_path / "out", input=f"{PLAIN}\n{CONLLU}")
    assert_valid(tmp_path / "out")
    late = sentences((tmp_path / "out").read_text("utf-8"))[1]
    assert late.words[3].misc == "Deps=1:obl" and "1:iobj" in late.comment("empty_node")


def test_the_quotes_that_projects_leave_on_windows_are_dropped(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["program", "--raw", '"C:\\l\'été 1"', '""'])
    monkeypatch.setattr(sys, "platform", "win32")
    assert common.arguments() == ["--raw", "C:\\l'été 1", ""]


def test_the_shared_files(shared):
    folder = shared / "cases/files"

    def parsed(name, *options):
        return [s.text for s in sentences(run("parse", folder / name, *options).stdout)]

    assert len(parsed("records-open-quote.tsv")) == 4
    assert len(parsed("records-excel-unicode.txt", "--text-field", "text")) == 2
    assert "…" in " ".join(parsed("text-cp1252-ellipsis.txt"))
    assert parsed("text-cp850.txt")[0] == "Il a été déçu par la fenêtre."
    assert parsed("text-mac-roman.txt")[0] == "Marie parle à son voisin."
    assert [line.category for line in read_list(folder / "expressions-commas.txt")] == [
        "VID",
        "MWE",
    ]


@pytest.mark.slow
def test_a_signal_during_a_finalizer_is_not_lost():
    code = """if True:
        import signal, time
        from spacy_lexaff import cli
        class Finalized:
            def __del__(self):
                signal.raise_signal(signal.SIGTERM)
        def app(*args, **settings):
            Finalized()
            for _ in range(200):
                time.sleep(0.1)
        cli.app = app
        cli.main()
    """
    assert subprocess.call([sys.executable, "-c", code]) == 143
