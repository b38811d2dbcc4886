"""Accuracy by kind on a file of hard sentences: python benchmarks/hard_cases.py FILE [MODEL]"""

import sys
from collections import defaultdict
from pathlib import Path

from spacy.tokens import Doc

from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.util.text import read_lines


def is_right(doc: Doc, dependent: str, head: str, label: str) -> bool:
    """Whether the text came out as one sentence, with this arc."""
    found = [
        ("ROOT" if t.head == t else t.head.text, t.dep_.lower().partition(":")[0])
        for t in doc
        if t.text.removeprefix("-t-").removeprefix("-") == dependent
    ]
    return len(list(doc.sents)) == 1 and (head, label) in found


def main(path: str, model: str | None = None) -> None:
    nlp, results = load_model(model), defaultdict(list)
    for line in read_lines(Path(path)):
        if line.strip() and not line.startswith("#"):
            kind, text, *arc = line.split("\t")
            doc = nlp(text)
            results[kind].append(is_right(doc, *arc))
            if not results[kind][-1]:
                print("wrong:", " ".join(f"{t}/{t.dep_}/{t.head.i}" for t in doc))
    results["all"] = [result for found in results.values() for result in found]
    print(", ".join(f"{kind} {sum(found)}/{len(found)}" for kind, found in results.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
