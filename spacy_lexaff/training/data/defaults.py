"""What a language gets when nothing is set: its own conventions, or else its treebank's."""

import json
from collections import Counter
from collections.abc import Sequence

from ...grammar.scheme import NEUTRAL, Scheme, from_data, load_scheme
from ...lang import conventions_for
from ...treebank.sentence import Sentence
from ...trees.lifting import UNKNOWN

AUTO = "auto"
MAX_PREPOSITIONS, MIN_COUNT = 10, 3
ARGUMENT = "obl:arg"
MARKED_OBJECTS = 0.1, 0.5  # between these shares, an object's adposition tells its kind


def _verbs_prepositions(treebank: Sequence[Sentence], label: str) -> Counter[str]:
    """Count the commonest adpositions of the dependents that verbs have under this label."""
    counts = Counter[str]()
    for words in (sentence.words for sentence in treebank):
        for word in words:
            if word.upos == "ADP" and word.label == "case" and word.head != UNKNOWN:
                noun = words[word.head]
                if noun.label == label and words[noun.head].upos == "VERB":
                    counts[(word.form if word.lemma == "_" else word.lemma).lower()] += 1
    common = counts.most_common(MAX_PREPOSITIONS)
    # A frame is written with these characters.
    return Counter({x: n for x, n in common if n >= MIN_COUNT and set(x).isdisjoint("(),: ")})


def _mark_objects(data: dict, markers: list[str]) -> None:
    """Where `obj` has several prepositions, only the commonest marks a direct object, as Spanish
    "a" does a person. Each has its own function, and the others pair as obliques do."""
    rules = [{"function": lemma, "labels": ["obj"], "markers": [lemma]} for lemma in markers]
    data["frames"]["arguments"][1:1] = rules
    direct, *others = data["configurations"]
    bare = {key: value for key, value in direct.items() if key != "marker"}
    marked = bare | {"marker": "preposition", "markers": markers[:1]}
    oblique = next(rule for rule in others if rule["name"] == "V{}N")
    oblique["labels"].append("obj")
    data["configurations"] = [bare, marked, *others]


def neutral_scheme(treebank: Sequence[Sentence]) -> Scheme:
    """Give the neutral scheme, with a function for each of the treebank's main prepositions."""
    data = json.loads(load_scheme(NEUTRAL).source)
    marks_arguments = any(word.label == ARGUMENT for s in treebank for word in s.words)
    label = ARGUMENT if marks_arguments else "obl"
    *others, any_oblique = data["frames"]["arguments"]
    rules = [
        {"function": lemma, "labels": [label], "markers": [lemma]}
        for lemma in sorted(_verbs_prepositions(treebank, label))
    ]
    data["frames"]["arguments"] = [*others, *rules, any_oblique]
    markers = _verbs_prepositions(treebank, "obj")
    objects = sum(word.label == "obj" for s in treebank for word in s.words)
    if len(markers) > 1 and MARKED_OBJECTS[0] < markers.total() / objects < MARKED_OBJECTS[1]:
        _mark_objects(data, list(markers))
    return from_data(data)


def choose_scheme(name: str, lang: str, treebank: Sequence[Sentence]) -> Scheme:
    """Load a scheme by name or path. AUTO is the language's own, or else the neutral one."""
    chosen = conventions_for(lang).scheme if name == AUTO else name
    return load_scheme(chosen) if chosen else neutral_scheme(treebank)


def choose_auxiliaries(listed: str, lang: str, treebank: Sequence[Sentence]) -> list[str]:
    """Split a list at its commas. AUTO is the language's own, or else the treebank's."""
    if listed != AUTO:
        return listed.split(",")
    counts = Counter(w.lemma.lower() for s in treebank for w in s.words if w.upos == "AUX")
    seen = sorted(lemma for lemma, count in counts.items() if count >= MIN_COUNT and lemma != "_")
    return list(conventions_for(lang).auxiliaries) or seen
