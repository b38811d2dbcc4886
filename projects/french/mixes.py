"""Write the training files that mix the French treebanks.

    python mixes.py TREEBANKS OUTPUT PATTERNS

Every sixth sentence of GSD dev is kept from the teacher, in gsd-held.conllu.
"""

from pathlib import Path

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.lang.fr.patterns import generate
from spacy_lexaff.training.data.treebanks import find_split, mix
from spacy_lexaff.treebank.conllu import read_conllu, write_conllu

WORDS = Path(__file__).parents[2] / "assets/french-words.yml"


def main(treebanks: Path, output: Path, count: int) -> None:
    def files(name: str, split: str = "") -> list[Path]:
        return sorted((treebanks / f"UD_French-{name}").glob(f"*{split}.conllu"))

    sequoia = find_split(treebanks / "UD_French-Sequoia", "train")
    gsd = find_split(treebanks / "UD_French-GSD", "dev")
    part, patterns = output / "gsd-train.conllu", output / "patterns.conllu"
    write_conllu(part, (s for i, s in enumerate(read_conllu(gsd)) if i % 6 != 5))
    write_conllu(output / "gsd-held.conllu", list(read_conllu(gsd))[5::6])
    write_conllu(patterns, generate(WORDS, count))
    extra = [*files("Rhapsodie", "train"), *files("ParisStories", "train"), *files("FQB")]
    every = [*files("Rhapsodie"), *files("ParisStories"), *files("FQB")]
    mixes = {
        "teacher": ([sequoia] * 7 + [patterns], [part] * 7 + extra),
        "labels": ([patterns, sequoia], [part, *extra]),
        "student": ([sequoia] * 3 + [patterns], [gsd] * 2 + every),
    }
    for name, (own, others) in mixes.items():
        write_conllu(output / f"{name}.conllu", mix(own, others, "fr"))
    in_order = (s for path in [sequoia] * 5 + [part] * 2 for s in read_conllu(path))
    write_conllu(output / "senter.conllu", in_order)


if __name__ == "__main__":
    folder, target, patterns = arguments()
    main(Path(folder), Path(target), int(patterns))
