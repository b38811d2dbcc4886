"""Running our commands and spaCy's in the tests' own process, and checking their output."""

import re

from spacy.cli import app as spacy_app
from typer.testing import CliRunner

from spacy_lexaff.cli import app
from spacy_lexaff.treebank.conllu import parse_lines

from .helpers import python


def run(*args, code=0, **options):
    result = CliRunner().invoke(app, list(map(str, args)), catch_exceptions=False, **options)
    assert result.exit_code == code, result.stderr
    return result


def sentences(output):
    return list(parse_lines(output.split("\n"), "output"))


def assert_valid(path):
    result = python("-m", "udtools.cli", "--lang", "fr", "--level", "2", path, text=True)
    assert "PASSED" in result.stdout + result.stderr, result.stdout + result.stderr


def run_spacy(*args):
    result = CliRunner().invoke(spacy_app, list(map(str, args)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def invalid_share(lines, model, lang, folder):
    """Parse paragraphs, and give the share of sentences that fail level 5 of the UD validator."""
    (folder / "in.txt").write_text("\n\n".join(lines), "utf-8")
    run("parse", folder / "in.txt", "--model", model, "--output", out := folder / "out.conllu")
    result = python(
        "-m", "udtools.cli", "--lang", lang, "--level", 5, "--max-err", 0, out, text=True
    )
    report = result.stdout + result.stderr
    assert "***" in report
    failed = set(re.findall(r"Sent (\S+)\]: \[L\d (?!WARNING)", report))
    return len(failed) / out.read_text("utf-8").count("# sent_id")
