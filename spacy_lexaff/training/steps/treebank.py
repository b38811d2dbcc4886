"""The step that checks a treebank."""

from pathlib import Path
from typing import Any

import srsly

from ...lang.conventions import check_language
from ...treebank.conllu import read_conllu, write_conllu
from ...util.messages import say
from ..data import treebanks


def _checksums(project: Path) -> dict[Path, str]:
    """Give the checksum of each asset of a project file that has one."""
    settings: Any = srsly.read_yaml(project)
    assets = [asset for asset in settings["assets"] if "checksum" in asset]
    return {(project.parent / asset["dest"]).resolve(): asset["checksum"] for asset in assets}


def convert(
    data: Path, output: Path, project: str = "", leave_out: str = "", lang: str = "xx"
) -> None:
    """Check a treebank's three files, and copy them under fixed names.

    A file that is an asset of the `project` must have that asset's checksum: `spacy project
    assets` itself goes on after a mismatch. Sentences whose id starts like `leave_out` are dropped.
    """
    check_language(lang)
    expected = _checksums(Path(project)) if project else {}
    for split in treebanks.SPLITS:
        path = treebanks.find_split(data, split)
        if path.resolve() in expected:
            treebanks.verify(path, expected[path.resolve()])
        sentences = read_conllu(path)
        if leave_out:
            sentences = treebanks.select(sentences, leave_out, keep=False)
        count = write_conllu(output / f"{split}.conllu", sentences)
        if not count:
            raise ValueError(f"{path} holds no sentence.")
        say(f"{split}: {count:,} sentences")
