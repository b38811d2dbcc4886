"""The papers' experiment on the size of the harvest: how many errors the lexicon then mends."""

import json
import shutil
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from ...corpus.gold import read_gold
from ...display.chart import chart
from ...display.text_table import Table
from ...evaluation.evaluate import gains, mended_phrases, stages
from ...harvest.sampling import sample
from ...pipeline.loading import language_of, load_model
from ...pipeline.order import SUBCAT
from ...training.steps import lexical
from ...training.steps.tables import word_tables
from ...util.files import write_whole

MEASURES = {"arcs": "arcs", "phrases": "prepositional phrases", "frames": "verb frames"}
WORDS_PER_STEP, MOST_STEPS = 1000, 6000  # the preferences train for less on a small harvest


def grow_text(folder: Path, raw: Path, sizes: list[int]) -> Iterator[int]:
    """Give each size in turn, after adding a file to `parts` that brings the text up to it."""
    lines, start = sample([raw], sizes[-1]), 0
    totals = [0, *accumulate(line.count(" ") + 1 for line in lines)]
    parts = folder / "parts"
    shutil.rmtree(parts, ignore_errors=True)
    parts.mkdir()
    for words in sizes:
        end = bisect_left(totals, words)
        if added := lines[start:end]:
            write_whole(parts / f"{words}.txt", "".join(added))
        write_whole(folder / "text.txt", "".join(lines[:end]))
        start = end
        yield words


def tune_with(words: int, trained: Path, folder: Path) -> Path:
    """Give the parser lexical components that learn from the text so far, of so many words."""
    output = folder / str(words)
    tuned, lexicon, harvest = output / "tuned", output / "lexicon.bin", folder / "harvest"
    if tuned.exists():
        return tuned
    parser, treebank = str(trained / "parser"), str(trained / "corpus" / "train.conllu")
    lang = language_of(parser)
    output.mkdir(exist_ok=True)
    if words:
        lexical.harvest(parser, harvest, str(folder / "parts"), also_tau=[1.0])
        lexical.lexicon(lexicon, treebank, [harvest], tau=1.0, thesaurus=False, lang=lang)
        word_tables(output / "tables", text=str(folder / "text.txt"), lang=lang)
        steps = min(words // WORDS_PER_STEP + 1, MOST_STEPS)
        lexical.add_preferences(lexicon, harvest, output / "tables", steps)
    else:
        lexical.lexicon(lexicon, treebank, lang=lang)
    dev, folds = trained / "corpus" / "dev.conllu", str(trained / "jackknife")
    lexical.tune(parser, lexicon, dev, tuned, folds, report=str(output / "dev.json"))
    return tuned


def errors_removed(model: Path, test: Path) -> dict[str, float]:
    """Give the LAS before and after the components, and the percentage of errors that they mend."""
    found = stages(load_model(model), read_gold(test), False)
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


def harvest_sizes(trained: Path, raw: str, sizes: str) -> None:
    """Score the parser that the root project has `trained`, with harvests of these `sizes`.

    The sizes are numbers of words, with commas between them. Each harvest adds to the one before,
    and with 0 the lexicon has the treebank's own counts. An interrupted run resumes.
    """
    if not raw:
        raise ValueError("There is no text to harvest. Set the variable `raw`.")
    folder = trained / "sizes"
    folder.mkdir(exist_ok=True)
    rows = []
    for words in grow_text(folder, Path(raw), sorted(map(int, sizes.split(",")))):
        tuned = tune_with(words, trained, folder)
        rows.append({"words": words, **errors_removed(tuned, trained / "corpus" / "test.conllu")})
    lines = {}
    for key, name in MEASURES.items():
        lines[name] = [(row["words"] / 1e6, row[key]) for row in rows]
    axes = ("millions of words harvested", "% of errors removed")
    write_whole(folder / "sizes.json", json.dumps(rows, indent=1))
    write_whole(folder / "sizes.svg", chart(axes, lines))
    print(Table("Errors removed, %", rows))
