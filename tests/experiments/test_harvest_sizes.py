"""projects/harvest_sizes.py, on the sample."""

import json
import shutil
from xml.etree import ElementTree

from spacy_lexaff.lexicon.lexicon import Lexicon

from ..conftest import DEV, ROOT, SAMPLE, TEST, TRAIN
from ..helpers import python


def test_each_size_gets_its_own_lexicon_and_a_point_of_the_plot(project, tmp_path):
    for name in ("parser", "jackknife"):
        shutil.copytree(project / "output/sample" / name, tmp_path / name)
    shutil.copy(TRAIN, tmp_path / "main.conllu")
    shutil.copy(DEV, tmp_path / "tuning.conllu")
    script = ROOT / "projects/harvest_sizes.py"
    result = python(script, tmp_path, tmp_path, SAMPLE / "raw.txt", "0,400,900", TEST, text=True)
    assert result.returncode == 0, result.stderr
    none, _, some = json.loads((tmp_path / "sizes.json").read_bytes())
    assert (none["words"], some["words"]) == (0, 900)
    assert none["las_before"] == some["las_before"]
    lexicons = [Lexicon.load(tmp_path / size / "lexicon.bin") for size in ("0", "900")]
    assert [bool(lexicon.preferences) for lexicon in lexicons] == [False, True]
    lines = ElementTree.parse(tmp_path / "sizes.svg").findall("{*}polyline")
    assert [len(line.get("points").split()) for line in lines] == [3, 3, 3]
    first, second = ((tmp_path / "parts" / f"{size}.txt").read_text("utf-8") for size in (400, 900))
    assert first + second == (tmp_path / "text.txt").read_text("utf-8")
    assert 400 <= len(first.split()) < 500
