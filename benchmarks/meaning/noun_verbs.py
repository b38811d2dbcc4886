"""Noun-verb relations against model-labelled pairs, by cross-validation over nouns.

    python benchmarks/meaning/noun_verbs.py assets/french-noun-verbs.yml dev|test [MODEL]

Every third noun is for test, and dev never sees those. The baselines give a pair the commonest
label overall, of its commonest path, or of its verb.
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

from sklearn.metrics import accuracy_score, f1_score

from spacy_lexaff.display.sketch import sketcher_of
from spacy_lexaff.papers.meaning import read_noun_verbs
from spacy_lexaff.papers.views.noun_verbs import OTHER, RELATIONS, SURE, NounVerbs, associated
from spacy_lexaff.pipeline.loading import load_model

FOLDS = 5


def main(labels: str, part: str, model: str | None = None) -> None:
    sketcher, pairs = sketcher_of(load_model(model)), read_noun_verbs(Path(labels))
    paths = {noun: associated(sketcher, noun, None) for noun in sorted({p[0] for p in pairs})}
    pairs = [pair for pair in pairs if pair[1] in paths[pair[0]]]
    scored = [noun for i, noun in enumerate(paths) if (i % 3 == 0) == (part == "test")]
    pairs = [pair for pair in pairs if part == "test" or pair[0] in scored]
    keys = {
        "commonest label": lambda noun, verb: "",
        "commonest path": lambda noun, verb: max(paths[noun][verb], key=paths[noun][verb].get),
        "verb": lambda noun, verb: verb,
    }
    gold, found, shown = [], defaultdict(list), []
    for fold in range(FOLDS):
        train = [pair for pair in pairs if pair[0] not in scored[fold::FOLDS]]
        classifier = NounVerbs.learn(sketcher, train)
        votes = Counter((k, key(n, v), label) for n, v, label in train for k, key in keys.items())
        for noun, verb, label in (pair for pair in pairs if pair[0] in scored[fold::FOLDS]):
            gold.append(label)
            for name, key in keys.items():
                counts = {x: votes[name, key(noun, verb), x] for x in (OTHER, *RELATIONS)}
                found[name].append(max(counts, key=counts.get))
            guess, prob = classifier.classify(sketcher, noun, verb, paths[noun][verb])
            found["classifier"].append(guess)
            shown += [guess == label] * (guess != OTHER and prob >= SURE)
    print(f"{len(gold)} pairs of {len(scored)} nouns")
    for name, own in found.items():
        mean = f1_score(gold, own, labels=list(RELATIONS), average="macro", zero_division=0)
        print(f"{name}: accuracy {accuracy_score(gold, own):.1%}, mean F1 {mean:.1%}")
    print(f"Of the {len(shown)} that sketches would show, {sum(shown)} are right")


if __name__ == "__main__":
    main(*sys.argv[1:])
