import json
import re
import signal
import subprocess
import sys
import unicodedata

import pytest

from ..commands import assert_valid, run, sentences
from ..conftest import SAMPLE
from ..samples import CONLLU

TEXT = "Au début, Marie parle du projet\r\nà son voisin. "
TEXT += "L’idée à laquelle il tient coûte 10\u00a0000 € !\n\nLe but auquel je pense 🙂"


@pytest.mark.parametrize("options", [[], ["--nbest", 3], ["--input-format", "lines"]])
def test_conllu_output_is_valid(tmp_path, options):
    run(
        "parse",
        "--output",
        tmp_path / "out.conllu",
        *options,
        input=unicodedata.normalize("NFD", TEXT),
    )
    assert_valid(tmp_path / "out.conllu")
    found = sentences((tmp_path / "out.conllu").read_text("utf-8"))
    assert [token.form for token in found[0].multiwords] == ["Au", "du"]
    assert len(found) == {"--nbest": 9}.get(options and options[0] or "", 3)


def test_conllu_input_keeps_comments_ids_and_misc(tmp_path):
    run(
        "parse",
        "--input-format",
        "conllu",
        "--nbest",
        2,
        "--output",
        tmp_path / "out",
        input=CONLLU,
    )
    assert_valid(tmp_path / "out")
    (source,), (first, second) = sentences(CONLLU), sentences((tmp_path / "out").read_text("utf-8"))
    assert first.comments[:3] == source.comments and second.comment("sent_id") == "one-parse2"
    assert (first.multiwords, first.empty_nodes) == (source.multiwords, source.empty_nodes)
    assert [(w.form, w.misc) for w in first.words] == [(w.form, w.misc) for w in source.words]


def test_jsonl_and_html():
    records = [
        json.loads(line)
        for line in run("parse", "--format", "jsonl", "--nbest", 2, input=TEXT).stdout.splitlines()
    ]
    for record in records:
        assert all(record["text"][t["start"] : t["end"]] == t["text"] for t in record["tokens"])
        assert record["nbest"][0]["heads"] == [token["head"] for token in record["tokens"]]
    assert len(records) == 3
    assert run("parse", "--format", "html", "--nbest", 2, input=TEXT).stdout.count("<figure") == 6


@pytest.mark.slow
def test_workers_keep_the_order():
    command = "parse", "--input-format", "lines", *[SAMPLE / "raw.txt"] * 2
    assert run(*command, "--workers", 2).stdout == run(*command).stdout


def test_empty_input():
    assert run("parse", input=" \n").stdout == ""


@pytest.mark.parametrize(
    "args, given, message",
    [
        (["parse", "missing.txt"], "", "missing.txt: no such file"),
        (["parse", "--model", "nowhere"], "a", "'nowhere' is neither"),
        (["parse", "--nbest", 10**9], "a", "from 1 to 10000"),
        (["parse", "--disable", "textcat"], "a", "no component 'textcat'"),
        (["parse", "--output", "no/folder/x"], "a", "no/folder/x: No such file"),
        (["parse"], bytes(range(256)) * 4, "binary"),
        (["parse", "--input-format", "conllu"], "# c\n1\tx", "standard input, line 2"),
        (
            ["parse", "--input-format", "lines"],
            "a\n" + "mot " * 1001,
            "line 2: the sentence has 1001 words",
        ),
        (["evaluate", "missing.conllu"], "", "missing.conllu"),
        (["harvest", "missing", "--output", "out"], "", "missing"),
    ],
)
def test_errors_take_one_line(tmp_path, monkeypatch, args, given, message):
    monkeypatch.chdir(tmp_path)
    said = re.sub("Reading the text with.*\n", "", run(*args, input=given, code=1).stderr)
    assert message in said and said.count("\n") == 1 and not list(tmp_path.iterdir())


@pytest.mark.parametrize("event, code", [("close", 141), ("interrupt", 130)])
@pytest.mark.slow
def test_a_closed_pipe_and_ctrl_c(event, code):
    command = [sys.executable, "-m", "spacy_lexaff", "parse", "--model", "fr"]
    command += [SAMPLE / "raw.txt"] * 50
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **pipes
    ) as process:
        process.stdout.readline()
        if event == "close":
            process.stdout.close()
        else:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        said = process.stderr.read()
    assert process.returncode == code and said.count(b"\n") == 1


@pytest.mark.parametrize("options", [[], ["--raw"]])
def test_evaluate(tmp_path, options):
    files = "--json", tmp_path / "e.json", "--report", tmp_path / "e.html"
    printed = run("evaluate", SAMPLE / "sample-test.conllu", *files, *options).stdout
    report = json.loads((tmp_path / "e.json").read_bytes())
    assert printed.count("\n") < 11 and "<dt>SAS" in (tmp_path / "e.html").read_text("utf-8")
    assert 70 < report["las"] <= report["uas"] <= 100 and f"{report['sas']:.2f}" in printed
    assert [stage["after"] for stage in report["stages"]] == [
        "parser",
        "lexaff_reranker",
        "lexaff_subcat",
        "lexaff_consistency",
    ]
    assert [row["resource"] for row in report["resources"]] == ["T", "A0", "A5", "A10", "L"]
    assert (tmp_path / "e.html").read_text("utf-8").count("<svg") >= 2


def test_lookup():
    found = json.loads(run("lookup", "Boire", "--json").stdout)
    objects = [row["dependent"] for row in found["affinities"] if row["configuration"] == "OBJ"]
    assert {"eau", "vin", "café", "verre"} & set(objects)
    assert any(row["frame"] == "V(obj:N,suj:N)" and row["A"] > 1 for row in found["frames"])
    assert "Similar words" in run("lookup", "voiture").stdout
    assert "nothing on" in run("lookup", "zzzqqq").stdout


def test_doubts_are_the_likeliest_errors_in_order(tmp_path):
    command = "parse", SAMPLE / "raw.txt", "--input-format", "lines", "--doubts"
    every, few = (
        [json.loads(line) for line in run(*command, n, "--format", "jsonl").stdout.splitlines()]
        for n in (1000, 3)
    )
    chances = [record["error_prob"] for record in every]
    assert len(every) == 200 and few == every[:3] and chances == sorted(chances, reverse=True)
    run(*command, 3, "--output", tmp_path / "out")
    assert_valid(tmp_path / "out")
    for block, record in zip(sentences((tmp_path / "out").read_text("utf-8")), few, strict=True):
        assert block.comment("sent_id") == record["sent_id"]
        marked = [
            token.form for token in block.tokens() if "Doubt=" in block.words[token.start].misc
        ]
        assert marked == [record["tokens"][arc["token"]]["text"] for arc in record["doubts"]] != []
    assert run(*command, 3, "--format", "html").stdout.count("Chance of an error") == 3
