"""What a correction makes of a sentence, and what the parser thinks of each of its words."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ...annotations.lookup import parsed_sentences
from ...corpus.docs import bare_doc, from_span
from ...corpus.output import with_source
from ...pipeline.imposing import impose
from ...treebank.given import (
    FIELDS,
    Given,
    checked_fields,
    checked_names,
    combined,
    filled_fields,
    with_checks,
    with_given,
)
from ...treebank.sentence import Sentence, Word
from ...treebank.tokens import Retokenized
from ...treebank.validity import TAGS, universal
from ...trees.forest import Forest
from ...trees.lifting import UNKNOWN

Option = tuple[int, str, float]  # a head, a label, and their probability
# What a person may type in each field, and how to say so.
FORMS = {
    "label": (r"[^\s|]+", "A label has no spaces and no bar."),
    "upos": ("|".join(sorted(TAGS)), f"A universal tag is one of {', '.join(sorted(TAGS))}."),
    "xpos": (r"\S+", "A fine tag has no spaces."),
    "lemma": (r"\S+( \S+)*", "A lemma has only single spaces."),
    "feats": (
        r"_|[^\s=|]+=[^\s=|]+(\|[^\s=|]+=[^\s=|]+)*",
        "Write features as Gender=Fem|Number=Plur.",
    ),
}


class Draft(NamedTuple):
    """A sentence under correction. `own` has the values in which its source differed from the
    parser: they stay unless a correction rules them out. It is None until the first edit."""

    sentence: Sentence
    own: Given | None = None


def _forest(doc: Doc) -> Forest:
    return parsed_sentences(doc, "The editor")[0].forest


def arc_prob(options: list[Option], word: Word) -> float:
    """Give the chance of a word's head and label, subtypes aside."""
    arc = word.head, universal(word.label)
    return min(sum(prob for head, label, prob in options if (head, universal(label)) == arc), 1.0)


def checked_values(fields: dict[str, Any], word: int, size: int) -> dict[str, Any]:
    """Refuse values that CoNLL-U cannot hold, and give the others in their usual form."""
    values: dict[str, Any] = {}
    for name, value in fields.items():
        if name == "head" and type(value) is int and 0 <= value < size:
            values[name] = value
        elif name in FORMS and isinstance(value, str):
            value, (pattern, rule) = value.strip() or "_", FORMS[name]
            if not re.fullmatch(pattern, value) or not value.isprintable():
                raise ValueError(rule)
            values[name] = (
                "|".join(sorted(value.split("|"), key=str.lower)) if name == "feats" else value
            )
        else:
            raise ValueError(f"A word cannot have {value!r} as its {name!r}.")
    if values.get("label") == "_":
        raise ValueError("Every word needs a label.")
    if values.get("label", "").lower() == "root":
        values.setdefault("head", word)
    if values.get("head") == word:
        values["label"] = "root"
    elif values.get("label", "").lower() == "root":
        raise ValueError("Only a word without a head is the root.")
    return values


def _following(old: Word, new: Word, i: int) -> Word:
    """Replace a word's old arc by its new one in DEPS too."""
    if old.deps == "_" or (old.head, old.label) == (new.head, new.label):
        return new
    before, after = (0 if word.head == i else word.head + 1 for word in (old, new))
    arcs = {arc.partition(":")[::2] for arc in old.deps.split("|")}
    arcs = {(h, x) for h, x in arcs if (h, universal(x)) != (str(before), universal(old.label))}
    ordered = sorted(arcs | {(str(after), new.label)}, key=lambda arc: (float(arc[0]), arc[1]))
    return replace(new, deps="|".join(map(":".join, ordered)))


class Mender:
    """Parses a sentence's words afresh for each request, which takes milliseconds."""

    def __init__(self, nlp: Language) -> None:
        self.nlp = nlp

    def _parse(self, sentence: Sentence) -> Doc:
        return self.nlp(bare_doc(self.nlp.vocab, [sentence]))

    def _own(self, draft: Draft) -> Given:
        """Compare with the parser. A head that differs keeps its label, and no arc stays blank."""
        if draft.own is not None:
            return draft.own
        own, parsed = [], from_span(self._parse(draft.sentence)[:])
        for word, other, filled in zip(
            draft.sentence.words, parsed.words, filled_fields(draft.sentence)
        ):
            names = {name for name in FIELDS if getattr(word, name) != getattr(other, name)}
            arc = {"head", "label"}
            if names & arc:
                # Of the arc's fields, keep those that the input has filled.
                names = (names - arc) | (arc & filled.keys())
            own.append({name: getattr(word, name) for name in names})
        return own

    def _completed(self, sentence: Sentence, given: Given) -> Sentence:
        """Decode under what is given. A check is withdrawn from a value that could not stay."""
        doc = self._parse(sentence)
        impose(doc[:], given)
        mended = with_given(with_source(from_span(doc[:]), sentence), given)
        for i, (old, new) in enumerate(zip(sentence.words, mended.words)):
            held = (name for name in checked_names(old) if getattr(old, name) == getattr(new, name))
            mended.words[i] = with_checks(_following(old, new, i), set(held) & given[i].keys())
        return mended

    def correct(self, draft: Draft, word: int, fields: dict[str, Any]) -> Draft:
        """Pin some of a word's fields, and decode the rest again. Without any, unpin the word."""
        sentence, own = draft.sentence, list(self._own(draft))
        values, checked = (
            checked_values(fields, word, len(sentence.words)),
            checked_fields(sentence),
        )
        if "label" in values:
            values.setdefault("head", sentence.words[word].head)
            if (values["head"] == word) != (values["label"] == "root"):
                raise ValueError("Give the root a head before you give it another label.")
        checked[word] = checked[word] if fields else {}
        newest = [values if i == word else {} for i in range(len(own))]
        mended = self._completed(sentence, combined([newest, checked, own]))
        mended.words[word] = with_checks(
            mended.words[word], {*checked_names(mended.words[word]), *values}
        )
        return Draft(mended, own)

    def fill(self, sentence: Sentence) -> Draft:
        """Attach the words that a split or a join has left open."""
        own = self._own(Draft(sentence))
        return Draft(self._completed(sentence, combined([checked_fields(sentence), own])), own)

    def retokenize(self, draft: Draft, change: Retokenized) -> Draft:
        """Parse a sentence whose tokens have changed. What was checked or its own stays."""
        sentence, places = change
        own: Given = [{} for _ in sentence.words]
        for place, fields, old in zip(places, self._own(draft), draft.sentence.words):
            if place == UNKNOWN or sentence.words[place].form != old.form:
                continue
            own[place] = dict(fields)
            if "head" in fields:
                own[place]["head"] = places[fields["head"]]
                if own[place]["head"] == UNKNOWN:
                    own[place] = {
                        n: value for n, value in fields.items() if n not in ("head", "label")
                    }
        return Draft(self._completed(sentence, combined([checked_fields(sentence), own])), own)

    def options(self, sentence: Sentence) -> list[list[Option]]:
        """List each word's likely arcs, given the checked ones. A checked word has the parser's."""
        doc = self._parse(sentence)
        free = _forest(doc)
        checked = [
            {name: own[name] for name in own.keys() & {"head", "label"}}
            for own in checked_fields(sentence)
        ]
        if not all(checked):
            impose(doc[:], combined([checked]))
        bound = _forest(doc)
        return [(free if own else bound).alternatives(i) for i, own in enumerate(checked)]


def accepted(draft: Draft) -> Draft:
    words = [with_checks(word, FIELDS) for word in draft.sentence.words]
    return draft._replace(sentence=replace(draft.sentence, words=words))
