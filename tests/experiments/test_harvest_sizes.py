"""projects/harvest_sizes.py, on the sample."""

import json
import shutil
from xml.etree import ElementTree

import pytest

from spacy_lexaff.lexicon.lexicon import Lexicon

from ..conftest import DEV, ROOT, TEST, TRAIN
from ..helpers import python
from ..samples import write_raw


def test_each_size_gets_its_own_lexicon_and_a_point_of_the_plot(project, tmp_path):
    for name in ("parser", "jackknife"):
        shutil.copytree(project / "output/sample" / name, tmp_path / name)
    shutil.copy(TRAIN, tmp_path / "main.conllu")
    shutil.copy(DEV, tmp_path / "tuning.conllu")
    script = ROOT / "projects/harvest_sizes.py"
    raw = write_raw(tmp_path / "raw.txt")
    result = python(script, tmp_path, tmp_path, raw, "0,14000,16000", TEST, fork=True, text=True)
    assert result.returncode == 0, result.stderr
    none, _, some = json.loads((tmp_path / "sizes.json").read_bytes())
    assert (none["words"], some["words"]) == (0, 16000)
    assert none["las_before"] == some["las_before"]
    lexicons = [Lexicon.load(tmp_path / size / "lexicon.bin") for size in ("0", "16000")]
    assert [bool(lexicon.preferences) for lexicon in lexicons] == [False, True]
    lines = ElementTree.parse(tmp_path / "sizes.svg").findall("{*}polyline")
    assert [len(line.get("points").split()) for line in lines] == [3, 3, 3]
    first, second = (
        (tmp_path / "parts" / f"{size}.txt").read_text("utf-8") for size in (14000, 16000)
    )
    assert first + second == (tmp_path / "text.txt").read_text("utf-8")
    assert len(first.split()) == pytest.approx(14000, rel=0.05)
