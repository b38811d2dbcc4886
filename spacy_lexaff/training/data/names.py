"""Training sentences with names that nobody has seen, and with a speaker's name in front."""

from collections import deque
from dataclasses import replace
from random import Random

from ...lang.retyping import inserted, root_of
from ...treebank.entities import ENTS, read_entities, with_entities
from ...treebank.misc import NO_SPACE
from ...treebank.sentence import Sentence, Word
from ...trees.lifting import UNKNOWN

PERSONS = "PER", "PERSON"
NAMED = *PERSONS, "ORG", "LOC", "GPE"
MEMORY = 2000  # names
MIN_LETTERS = 4
# The shares of speakers with an invented name, in lower case, in angle brackets, and after a time.
INVENTED, LOWER, BRACKETED, TIMED = 0.5, 0.3, 0.1, 0.15


def _is_name(form: str) -> bool:
    return form.istitle() and form.isalpha() and len(form) >= MIN_LETTERS


class Names:
    """Remembers the names in the sentences that pass through it, and makes new ones of them."""

    def __init__(self) -> None:
        self.forms: deque[str] = deque(maxlen=MEMORY)
        self.persons: deque[tuple[Word, str]] = deque(maxlen=MEMORY)  # with their entities' label

    def _observe(self, words: list[Word]) -> list[int]:
        """Remember a sentence's names, and list the words that another name could replace."""
        places = []
        for start, end, label in read_entities(words)[1].get(ENTS, ()):
            if label in NAMED and _is_name(words[start].form):
                self.forms.append(words[start].form)
                if label in PERSONS:
                    self.persons.append((words[start], label))
                    places += [i for i in range(start, end) if _is_name(words[i].form)]
                elif end - start == 1:
                    places.append(start)
        return places

    def _invented(self, rng: Random) -> str:
        first, second = rng.choice(self.forms), rng.choice(self.forms)
        return first[: rng.randint(2, len(first) - 1)] + second[rng.randint(1, len(second) - 2) :]

    def renamed(self, sentence: Sentence, rng: Random) -> Sentence:
        """Invent one of the sentence's names, so that only the context tells what it names."""
        if not (places := self._observe(sentence.words)):
            return sentence
        words, place, form = list(sentence.words), rng.choice(places), self._invented(rng)
        lemma = form if words[place].lemma == words[place].form else words[place].lemma
        words[place] = replace(words[place], form=form, lemma=lemma)
        return replace(sentence, words=words)

    def with_speaker(self, sentence: Sentence, rng: Random) -> Sentence:
        """Make a line of a chat. The speaker's name hangs from the message as a `dep`."""
        self._observe(sentence.words)
        if not self.persons:
            return sentence
        person, kind = rng.choice(self.persons)
        name = self._invented(rng) if rng.random() < INVENTED else person.form
        name = name.lower() if rng.random() < LOWER else name
        before, after = (["<"], ">") if rng.random() < BRACKETED else ([], ":")
        if rng.random() < TIMED:
            before = ["[", f"{rng.randrange(24)}:{rng.randrange(60):02}", "]", *before]
        label = [Word(form, upos="NUM" if form[0].isdigit() else "PUNCT") for form in before]
        label += [replace(person, form=name, lemma=name, misc=NO_SPACE), Word(after, upos="PUNCT")]
        place = len(before)
        words = sentence.words
        for word in reversed(with_entities(label, {ENTS: [(place, place + 1, kind)]})):
            words = inserted(words, 0, replace(word, head=UNKNOWN, label="_"))
        if (root := root_of(words)) != UNKNOWN:
            for i in range(len(label)):
                relation = "punct" if words[i].upos == "PUNCT" else "dep"
                words[i] = replace(words[i], head=root if i == place else place, label=relation)
        return Sentence(words)
