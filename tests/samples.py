"""Small made-up inputs that several test files use."""

import json
import random
from itertools import product

import numpy as np

from spacy_lexaff.lexicon.thesaurus import Section, Thesaurus

from .conftest import SAMPLE

CONLLU = """\
# sent_id = one
# text = Parle du lot 10 000
# note: kept
1|Parle|parler|VERB|_|_|0|root|0:root|Gloss=speak
1.1|lui|lui|PRON|_|_|_|_|1:iobj|_
2-3|du|_|_|_|_|_|_|_|Odd=Yes
2|de|de|ADP|_|_|4|case|4:case|_
3|le|le|DET|_|_|4|det|4:det|_
4|lot|lot|NOUN|_|_|1|obl:arg|1:obl|_
5|10 000|10 000|NUM|_|_|4|nmod|4:nmod|_""".replace("|", "\t")

IOB2 = "# text = Zoé's here\n1\tZoé\tB-PER\n2\t's\tO\n3\there\tO\n"

# Invented words, in the Lefff's format.
FORMS = """zoupe v zouper PS13s,zoupèrent v zouper J3p,zouper v zouper W,zoupé adj zouper Kms,
zoupées adj zouper Kfp,zoupeur nc zoupeur ms,zoupeuse nc zoupeur fs,zoupeuses nc zoupeur fp,
zoupe v zoupir J3s,zoupir v zoupir W"""


ROWS = [("f", entry.split()) for entry in FORMS.split(",")]


def thesaurus():
    near = np.array([[1, 2], [0, 2], [0, 1]]), np.array([[0.75, 0.25], [0.75, 0.0], [0.25, 0.0]])
    senses = {"avocat": [["law", 0.75], ["fruit", 0.25]]}
    section = Section(["avocat", "juge", "poire"], *near, np.array([1, 1, 2]), senses)
    return Thesaurus({"N": section}, ["poire"])


def write_entities(path):
    pairs = product(["Marie", "Paul", "Jeanne"], ["Lyon", "Nantes", "Brest"])
    records = [
        {
            "text": f"{a} habite à {b}.",
            "spans": [[0, len(a), "Person"], [len(a) + 10, len(a + b) + 10, "LOC"]],
        }
        for a, b in pairs
    ]
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    return path


def write_raw(path):
    """Enough text for word vectors, in lines that are no repeats of each other."""
    lines, rng = (SAMPLE / "raw.txt").read_text("utf-8").splitlines(), random.Random(0)
    pairs = (f"{rng.choice(lines)[:-1]} et {rng.choice(lines)}\n" for _ in range(1200))
    path.write_text("".join(pairs), "utf-8")
    return path
