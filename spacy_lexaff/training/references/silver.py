"""Silver links from raw text: a repeated name or noun is a sure link, once it is put another way.

The gold texts are mostly novels. These teach "the company" and "it", which news is full of.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc, Span

from ...annotations.trees import read_sentences
from ...corpus.chains import ChainedText
from ...grammar.clause_words import ClauseWords
from ...lang import conventions_for
from ...pipeline.gold_chains import FEW
from ...pipeline.references import sentence_trees
from ...references.mentions import Kind
from ...references.table import CODES, SUBJECT, mention_table

GENDERS = {CODES["Masc"]: "Masc", CODES["Fem"]: "Fem"}
TYPES = {CODES[name]: name for name in ("PER", "ORG", "LOC")}
PRONOUN_REACH, DESCRIPTION_REACH = 1, 3  # sentences
SPEAKER = "speaker"  # in place of a type, for a person who becomes a body
CONTEXT = 300  # characters, which are kept before the latest earlier mention
RENAMED = 0.6  # the share of names that make way for an unknown one, as new firms' names are
REPEATED_NAME = re.compile(r"\b([A-Z]\w{3,})\b.{20,400}?[.,] (?:\w+[ '’]){0,3}\1 [^\W\dA-Z]")
# A description reaches further back than a paragraph shows, so other sentences are put between.
ASIDES, ASIDE_LENGTHS = (0, 0, 1, 1, 2), range(4, 25)
MIN_USES = 2  # of a description, for it to stand in for a name
Descriptions = dict[str, Counter[str]]  # for a type of entity


class Repeat(NamedTuple):
    """A subject that says again what earlier mentions have said. Spans are of characters."""

    text: str
    subject: tuple[int, int]
    earlier: list[tuple[int, int]]
    entity: str  # empty for a common noun
    gender: str
    gap: int  # in sentences, from the latest of the earlier ones


def _characters(span: Span) -> tuple[int, int]:
    return span.start_char, span.end_char


def _repeats(doc: Doc, rows: np.ndarray, descriptions: Descriptions) -> Iterator[Repeat]:
    """Find the subjects that repeat a name or a noun, and count the bare descriptions."""
    earlier: dict[tuple[int, int], list[np.void]] = defaultdict(list)
    for row in rows[(rows["kind"] == Kind.NAME) | (rows["kind"] == Kind.DESCRIPTION)]:
        span, is_name = doc[row["start"] : row["end"]], row["kind"] == Kind.NAME
        is_definite = len(span) == 2 and "Definite=Def" in span[0].morph
        is_plain = len(span) <= row["name_end"] - row["name_start"] + is_definite + is_name - 1
        is_subject = row["role"] == SUBJECT and row["number"] == CODES["Sing"] and row["is_noun"]
        is_subject = is_subject and row["head"] < row["governor"]
        is_subject = is_subject and not any(t.dep_ in ("conj", "appos") for t in span.root.children)
        if is_subject and is_definite and not is_name:
            descriptions[TYPES.get(row["describes"], "")][span.text.lower()] += 1
        before = earlier[row["bearer"], 0 if is_name else row["lemma"]]
        if before and is_subject and (is_plain if is_name else is_definite):
            extent = ("name_start", "name_end") if is_name else ("start", "end")
            spans = [_characters(doc[other[extent[0]] : other[extent[1]]]) for other in before]
            entity, gap = TYPES.get(row["entity"], ""), row["sentence"] - before[-1]["sentence"]
            gender = GENDERS.get(row["gender"], "" if row["describes"] == CODES["PER"] else "Neut")
            if entity or not is_name:
                yield Repeat(doc.text, _characters(span), spans, entity, gender, int(gap))
        before.append(row)


def _speakers(doc: Doc, rows: np.ndarray, lists: ClauseWords) -> Iterator[Repeat]:
    """Find each "Lee said she would", which can become "Norvex said it would"."""
    subjects = rows[rows["role"] == SUBJECT]
    for name, pronoun in pairwise(subjects):
        verb, clause = doc[name["governor"]], doc[pronoun["governor"]]
        is_pair = (name["kind"], pronoun["kind"]) == (Kind.NAME, Kind.PRONOUN)
        is_said = verb.lemma_ in lists.reporting and clause.head == verb and clause.dep_ == "ccomp"
        is_singular = (pronoun["person"], pronoun["number"]) == (CODES["3"], CODES["Sing"])
        if is_pair and is_said and is_singular and pronoun["gender"] in GENDERS:
            spans = [_characters(doc[row["start"] : row["end"]]) for row in (name, pronoun)]
            yield Repeat(doc.text, spans[1], spans[:1], SPEAKER, "", 0)


def _stand_ins(
    repeat: Repeat, lists: ClauseWords, descriptions: Descriptions, rng: random.Random
) -> Iterator[tuple[str, bool]]:
    """Yield the words that can take the subject's place, and whether they mean the same.

    A noun of no class does not. Without those, every bare noun would seem to describe a name.
    """
    key = repeat.entity if repeat.entity in ("ORG", "LOC", SPEAKER) else repeat.gender
    is_unknown_person = repeat.entity == "PER" and key == "Neut"
    if key in lists.stand_ins and repeat.gap <= PRONOUN_REACH and not is_unknown_person:
        yield lists.stand_ins[key], True
    if repeat.entity in ("ORG", "LOC") and 0 < repeat.gap <= DESCRIPTION_REACH:
        bodies = ["ORG"] * 4 if repeat.entity == "ORG" else []  # news has most of these
        for noun_class in (repeat.entity, *bodies, rng.choice(["", "", "PER"])):
            choices = {text: n for text, n in descriptions[noun_class].items() if n >= MIN_USES}
            if choices:
                weights = [count**0.3 for count in choices.values()]
                yield rng.choices(list(choices), weights)[0], noun_class == repeat.entity


def _asides(doc: Doc, rows: np.ndarray) -> Iterator[str]:
    """Find the short sentences that have no name, no pronoun and no noun for a body or a place."""
    is_plain = (rows["kind"] == Kind.DESCRIPTION) & (rows["describes"] <= CODES["PER"])
    others = rows["head"][~is_plain]
    for sentence in doc.sents:
        has_others = ((sentence.start <= others) & (others < sentence.end)).any()
        if not has_others and len(sentence) in ASIDE_LENGTHS and sentence.text.endswith("."):
            yield sentence.text


def _rewritten(
    repeat: Repeat, stand_in: str, is_same: bool, aside: str, invented: str
) -> ChainedText:
    """Give the text up to the end of the subject's sentence, with the stand-in in its place.

    Any `aside` comes before that sentence, and any `invented` name replaces the earlier mentions.
    """
    stop = repeat.text.rfind(". ", 0, max(repeat.earlier[-1][0] - CONTEXT, 0))
    text, mentions, place = "", list[tuple[int, int, object]](), stop + 2 if stop > 0 else 0
    opens = False  # whether the stand-in is the first word of its sentence
    for start, end in [*repeat.earlier, repeat.subject]:
        if start < place:
            continue
        text += repeat.text[place:start]
        words = invented or repeat.text[start:end]
        if (start, end) == repeat.subject:
            opens = text.rstrip()[-1:] in ".!?"
            text += f"{aside} " if aside and opens else ""
            words = stand_in[:1].upper() + stand_in[1:] if opens else stand_in
        chain = int((start, end) == repeat.subject and not is_same)
        mentions.append((len(text), len(text) + len(words), chain))
        text, place = text + words, end
    rest = repeat.text[place:].partition(". ")[0].rstrip(".")
    if not stand_in:
        rest = rest.lstrip()
        rest = rest[:1].upper() + rest[1:] if opens else rest
    return ChainedText(f"{text}{rest}.", mentions, FEW)


def silver_texts(
    nlp: Language, paragraphs: Iterable[str], genders: Mapping[str, str]
) -> Iterator[ChainedText]:
    """Yield model-labelled texts with one link each, from the paragraphs that repeat a name."""
    rng, lists = random.Random(0), conventions_for(nlp.lang).clause_words
    descriptions: Descriptions = defaultdict(Counter)
    repeats, asides, names = list[Repeat](), list[str](), list[str]()
    for doc in nlp.pipe(filter(REPEATED_NAME.search, paragraphs)):
        rows = mention_table(sentence_trees(read_sentences(doc)), genders).rows
        found = list(_repeats(doc, rows, descriptions))
        repeats += [*found[:1], *(repeat for repeat in found[1:] if repeat.entity == "ORG")]
        repeats += _speakers(doc, rows, lists)
        asides += _asides(doc, rows)
        names += (token.text for token in doc if token.pos_ == "PROPN" and token.is_title)
    names = sorted(name for name in set(names) if name.isalpha() and len(name) > 4)
    for repeat in repeats:
        for stand_in, is_same in _stand_ins(repeat, lists, descriptions, rng):
            is_description = stand_in not in lists.stand_ins.values()
            count = rng.choice(ASIDES) if is_description and asides else 0
            aside, invented = " ".join(rng.choices(asides, k=count)), ""
            share = {SPEAKER: 1.0, "ORG": RENAMED}.get(repeat.entity, 0.0)
            if names and rng.random() < share:
                invented = rng.choice(names)[:3] + rng.choice(names)[3:]
            yield _rewritten(repeat, stand_in, is_same, aside, invented)
