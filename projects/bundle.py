"""Save a pipeline with its credits, its dev scores, and what it was made from.

python bundle.py PIPELINE OUTPUT META DEV INPUT...
"""

import subprocess
from pathlib import Path

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.assembly import describe
from spacy_lexaff.training.saving import save_pipeline
from spacy_lexaff.util.files import checksum, list_files

ROOT = Path(__file__).parents[1]
MARGIN = 7.0  # the default; training may have had another


def is_input(file: Path, dev: Path) -> bool:
    """Not a note, nor a treebank other than UD's in the language of `dev`."""
    if file.parent.parent.name == "treebanks" or file.suffix == ".conllu":
        language = dev.parent.name.partition("-")[0]
        return file.suffix == ".conllu" and file.parent.name.startswith(f"{language}-")
    return True


def main(pipeline: Path, output: Path, meta: Path, dev: Path, *inputs: Path) -> None:
    nlp = load_model(pipeline, config={"components.lexaff_parser.margin": MARGIN})
    *_, final = stages(nlp, read_gold(dev), raw=False).values()
    describe(nlp, final.scores, meta)
    git = subprocess.run(["git", "rev-parse", "HEAD"], cwd=ROOT, capture_output=True, text=True)
    nlp.meta["lexaff_commit"] = git.stdout.strip() or None
    files = [file for file in list_files(inputs) if is_input(file, dev)]
    nlp.meta["lexaff_inputs_md5"] = {file.name: checksum(file) for file in files}
    save_pipeline(nlp, output)


if __name__ == "__main__":
    main(*map(Path, filter(None, arguments())))
