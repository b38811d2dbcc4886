"""List the verbs whose subject, and not their object, is the subject of their infinitive.

    python -m spacy_lexaff.training.word_lists.subject_control SOURCE... > subject_control.yml

A source is Dicovalence, or a treebank with enhanced arcs (.conllu) or deep ones (.conllup).
Only verbs that can have a person as their object matter: for the others, the frame already tells.
"""

import re
import sys
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

Vote = tuple[str, bool]  # a verb, and whether its subject controls
KINDS = {"nsubj": "subject", "suj": "subject", "obj": "object", "iobj": "object", "a_obj": "object"}


def dictionary_votes(text: str) -> Iterator[Vote]:
    pivots, with_object = defaultdict(set), set()
    for entry in re.split(r"\n\s*\n", text):
        if verb := re.search(r"^VERB\$\t.*/(\S+)", entry, re.M):
            own = re.findall(r"^PIVOT\$\t(\S+)/P0", entry, re.M)
            pivots[verb[1]].update(own)
            if own and re.search(r"^FRAME\$.*obj[^,]*:\[hum", entry, re.M):
                with_object.add(verb[1])
    return ((verb, pivots[verb] == {"P0"}) for verb in with_object)


def _arcs(row: list[str], deep: bool) -> Iterator[tuple[str, str]]:
    """Give a word's heads, each with its label. A deep label starts with the final function."""
    if deep:
        for head, label in zip(row[6].split("|"), row[7].split("|")):
            if not label.startswith("S:"):  # which only the surface tree has
                yield head, label.removeprefix("D:").split(":")[0]
    else:
        yield from (
            (head, label) for head, label, *_ in (arc.split(":") for arc in row[8].split("|"))
        )


def treebank_votes(text: str, deep: bool) -> Iterator[Vote]:
    """Give a vote for each infinitive whose subject is its verb's subject or object, if the verb
    has both."""
    for block in text.strip().split("\n\n"):
        cells = (line.split("\t") for line in block.splitlines())
        rows, under = {row[0]: row for row in cells if row[0].isdigit()}, defaultdict(set)
        for number, row in rows.items():
            for head, label in _arcs(row, deep):
                kind = KINDS.get(label, label)
                is_infinitive = "VerbForm=Inf" in row[5] or row[4] == "VINF"
                if is_infinitive and label in ("xcomp", "obj", "de_obj", "a_obj"):
                    kind = "infinitive"
                under[head, kind].add(number)
        for number, row in rows.items():
            subjects, objects = under[number, "subject"], under[number, "object"]
            for infinitive in (
                under[number, "infinitive"]
                if subjects and objects and row[3] in ("V", "VERB")
                else ()
            ):
                if understood := under[infinitive, "subject"] & (subjects | objects):
                    yield row[2], not understood & objects


def main(*sources: str) -> None:
    votes: Counter[str] = Counter()
    for path in map(Path, sources):
        text, is_treebank = path.read_text("utf-8"), path.suffix.startswith(".conllu")
        found = (
            treebank_votes(text, path.suffix == ".conllup")
            if is_treebank
            else dictionary_votes(text)
        )
        for verb, by_subject in found:
            votes[verb] += 1 if by_subject else -1
    print("# Written by training/word_lists/subject_control.py, from Dicovalence and Deep Sequoia.")
    print("subject_control: >")
    print(textwrap.indent(textwrap.fill(" ".join(sorted(+votes)), 98), "  "))


if __name__ == "__main__":
    main(*sys.argv[1:])
