"""Save a pipeline with its credits, its dev scores, and the checksums of what it was made from.

python bundle.py PIPELINE OUTPUT META DEV SOURCES INPUT...

SOURCES lists the treebanks' files, one on each line. META and any INPUT may be empty.
"""

import subprocess
from dataclasses import replace
from pathlib import Path

from spacy.language import Language

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.pipeline.order import lexical_names
from spacy_lexaff.training.assembly import describe
from spacy_lexaff.training.saving import save_pipeline
from spacy_lexaff.util.files import checksum, list_files

ROOT = Path(__file__).resolve().parents[1]


def drop_unread_counts(nlp: Language) -> None:
    """Leave out the unambiguous counts if tuning did not choose them: nothing else reads them."""
    for pipe in map(nlp.get_pipe, lexical_names(nlp)):  # a teacher has none
        if (learned := getattr(pipe, "learned", None)) and "unambiguous" not in learned.widths:
            pipe.set_lexicon(replace(pipe.lexicon, unambiguous=Counts.from_rows()))


def main(pipeline: str, output: str, meta: str, dev: str, sources: str, *inputs: str) -> None:
    nlp = load_model(pipeline)
    drop_unread_counts(nlp)
    *_, final = stages(nlp, read_gold(Path(dev)), raw=False).values()
    describe(nlp, final.scores, Path(meta) if meta else None)
    git = subprocess.run(["git", "rev-parse", "HEAD"], cwd=ROOT, capture_output=True, text=True)
    nlp.meta["lexaff_commit"] = git.stdout.strip() or None
    names = [*Path(sources).read_text("utf-8").splitlines(), *filter(None, inputs)]
    nlp.meta["lexaff_inputs_md5"] = {
        file.name: checksum(file) for file in list_files(map(Path, names))
    }
    save_pipeline(nlp, Path(output))


if __name__ == "__main__":
    main(*arguments())
