"""From what a person types to the lemmas that a lexicon has counts for."""

import re
from collections.abc import Callable, Iterable
from itertools import islice, product

from spacy.language import Language

from ..grammar.clause_words import ClauseWords
from ..grammar.relations import relation_of
from ..lexicon.sketches import Sketcher
from ..morphology.inflections import Inflections
from ..morphology.spelling import clean, fold
from ..pipeline.order import pipe_names_by_factory

# For a form in lower case: its lemmas, each with its group, or with "" if that is not known.
Lemmatizer = Callable[[str], Iterable[tuple[str, str]]]
GROUP_OF = {"NOUN": "N", "VERB": "V", "ADJ": "A", "ADV": "R"}
MINOR = 0.01  # an entry under this share of the commonest is most often the tagger's errors
WORD = re.compile(r"[^\s']+'?")
MAX_READINGS = 200  # of a phrase, as the lemmas of its words


def inflections_of(nlp: Language) -> Inflections | None:
    names = pipe_names_by_factory(nlp, "lexaff_dictionary")
    return nlp.get_pipe(names[0]).dictionary.inflections if names else None


def pipeline_lemmatizer(nlp: Language, sketcher: Sketcher) -> Lemmatizer:
    """Ask the pipeline's dictionary, and else the pipeline itself."""
    inflections = inflections_of(nlp)

    def lemmas(form: str) -> set[tuple[str, str]]:
        readings = inflections.readings(fold(form)) if inflections else []
        readings = [reading for reading in readings if reading.form == fold(form)] or readings
        found = {(reading.lemma, GROUP_OF.get(reading.pos, "-")) for reading in readings}
        found |= {(lemma.replace("oe", "œ"), group) for lemma, group in found}
        if any(group in sketcher.groups(lemma) for lemma, group in found):
            return found
        # The form may be in the lexicon only because the lemmatizer left it a few times.
        tokens = nlp(form)
        return {(form, ""), (tokens[0].lemma_.lower() if len(tokens) == 1 else form, "")}

    return lemmas


def typed_form(word: str) -> str:
    if not (typed := " ".join(clean(word).lower().replace("’", "'").split())) or len(typed) > 100:
        raise ValueError("The lemma is empty." if not typed else "The word is too long.")
    return typed


def readings(typed: str, lemmatize: Lemmatizer) -> list[tuple[str, ...]]:
    """List the sequences of lemmas that a phrase can be, its own words first."""
    choices = [
        dict.fromkeys([word, *sorted(x for x, _ in lemmatize(word))])
        for word in WORD.findall(typed)
    ]
    return list(islice(product(*choices), MAX_READINGS))


def entry_keys(
    sketcher: Sketcher, typed: str, lemmatize: Lemmatizer, lists: ClauseWords
) -> list[tuple[str, str]]:
    """List the (lemma, group) pairs that the typed words can be: their own first, then by count."""
    found = set(lemmatize(typed)) if len(WORD.findall(typed)) == 1 else {(typed, "")}
    for lemmas in readings(typed, lemmatize) if len(WORD.findall(typed)) > 1 else ():
        is_pronominal = len(lemmas) == 2 and lemmas[0] in (lists.reflexive, lists.elision[0])
        found.add((lists.pronominal(lemmas[1]) if is_pronominal else " ".join(lemmas), ""))
    counts = {
        (lemma, group): count
        for lemma, wanted in found
        for group, count in sketcher.groups(lemma).items()
        if wanted in ("", group)
    }
    kept = [key for key, count in counts.items() if count > MINOR * max(counts.values())]
    return sorted(kept, key=lambda key: (key[0] != typed, -counts[key], key))


def commonest_pair(sketcher: Sketcher, typed: str, lemmatize: Lemmatizer) -> tuple[int, str]:
    """Take a phrase's outer words as a pair, through any preposition between them. Give the
    pair's count, and its governor."""
    found = [(0, "")]
    for first, *between, last in (own for own in readings(typed, lemmatize) if len(own) > 1):
        for ends in ((first, last), (last, first)):
            for name in sketcher.pairs.relations:
                if (count := sketcher.pairs.get(name, *ends)) and (
                    own := relation_of(sketcher.scheme, name)
                ):
                    if not own.marker or between and " ".join(between).startswith(own.marker):
                        found.append((count, ends[0]))
    return max(found)
