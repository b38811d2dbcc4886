"""Exact F1 of multiword expressions other than names, on the pipeline's own parse of gold tokens.

    python benchmarks/meaning/expressions.py TEST.conllup [MODEL]

An expression is seen if the list has its lemmas. The baseline finds its spellings as strings.
"""

import sys
from pathlib import Path

from spacy_lexaff.papers.expressions.entries import key_for, spelling_of
from spacy_lexaff.papers.expressions.finder import ExpressionFinder
from spacy_lexaff.papers.meaning import optional_pipe, parsed_expressions
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.treebank.conllu import read_conllu

LONGEST = 8


def f1(found: set, gold: set) -> str:
    return f"{200 * len(found & gold) / max(len(found) + len(gold), 1):.1f} (of {len(gold)})"


def report(finder: ExpressionFinder, sentences: list) -> None:
    entries = finder.expressions.entries
    forms = {form for entry in entries.values() for form in entry.forms}

    def strings(tree: object) -> list:
        n = len(tree.words)
        runs = (tuple(range(i, j)) for i in range(n) for j in range(i + 1, min(i + LONGEST, n) + 1))
        found = [run for run in runs if spelling_of(tree, run) in forms]
        return [run for run in found if not any(set(run) < set(other) for other in found)]

    methods = {
        "strings": strings,
        "trees": lambda tree: [f.members for f in ExpressionFinder(finder.expressions).find(tree)],
        "in context": lambda tree: [f.members for f in finder.find(tree, guess=False)],
        "with unlisted ones": lambda tree: [f.members for f in finder.find(tree)],
    }
    gold = {(i, members) for i, (_, own) in enumerate(sentences) for members in own}
    gapped = {pair for pair in gold if pair[1][-1] - pair[1][0] >= len(pair[1])}
    for name, method in methods.items():
        found = {(i, members) for i, (tree, _) in enumerate(sentences) for members in method(tree)}
        seen = {(i, m) for i, m in found | gold if key_for(sentences[i][0], m) in entries}
        print(
            f"{name}: {f1(found, gold)}, seen {f1(found & seen, gold & seen)},",
            f"unseen {f1(found - seen, gold - seen)},",
            f"with gaps {f1({(i, m) for i, m in found if m[-1] - m[0] >= len(m)}, gapped)}",
        )


def main(test: str, model: str | None = None) -> None:
    nlp = load_model(model)
    pipe = optional_pipe(nlp, "lexaff_mwe")
    pipe.finder.lexicon = pipe.lexicon
    report(pipe.finder, parsed_expressions(nlp, list(read_conllu(Path(test)))))


if __name__ == "__main__":
    main(*sys.argv[1:])
