"""Score facts and enhanced dependencies.

    python benchmarks/meaning/facts.py carb MODEL GOLD.tsv OUTPUT.tsv
    python benchmarks/meaning/facts.py elas MODEL EWT.conllu
    python benchmarks/meaning/facts.py deep MODEL UD.conllu DEEP.conllup
    python benchmarks/meaning/facts.py calibration MODEL GOLD.conllu
    python benchmarks/meaning/facts.py fit MODEL DEV.conllu...

`carb` writes the tuples for CaRB's scorer. The others print their figures.
"""

import sys
import time
from difflib import SequenceMatcher
from itertools import product
from pathlib import Path

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from spacy_lexaff import Fact
from spacy_lexaff.corpus.docs import bare_doc, gold_doc
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.models.batch import as_one_sentence
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.treebank.sentence import Sentence

DEEP_ROLES = {"suj": "subject", "obj": "object"}


def parsed(nlp: Language, gold: list[Sentence]) -> list[Doc]:
    return list(nlp.pipe(bare_doc(nlp.vocab, [sentence]) for sentence in gold))


def f1(found: set, wanted: set) -> str:
    right = 100 * len(found & wanted)
    scores = right / len(found), right / len(wanted), 2 * right / (len(found) + len(wanted))
    return "precision {:.1f}, recall {:.1f}, F1 {:.1f}".format(*scores) + f", of {len(wanted)}"


def carb(nlp: Language, gold: str, output: str) -> None:
    """Write every fact that the pipeline gives. CaRB's sentences are already tokenized."""
    texts = list(dict.fromkeys(line.split("\t")[0] for line in Path(gold).read_text().splitlines()))
    docs = nlp.pipe(as_one_sentence(Doc(nlp.vocab, text.split())) for text in texts)
    with Path(output).open("w", encoding="utf-8") as stream:
        for text, doc in zip(texts, docs):
            for fact in doc._.facts:
                subject, relation, *others = fact.parts
                print(text, fact.prob, relation, subject, *others, sep="\t", file=stream)


def elas(nlp: Language, path: str) -> None:
    """F1 over whole enhanced labels. An arc from an empty node counts as missed."""
    gold = read_gold(Path(path))
    wanted = {
        (n, i, *arc.split(":", 1))
        for n, sentence in enumerate(gold)
        for i, word in enumerate(sentence.words)
        for arc in word.deps.split("|")
    }
    trees = [gold_doc(nlp.vocab, [sentence]) for sentence in gold]
    for name, docs in ("gold trees", trees), ("gold words", parsed(nlp, gold)):
        found = {
            (n, token.i, str(0 if head == token.i else head + 1), label)
            for n, doc in enumerate(docs)
            for token in doc
            for head, label in token._.enhanced
        }
        print(f"ELAS from {name}: {f1(found, wanted)}")


def deep_arguments(block: str) -> tuple[list[str], set, set]:
    """Give a sentence's forms, its verbs' canonical subjects and objects, and those of them that
    the surface tree has under the same function. A preposition stands for its object."""
    rows = [line.split("\t") for line in block.splitlines() if line[0].isdigit()]
    canonical, surface = set(), set()
    for i, row in enumerate(rows):
        for head, label in zip(row[6].split("|"), row[7].split("|")):
            *before, function = label.split(":")
            if function in DEEP_ROLES and rows[int(head) - 1][3] == "V" and row[3] != "V":
                if "S" not in before and rows[int(head) - 1][2] != "être":
                    canonical.add(arc := (int(head) - 1, DEEP_ROLES[function], i))
                    surface.update([arc] if before == [function] else [])
    return [row[1] for row in rows], canonical, surface


def deep(nlp: Language, treebank: str, path: str) -> None:
    """From gold words. Ours are the subjects and objects that our own tree does not have as
    nsubj or obj; one is right if the deep graph has it. Copulas and clauses are left out."""
    gold, blocks = read_gold(Path(treebank)), Path(path).read_text("utf-8").strip().split("\n\n")
    found, everything, canonical, lacking = set(), set(), set(), set()
    for n, (doc, block) in enumerate(zip(parsed(nlp, gold), blocks, strict=True)):
        forms, arcs, surface = deep_arguments(block)
        matches = SequenceMatcher(None, [t.text for t in doc], forms, False).get_matching_blocks()
        place = {a + k: b + k for a, b, size in matches for k in range(size)}
        canonical |= {(n, *arc) for arc in arcs}
        lacking |= {(n, *arc) for arc in arcs - surface}
        for fact in doc._.facts:
            for role, _, head in fact.arguments if fact.predicate.pos_ == "VERB" else ():
                if role in DEEP_ROLES.values() and head.dep_ != "conj" and head.pos_ != "VERB":
                    everything.add(arc := (n, place.get(fact.predicate.i), role, place.get(head.i)))
                    plain = {"nsubj": "subject", "obj": "object"}.get(head.dep_)
                    found.update([] if (head.head, plain) == (fact.predicate, role) else [arc])
    print(f"Found {len(lacking & everything) / len(lacking):.1%} of {len(lacking)}")
    print(f"Precision {len(found & canonical) / len(found):.1%} of {len(found)}")


def roles(fact: Fact) -> set:
    return {(fact.predicate.i, role, head.i) for role, _, head in fact.arguments}


def judged(nlp: Language, path: str) -> np.ndarray:
    """Give three rows: each fact's `prob`, whether the gold tree's facts have all its arguments,
    and whether they also have its negation and status."""
    gold, rows, start = read_gold(Path(path)), [], time.process_time()
    docs = parsed(nlp, gold)
    parsing = time.process_time()
    found = [doc._.facts for doc in docs]
    print(f"Time, over parsing: {(time.process_time() - parsing) / (parsing - start):.0%}")
    for sentence, own in zip(gold, found):
        wanted = gold_doc(nlp.vocab, [sentence])._.facts
        arguments = set().union(*map(roles, wanted))
        stances = {(fact.predicate.i, fact.negated, fact.status) for fact in wanted}
        for fact in own:
            has_arguments = roles(fact) <= arguments
            has_stance = (fact.predicate.i, fact.negated, fact.status) in stances
            rows.append((fact.prob, has_arguments, has_arguments and has_stance))
    return np.array(rows).T


def calibration(nlp: Language, path: str) -> None:
    """The error is the mean gap between `prob` and the share of right facts, over ten bins."""
    probs, *verdicts = judged(nlp, path)
    print(f"{len(probs)} facts, mean prob {probs.mean():.1%}")
    for name, right in zip(("arguments", "arguments, negation and status"), verdicts):
        gaps = np.bincount(np.minimum(probs * 10, 9).astype(int), probs - right)
        error = np.abs(gaps).sum() / len(probs)
        print(f"By {name}: {right.mean():.1%} right, calibration error {error:.1%}")


def fit(nlp: Language, *paths: str) -> None:
    """Find the likeliest ceiling and power on dev sets, for a language that has none yet.

    The two senses of "right" weigh the same.
    """
    probs, *verdicts = np.hstack([judged(nlp, path) for path in paths])

    def loss(pair: tuple[float, float]) -> float:
        chances = np.clip(pair[0] * probs ** pair[1], 1e-4, 1 - 1e-4)
        return -np.log(np.where(verdicts, chances, 1 - chances)).sum()

    grid = product(np.arange(0.85, 1.001, 0.005), np.arange(0.3, 1.5, 0.01))
    print("calibration: [{:.3f}, {:.2f}]".format(*min(grid, key=loss)))


if __name__ == "__main__":
    task, model, *paths = sys.argv[1:]
    tasks = {function.__name__: function for function in (carb, elas, deep, calibration, fit)}
    tasks[task](load_model(model), *paths)
