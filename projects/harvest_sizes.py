"""The papers' experiment: what the lexical components remove from a parser's errors, by the size
of the harvest.

    python projects/harvest_sizes.py FOLDER GOLD RAW SIZES TEST.conllu...

FOLDER holds a `parser` and its `jackknife`, and receives `sizes.json` and `sizes.svg`. GOLD is the
recipe's folder of gold files. SIZES are numbers of words, with commas between them. With a size of
0, the lexicon has the treebank's own counts. An interrupted run resumes.
"""

import json
import subprocess
import sys
from pathlib import Path

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.display.text_table import Table
from spacy_lexaff.evaluation.evaluate import gains, mended_phrases, stages
from spacy_lexaff.evaluation.report import chart
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.pipeline.order import SUBCAT
from spacy_lexaff.util.files import write_whole

MEASURES = {"arcs": "arcs", "phrases": "prepositional phrases", "frames": "verb frames"}
WORDS_PER_STEP, MOST_STEPS = 300, 12_000  # the preferences train for less on a small harvest


def step(*words: object) -> None:
    subprocess.run([sys.executable, "-m", "spacy_lexaff", "workflow", *map(str, words)], check=True)


def tune_with(words: int, folder: Path, gold: Path, raw: str) -> Path:
    """Give the parser lexical components that learn from only so many words of the raw text."""
    parser, out = folder / "parser", folder / str(words)
    text, harvest, lexicon = out / "text.txt", out / "harvest", out / "lexicon.bin"
    if (out / "tuned").exists():
        return out / "tuned"
    lang = load_model(parser).lang
    counted = ["--treebank", gold / "main.conllu", "--lang", lang, "--no-thesaurus"]
    if words:
        step("sample", raw, "--words", words, "--output", text)
        step("harvest", parser, harvest, "--raw", text, "--also-tau", 1, "--workers", 1)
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
        {"words": words, **errors_removed(tune_with(words, Path(folder), Path(gold), raw), tests)}
        for words in map(int, sizes.split(","))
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
