"""A dictionary for the lemmatizer, from the tables of the package spacy-lookups-data."""

from collections import Counter
from collections.abc import Iterator, Mapping

from spacy.lookups import load_lookups

from ...morphology.lemmas import Entry
from ...morphology.spelling import unaccented

TAGS = ("NOUN", "VERB", "ADJ", "ADV")
TABLES = ["lemma_index", "lemma_exc", "lemma_rules"]
FORMS = "lemma_lookup"  # has one lemma for each form, whatever its part of speech


def _suits(form: str, lemma: str, tag: str, verbs: set[str]) -> bool:
    """Tell whether the lemma of a table of forms can be the form's as this part of speech."""
    if tag == "NOUN":  # only a plural's ending may go, since a feminine has its own lemma
        return unaccented(form).startswith(unaccented(lemma))
    return tag == "VERB" or tag == "ADJ" and lemma not in verbs


def lemma_entries(counts: Mapping[str, int], tag: str, tables: Mapping) -> Iterator[Entry]:
    """Give the irregular forms and the counted words their commonest possible lemma."""
    index, irregular, rules = (tables[name].get(tag.lower()) or {} for name in TABLES)
    known, verbs = set(index), set(tables["lemma_index"].get("verb") or ())
    forms = {} if rules else tables.get(FORMS, {})
    for word in sorted({*counts, *irregular}):
        stems = [word.removesuffix(old) + new for old, new in rules if word.endswith(old)]
        if word not in known and (lemma := forms.get(word)) and _suits(word, lemma, tag, verbs):
            stems.append(lemma)
        if lemmas := irregular.get(word) or [x for x in (word, *stems) if x in known]:
            yield word, tag, max(lemmas, key=lambda lemma: counts.get(lemma, 0))


def lookups_dictionary(lang: str, counts: Counter[str]) -> Iterator[Entry]:
    """`counts` has a text's words in lower case."""
    lookups = load_lookups(lang, TABLES)
    tables = {name: lookups.get_table(name) for name in TABLES}
    if (whole := load_lookups(lang, [FORMS], strict=False)).has_table(FORMS):
        tables[FORMS] = whole.get_table(FORMS)
    return (entry for tag in TAGS for entry in lemma_entries(counts, tag, tables))
