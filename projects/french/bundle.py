"""Save a pipeline with its credits, its dev scores, and what it was made from.

python bundle.py PIPELINE OUTPUT DEV INPUT...
"""

import subprocess
import sys
from pathlib import Path

from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.corpus.text import list_files
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.assembly import describe, save_pipeline
from spacy_lexaff.training.data.treebanks import checksum

ROOT = Path(__file__).parents[2]


def is_input(file: Path) -> bool:
    """Not a note, nor a treebank other than UD's French ones."""
    if file.parent.parent.name == "treebanks" or file.suffix == ".conllu":
        return file.suffix == ".conllu" and file.parent.name.startswith("UD_French-")
    return True


def main(pipeline: Path, output: Path, dev: Path, *inputs: Path) -> None:
    nlp = load_model(pipeline)
    *_, final = stages(nlp, read_gold(dev), raw=False).values()
    describe(nlp, final.scores, ROOT / "assets/french-meta.yml")
    git = subprocess.run(["git", "rev-parse", "HEAD"], cwd=ROOT, capture_output=True, text=True)
    nlp.meta["lexaff_commit"] = git.stdout.strip() or None
    nlp.meta["lexaff_inputs_md5"] = {f.name: checksum(f) for f in list_files(inputs) if is_input(f)}
    save_pipeline(nlp, output)


if __name__ == "__main__":
    main(*map(Path, filter(None, sys.argv[1:])))
