"""Learn from a pipeline's lexicon which nouns name events, and write its language's list.

    python -m spacy_lexaff.training.word_lists.events fr_lexaff_md

An event noun is derived by a suffix from a verb, with which it shares its arguments: what follows
"the adoption of" is also adopted. And it can say when, as in "after the adoption".
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from os.path import commonprefix

from ...grammar.clause_words import ClauseWords
from ...lexicon.counts import ANY, Counts, frequency_relation
from ...morphology.spelling import unaccented
from ...pipeline.loading import load_model
from ...pipeline.order import lexical_pipes
from .control import LANGUAGES, write_lists

TEMPORAL = {"en": "after during before", "fr": "après lors lors_de avant", "es": "tras durante"}
SUFFIXES = {
    "en": ("ion", "ment", "al", "ance", "ure", "ing"),
    "fr": ("ion", "ment", "age", "ance", "ure"),
    "es": ("ión", "miento", "aje"),
}
STEM = 4  # letters, which a noun and its verb share at least
ENDING = 3  # letters of the verb, which the noun may lack
FEWEST_PHRASES, FEWEST_TEMPORAL = 12, 2
TEMPORAL_SHARE = 0.004  # of the noun's uses
SHARED = 0.25  # of the noun's phrases, whose nouns the verb has too
MARGIN = 1.5  # by which one of the verb's two slots must share more than the other


def _shared(phrases: dict[str, int], arguments: dict[str, int]) -> float:
    return sum(count for noun, count in phrases.items() if noun in arguments) / sum(
        phrases.values()
    )


def event_nouns(pairs: Counts, lang: str, lists: ClauseWords) -> Iterator[tuple[str, str]]:
    """Yield each event noun, after the name of its list."""
    verbs = defaultdict(list)
    for verb in pairs.firsts("SBJ"):
        verbs[unaccented(verb)[:STEM]].append(verb)
    genitive, things = f"N{lists.genitive}N", lists.persons | lists.bodies | lists.places
    timing = [f"V{unaccented(word)}N" for word in TEMPORAL[lang].split()]
    timing += (f"V{word}N" for word in TEMPORAL[lang].split() if not word.isascii())
    for noun in sorted(set(pairs.firsts(genitive)) - things - lists.times - lists.not_events):
        phrases = {word: count for word, count in pairs.seconds(genitive, noun).items() if word}
        temporal = sum(pairs.get(relation, ANY, noun) for relation in timing)
        enough = max(FEWEST_TEMPORAL, TEMPORAL_SHARE * pairs.get(frequency_relation("N"), noun))
        stem = unaccented(noun)
        if sum(phrases.values()) < FEWEST_PHRASES or temporal < enough or not verbs[stem[:STEM]]:
            continue
        shared, verb = max(
            (len(commonprefix([stem, unaccented(v)])), v) for v in verbs[stem[:STEM]]
        )
        if not noun.endswith(SUFFIXES[lang]) or shared < len(verb) - ENDING:
            continue
        objects, subjects = (_shared(phrases, pairs.seconds(name, verb)) for name in ("OBJ", "SBJ"))
        if objects >= max(SHARED, MARGIN * subjects):
            yield "transitive_events", noun
        elif subjects >= max(SHARED, MARGIN * objects):
            yield "intransitive_events", noun


def learn(model: str) -> None:
    """Write the event nouns that the language's own list lacks."""
    nlp = load_model(model)
    output = LANGUAGES / nlp.lang / "harvested_events.yml"
    written = ClauseWords.read(*sorted(set(output.parent.glob("*.yml")) - {output}))
    listed = written.transitive_events | written.intransitive_events
    lists = replace(written, not_events=written.not_events | listed)
    found: dict[str, set[str]] = {"transitive_events": set(), "intransitive_events": set()}
    for name, noun in event_nouns(lexical_pipes(nlp)[0].lexicon.affinities, nlp.lang, lists):
        found[name].add(noun)
    # The counts say what the phrase after "of" mostly is, and a person there may be the subject.
    found["ambiguous_events"] = found["transitive_events"]
    write_lists(output, found, "events.py, from a lexicon")


if __name__ == "__main__":
    learn(sys.argv[1])
