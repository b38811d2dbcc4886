"""Learn from raw text which nouns name persons, and who does the clause of "accuse of".

    python -m spacy_lexaff.training.word_lists.control select CODE RAW... > sentences.txt
    spacy-lexaff parse sentences.txt --model CODE --output parsed.conllu
    python -m spacy_lexaff.training.word_lists.control learn CODE parsed.conllu

`select` keeps the sentences that can hold evidence, which saves most of the parsing.
`learn` writes the language's harvested.yml.
"""

import re
import sys
import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from ...corpus.sources import Source
from ...grammar.clause_words import ClauseWords
from ...grammar.clauses import ClauseTree
from ...grammar.enhanced import is_passive
from ...lang import conventions_for

LANGUAGES = Path(__file__).parents[2] / "lang"
CLAUSES = {
    "en": r"\b(of|for|from|on|into|with|in|about|against|at) (not )?\w{2,}ing\b",
    "fr": r"\b(pour|d')\s?(avoir|être|s'être) |\b(à |de |pour |d')\w+(er|ir|dre|ttre|aire|uire)\b",
    "es": r"\b(por|de|a) (no )?\w+(ar|er|ir)(se|l[oae]s?)?\b",
}
SPEECH = {
    "en": r"said|says|told|asked|decided|believes?|argued|claimed|announced|refused|agreed",
    "fr": r"(déclar|affirm|expliqu|annonc|décid|refus)(é|e|ent|a)",
    "es": r"dijo|afirmó|declaró|anunció|decidió|explicó|pidió|dicen?|preguntó|decidieron|dijeron",
}
# Only persons do these, where a report or a sign can also "say".
MENTAL_VERBS = {
    "en": "decide believe refuse agree ask want think try complain insist announce tell hope",
    "fr": "décider déclarer refuser estimer souhaiter vouloir tenter penser affirmer accepter",
    "es": "decidir declarar pedir preguntar querer intentar creer pensar anunciar afirmar aceptar",
}
SENTENCE_END = re.compile(r"(?<=[a-zé]{2}[.!?]) (?=[A-Z])")
LONGEST_SENTENCE = 350  # in characters
FEWEST = 4  # cases, for any entry


def select(code: str, *paths: str) -> None:
    """Print the sentences that have a verb after a preposition, or a verb of speech."""
    pattern = re.compile(rf"{CLAUSES[code]}|\b({SPEECH[code]})\b")
    for path in paths:
        for line in Source(Path(path)).lines():
            for sentence in SENTENCE_END.split(line.strip()):
                if len(sentence) < LONGEST_SENTENCE and pattern.search(sentence.replace("’", "'")):
                    print(sentence, end="\n\n")


def trees(code: str, path: str, lists: ClauseWords) -> Iterator[ClauseTree]:
    refine = conventions_for(code).refine
    for sentence in Source(Path(path)).sentences():
        yield ClauseTree(refine(sentence.words), lists)


def person_nouns(code: str, parsed: Iterable[ClauseTree]) -> set[str]:
    """Find the nouns that decide, refuse or believe in a fair share of their uses as a subject."""
    verbs = MENTAL_VERBS[code].split()
    uses: Counter[str] = Counter()
    acts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for tree in parsed:
        for i, word in enumerate(tree.words):
            if word.upos == "NOUN" and tree.lemmas[i].isalpha():
                uses[tree.lemmas[i]] += 1
                if word.label == "nsubj" and tree.lemmas[word.head] in verbs:
                    acts[tree.lemmas[i]][tree.lemmas[word.head]] += 1
    return {
        noun
        for noun, counts in acts.items()
        if len(counts) > 1 and counts.total() >= max(FEWEST - 1, 0.02 * uses[noun])
    }


def frame_counts(parsed: Iterable[ClauseTree]) -> dict[str, Counter[str]]:
    """Count the frames in which each verb has a non-finite clause with a given opener."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for tree in parsed:
        for clause, verb in enumerate(tree.heads):
            if tree.relations[clause] not in ("advcl", "xcomp") or clause < verb:
                continue
            if tree.words[verb].upos != "VERB" or tree.words[clause].upos != "VERB":
                continue
            opener = tree.opener(clause).text
            if not opener or tree.is_finite(clause) or tree.under(clause, "nsubj"):
                continue
            if opener in tree.lists.same_subject or opener in tree.lists.purpose:
                continue
            frames = counts[f"{tree.lemmas[verb]} {opener}"]
            if tree.under(verb, "expl"):
                frames["other"] += 1
            elif is_passive(tree, verb):
                frames["passive"] += 1
                frames["person"] += any(map(tree.is_person, tree.under(verb, "nsubj")))
            elif objects := tree.under(verb, "obj"):
                frames["object"] += 1
                frames["person"] += tree.is_person(objects[0])
            elif tree.is_finite(verb):
                frames["alone"] += 1
    return counts


def has_object_control(frames: Counter[str]) -> bool:
    """A passive keeps the clause ("she was accused of lying"), and what it affects is a person."""
    affected = frames["passive"] + frames["object"]
    is_kept = frames["passive"] >= max(2, 0.1 * affected)
    is_transitive = affected >= max(FEWEST, 2 * frames["alone"])
    return is_kept and is_transitive and frames["person"] >= 0.5 * affected


def has_subject_control(frames: Counter[str]) -> bool:
    """The verb has the clause with no object, and hardly ever with a person or in the passive."""
    others = frames["passive"] + frames["person"]
    return frames["alone"] >= 2 * FEWEST and others <= 0.1 * (frames["alone"] + frames["object"])


def learn(code: str, path: str) -> None:
    """Write the lists that the parsed sentences support."""
    written = ClauseWords.read(LANGUAGES / code / "clauses.yml")
    persons = person_nouns(code, trees(code, path, written)) - written.times
    counts = frame_counts(trees(code, path, replace(written, persons=written.persons | persons)))
    settled = written.subject_control | written.object_control
    # To talk about closing a school is not to close it.
    names = [
        n for n in counts if n.split()[0] not in settled and n.split()[1] not in written.topics
    ]
    lists = {
        "persons": persons,
        "object_control": {name for name in names if has_object_control(counts[name])},
        "controlling_alone": {name for name in names if has_subject_control(counts[name])},
    }
    write_lists(LANGUAGES / code / "harvested.yml", lists, "control.py, from raw text")


def write_lists(path: Path, lists: dict[str, set[str]], origin: str) -> None:
    """Write lists of words as ClauseWords reads them, and say which script they come from."""
    lines = [f"# Written by training/word_lists/{origin}."]
    for name, entries in lists.items():
        text = " ".join(sorted(entry.replace(" ", "_") for entry in entries))
        lines.append(f"{name}: >")
        lines += (f"  {line}" for line in textwrap.wrap(text, 98, break_on_hyphens=False))
    path.write_text("\n".join(lines) + "\n", "utf-8")


if __name__ == "__main__":
    task, *rest = sys.argv[1:]
    tasks: dict[str, Callable] = {"select": select, "learn": learn}
    tasks[task](*rest)
