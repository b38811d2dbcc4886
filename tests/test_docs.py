"""The examples in the README and the docs run, and their links lead somewhere."""

import inspect
import re
import shlex
import shutil

import pytest
import srsly

import spacy_lexaff
from spacy_lexaff.training.recipe.settings import Recipe

from .commands import run
from .conftest import ROOT, SAMPLE, WEB

PAGES = [ROOT / name for name in ("README.md", "CONTRIBUTING.md", "CHANGELOG.md")]
PAGES += sorted(ROOT.glob("docs/*.md"))
PAGES += sorted(ROOT.glob("projects/*/README.md"))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    found = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@pages_with("python")
@pytest.mark.filterwarnings("ignore:.*W113")
def test_python_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    for code in blocks(page, "python"):
        if "en_lexaff_web_md" in code:  # it need not be installed
            code = code.replace('"en_lexaff_web_md"', repr(str(WEB)))
        if "fr_core_news_md" in code:
            pytest.importorskip("fr_core_news_md")
        exec(code, names)
    assert names["nlp"].lang in ("fr", "en")


@pytest.mark.slow
@pages_with("console")
def test_commands(page, tmp_path, monkeypatch):
    shutil.copytree(SAMPLE, tmp_path / "assets/sample")
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "console")).splitlines():
        prompt, program, *args = shlex.split(line)
        assert (prompt, program) == ("$", "spacy-lexaff")
        run(*args)


def test_the_first_command():
    text, command = re.search(
        r'echo "(.*)" \| spacy-lexaff (.*)', blocks(PAGES[0], "sh")[0]
    ).groups()
    assert "2\tparle\tparler\tVERB" in run(command, input=text).stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("name", sorted({*spacy_lexaff.__all__} - {"ConstraintError"}))
def test_the_api_reference_has_each_signature(name):
    signature = inspect.signature(getattr(spacy_lexaff, name))
    plain = [value.replace(annotation=value.empty) for value in signature.parameters.values()]
    assert f"### `{name}{inspect.Signature(plain)}`" in (ROOT / "docs/reference.md").read_text(
        "utf-8"
    )


def test_the_reference_has_each_variable_and_each_field_of_a_recipe():
    sections = Recipe.model_json_schema()["$defs"].values()
    names = {field for section in sections for field in section["properties"]}
    names |= srsly.read_yaml(ROOT / "project.yml")["vars"].keys()
    listed = re.findall(r"[`.](\w+)`", (ROOT / "docs/reference.md").read_text("utf-8"))
    assert not names - set(listed)
