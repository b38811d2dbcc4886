"""Induced roles against Sequoia-Deep's canonical functions, on gold trees and arguments.

    python benchmarks/meaning/roles.py UD.conllu DEEP.conllup [MODEL]

Purity and collocation are taken within each verb, so passives and pronominal uses are scored
with all the uses of the verbs that have them. The baseline has a role for each surface function.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from spacy_lexaff.corpus.gold import gold_analysis
from spacy_lexaff.grammar.scheme import Scheme, from_source
from spacy_lexaff.papers.meaning import optional_pipe
from spacy_lexaff.papers.roles.model import Roles, VerbUse, purity_and_collocation, uses_in
from spacy_lexaff.papers.word_trees import PASSIVE, PRONOMINAL, WordTree
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.treebank.conllu import read_conllu


def canonical(path: Path) -> Iterator[tuple[str, list[str], dict[tuple[int, int], str]]]:
    """Each sentence's id, its words, and the canonical function of each (verb, argument)."""
    for block in path.read_text("utf-8").strip().split("\n\n"):
        rows = [row for line in block.splitlines() if (row := line.split("\t"))[0].isdigit()]
        functions = {
            (int(head) - 1, dep): label.split(":")[-1]
            for dep, row in enumerate(rows)
            for head, label in zip(row[6].split("|"), row[7].split("|"))
            if ":" in label.removeprefix("D:") and not label.startswith("S:")
        }
        yield block.partition("# sent_id = ")[2].split()[0], [row[1] for row in rows], functions


def labelled(ud: Path, deep: Path, scheme: Scheme) -> Iterator[tuple[VerbUse, list[str | None]]]:
    sentences = {sentence.comment("sent_id"): sentence for sentence in read_conllu(ud)}
    for name, forms, functions in canonical(deep):
        sentence = sentences[name]
        if len(forms) == len(sentence.words):
            for use in uses_in(WordTree(sentence.words), gold_analysis(sentence, scheme)):
                places = [argument[0] for argument in use.arguments]
                yield use, [functions.get((sentence.words[i].head, i)) for i in places]


def report(roles: Roles, uses: list[tuple[VerbUse, list[str | None]]]) -> None:
    rows = [
        (use.verb, argument[1].partition("/")[0], role, gold, use.voice)
        for use, golds in uses
        for argument, role, gold in zip(use.arguments, roles.label(use), golds)
        if gold
    ]
    for name, voice in {"all": None, "passive": PASSIVE, "pronominal": PRONOMINAL}.items():
        verbs = {row[0] for row in rows if voice in (None, row[4])}
        own = [row for row in rows if row[0] in verbs]
        for method, column in (("surface", 1), ("induced", 2)):
            scores = purity_and_collocation([(row[0], row[column], row[3]) for row in own])
            named = [row[column] == row[3] for row in own if voice in (None, row[4])]
            print(
                f"{name}, {len(own)} arguments, {method}:",
                "purity {:.1f}, collocation {:.1f}, F1 {:.1f};".format(*scores),
                f"named right in {sum(named)} of {len(named)}",
            )


def main(ud: str, deep: str, model: str | None = None) -> None:
    pipe = optional_pipe(load_model(model), "lexaff_roles")
    report(pipe.roles, list(labelled(Path(ud), Path(deep), from_source(pipe.scheme))))


if __name__ == "__main__":
    main(*sys.argv[1:])
