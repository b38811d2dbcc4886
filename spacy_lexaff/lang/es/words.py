"""The Spanish words that decide where a sentence ends, and how a clause is read."""

from pathlib import Path

from ...grammar.clause_words import ClauseWords, lemma_set
from ...grammar.frames import arguments_of
from ...grammar.patterns import EXTRA
from ..text_words import WordLists

SENTENCE_WORDS = WordLists(
    linking=lemma_set("el la los las un una de en con por para sin y e o u mi su sus"),
    opening=lemma_set("el la los las un una este esta él ella yo en pero no se si cuando hay es"),
    continuing=lemma_set("y e o u pero que de en con por para porque como"),
    leading=lemma_set("sr. sra. srta. sres. dr. dra. d. dña. prof. lic. ing. pág. núm. av. art."),
    speaking=lemma_set("dijo preguntó gritó exclamó respondió"),
)
FOLDER = Path(__file__).parent
CLAUSE_WORDS = ClauseWords.read(FOLDER / "clauses.yml", FOLDER / "harvested.yml")
SLOTS = {"obj": "N", "iobj": "a N", "clause": "que…", "obl": "PREP N"}
PREDICATES = {"VINF": "INF", "VPR": "GER", "ADJ": "ADJ"}


def frame_words(verb: str, frame: str) -> str:
    """Write a frame as a dictionary would: "ver a N", "quejarse de N"."""
    arguments = dict(arguments_of(frame))
    parts = [CLAUSE_WORDS.pronominal(verb) if arguments.pop("refl", "") else verb]
    for name in sorted(arguments.keys() - {"subj", "aux_pass"}, key=lambda n: (n != "obj", n)):
        marked = SLOTS.get(name, f"{name.removeprefix(EXTRA).replace('_', ' ')} N")
        parts.append(PREDICATES.get(arguments[name], "N") if name == "pred" else marked)
    return " ".join(dict.fromkeys(parts))
