import re
import shlex
from dataclasses import replace

import pytest
import spacy
import srsly

from spacy_lexaff.corpus.gold import gold_analysis
from spacy_lexaff.training.continuing import CONFIGS
from spacy_lexaff.training.data.defaults import AUTO, choose_auxiliaries, choose_scheme
from spacy_lexaff.treebank.conllu import parse_lines

from ..commands import run
from ..conftest import ROOT, SAMPLE

ROWS = [
    "Ha haber AUX 2 aux",
    "hablado hablar VERB 0 root",
    "con con ADP 4 case",
    "Ana Ana PROPN 2 obl",
]
LINES = ["{}\t{}\t{}\t{}\t_\t_\t{}\t{}\t_\t_".format(i, *r.split()) for i, r in enumerate(ROWS, 1)]
SPANISH = list(parse_lines(LINES, "test")) * 3


@pytest.mark.parametrize("lang, name", [("fr", "ud"), ("en", "ud-en"), ("es", "ud-neutral")])
def test_a_language_gets_its_own_scheme(lang, name):
    assert choose_scheme(AUTO, lang, SPANISH).name == name


def test_the_neutral_scheme_takes_its_prepositions_from_the_treebank():
    assert gold_analysis(SPANISH[0], choose_scheme(AUTO, "es", SPANISH)).frame(1) == "V(con:N)"
    marked = replace(
        SPANISH[0], words=[*SPANISH[0].words[:3], replace(SPANISH[0].words[3], label="obl:arg")]
    )
    scheme = choose_scheme(AUTO, "es", [*SPANISH, *[marked] * 3])
    assert [gold_analysis(s, scheme).frame(1) for s in (SPANISH[0], marked)] == ["V()", "V(con:N)"]


def test_auxiliaries_are_the_languages_or_the_treebanks():
    assert choose_auxiliaries(AUTO, "es", SPANISH) == ["haber"]
    assert choose_auxiliaries(AUTO, "en", SPANISH) == ["be", "have", "do"]
    assert choose_auxiliaries("ser,estar", "es", SPANISH) == ["ser", "estar"]


@pytest.mark.parametrize(
    "lang, kind", [("fr", "FrenchTokenizer"), ("en", "EnglishTokenizer"), ("es", "QuickTokenizer")]
)
def test_the_configs_give_a_language_its_own_tokenizer(lang, kind):
    config = spacy.util.load_config(CONFIGS / "senter.cfg", {"nlp.lang": lang})
    assert (
        type(spacy.util.load_model_from_config(config, auto_fill=True).tokenizer).__name__ == kind
    )


def test_an_unknown_language_is_refused_at_the_first_step(tmp_path):
    assert "Use xx" in run("workflow", "convert", SAMPLE, tmp_path, "--lang", "zz", code=1).stderr


@pytest.mark.parametrize("path", [ROOT / "project.yml", *ROOT.glob("projects/*/project.yml")])
def test_a_path_with_a_space_and_an_apostrophe_stays_one_argument_on_any_system(path):
    for command in srsly.read_yaml(path)["commands"]:
        for script in command["script"]:
            quoted = re.sub(r'"[^"]*"', lambda m: re.sub(r"\${.*?}", "l'été 1", m[0]), script)
            on_windows = [part.strip('"') for part in shlex.split(quoted, posix=False)]
            assert on_windows == shlex.split(quoted) and "'" not in script
