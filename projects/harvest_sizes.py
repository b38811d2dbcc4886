"""The papers' experiment: what the lexical components remove from a parser's errors, by the size
of the harvest.

    python projects/harvest_sizes.py FOLDER GOLD RAW SIZES TEST.conllu...

FOLDER holds a `parser` and its `jackknife`, and receives `sizes.json` and `sizes.svg`. GOLD is the
recipe's folder of gold files. SIZES are numbers of words, with commas between them. Each harvest
adds to the one before. With a size of 0, the lexicon has the treebank's own counts. An interrupted
run resumes.
"""

import json
import shutil
import subprocess
import sys
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.display.text_table import Table
from spacy_lexaff.evaluation.evaluate import gains, mended_phrases, stages
from spacy_lexaff.evaluation.report import chart
from spacy_lexaff.harvest.sampling import sample
from spacy_lexaff.pipeline.loading import language_of, load_model
from spacy_lexaff.pipeline.order import SUBCAT
from spacy_lexaff.util.files import write_whole

MEASURES = {"arcs": "arcs", "phrases": "prepositional phrases", "frames": "verb frames"}
WORDS_PER_STEP, MOST_STEPS = 1000, 6000  # the preferences train for less on a small harvest


def step(*words: object) -> None:
    subprocess.run([sys.executable, "-m", "spacy_lexaff", "workflow", *map(str, words)], check=True)


def grow_text(folder: Path, raw: Path, sizes: list[int]) -> Iterator[int]:
    """Give each size in turn, after adding a file to `parts` that brings the text up to it."""
    lines, start = sample([raw], sizes[-1]), 0
    totals = [0, *accumulate(line.count(" ") + 1 for line in lines)]
    shutil.rmtree(parts := folder / "parts", ignore_errors=True)
    parts.mkdir()
    for words in sizes:
        end = bisect_left(totals, words)
        if added := lines[start:end]:
            write_whole(parts / f"{words}.txt", "".join(added))
        write_whole(folder / "text.txt", "".join(lines[:end]))
        start = end
        yield words


def tune_with(words: int, folder: Path, gold: Path) -> Path:
    """Give the parser lexical components that learn from the text so far, of so many words."""
    parser, out = folder / "parser", folder / str(words)
    text, harvest, lexicon = folder / "text.txt", folder / "harvest", out / "lexicon.bin"
    if (out / "tuned").exists():
        return out / "tuned"
    lang = language_of(parser)
    counted = ["--treebank", gold / "main.conllu", "--lang", lang, "--no-thesaurus"]
    if words:
        step("harvest", parser, harvest, "--raw", folder / "parts", "--also-tau", 1, "--workers", 1)
        step("lexicon", out / "counts.bin", "--harvest", harvest, "--tau", 1, *counted)
        step("word-tables", out / "tables", "--text", text, "--lang", lang)
        steps = ["--steps", min(words // WORDS_PER_STEP + 1, MOST_STEPS)]
        step(
            "preferences", out / "counts.bin", harvest, lexicon, "--tables", out / "tables", *steps
        )
    else:
        step("lexicon", lexicon, *counted)
    dev, folds = gold / "tuning.conllu", folder / "jackknife"
    step(
        "tune", parser, lexicon, dev, out / "tuned", "--folds", folds, "--report", out / "dev.json"
    )
    return out / "tuned"


def errors_removed(model: Path, tests: tuple[str, ...]) -> dict[str, float]:
    """Give the LAS before and after the components, and the percentage of errors that they mend."""
    found = stages(load_model(model), [s for test in tests for s in read_gold(Path(test))], False)
    before, after = found["parser"], found[SUBCAT]
    changes = gains(before, after)
    return {
        "las_before": before.scores["las"],
        "las_after": after.scores["las"],
        "p": changes["las"]["p"],
        "arcs": changes["las"]["error_reduction"],
        "phrases": mended_phrases(before, after)["mended"],
        "frames": changes["sas"]["error_reduction"],
    }


def main(folder: str, gold: str, raw: str, sizes: str, *tests: str) -> None:
    rows = [
        {"words": words, **errors_removed(tune_with(words, Path(folder), Path(gold)), tests)}
        for words in grow_text(Path(folder), Path(raw), sorted(map(int, sizes.split(","))))
    ]
    lines = {
        name: [(row["words"] / 1e6, row[key]) for row in rows] for key, name in MEASURES.items()
    }
    axes = ("millions of words harvested", "% of errors removed")
    write_whole(Path(folder, "sizes.json"), json.dumps(rows, indent=1))
    write_whole(Path(folder, "sizes.svg"), chart(axes, lines))
    print(Table("Errors removed, %", rows))


if __name__ == "__main__":
    main(*arguments())
