"""Peak memory of building a lexicon from far more counts than a harvest has.

    python benchmarks/large_lexicon.py HARVEST FOLDER [VARIANTS]

Every word gets so many variants, and every pair all their combinations.
"""

import gzip
import resource
import subprocess
import sys
import time
from itertools import groupby
from pathlib import Path

from spacy_lexaff.grammar.tally import FRAME
from spacy_lexaff.harvest.job import MERGED


def enlarge(source: Path, target: Path, variants: int) -> tuple[int, int]:
    """The numbers of rows before and after."""
    marks, before, after = [f"_{i}" for i in range(variants)], 0, 0
    with gzip.open(source, "rt", 1, "utf-8") as lines, gzip.open(target, "wt", 1, "utf-8") as out:
        out.write(next(lines))
        for (kind, relation), rows in groupby((x.split("\t") for x in lines), lambda row: row[:2]):
            own = [(first, second, count) for _, _, first, second, count in rows]
            new = sorted(
                f"{kind}\t{relation}\t{first}{a}\t{second}{b}\t{count}"
                for first, second, count in own
                for a in marks
                for b in (marks if second and kind != FRAME else [""])
            )
            out.write("".join(new))
            before, after = before + len(own), after + len(new)
    return before, after


def main(harvest: str, folder: str, variants: str = "10") -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    rows = enlarge(Path(harvest, MERGED), Path(folder, MERGED), int(variants))
    start, command = time.perf_counter(), [sys.executable, "-m", "spacy_lexaff", "workflow"]
    options = ["--harvest", folder, "--rank", "32", "--tau", "1"]
    subprocess.run([*command, "lexicon", Path(folder, "lexicon.bin"), *options], check=True)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10
    print("{:,} rows became {:,}".format(*rows), f"{peak} MB, {time.perf_counter() - start:.0f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
