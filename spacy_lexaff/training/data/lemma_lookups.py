"""A dictionary for the lemmatizer, from the tables of the package spacy-lookups-data."""

from collections import Counter
from collections.abc import Iterator, Mapping

from spacy.lookups import load_lookups

from ...morphology.lemmas import Entry

TAGS = ("NOUN", "VERB", "ADJ", "ADV")
TABLES = ["lemma_index", "lemma_exc", "lemma_rules"]
# This table has one lemma for a form. It is seldom a noun's where a verb is spelt alike.
FORMS, FORM_TAGS = "lemma_lookup", ("VERB", "ADJ")


def lemma_entries(counts: Mapping[str, int], tag: str, tables: Mapping) -> Iterator[Entry]:
    """Give the irregular forms and the counted words their commonest possible lemma."""
    index, irregular, rules = (tables[name].get(tag.lower()) or {} for name in TABLES)
    known, forms = set(index), tables.get(FORMS) if tag in FORM_TAGS and not rules else None
    for word in sorted({*counts, *irregular}):
        stems = [word.removesuffix(old) + new for old, new in rules if word.endswith(old)]
        stems += [forms.get(word)] if forms and word not in known else []
        if lemmas := irregular.get(word) or [x for x in (word, *stems) if x in known]:
            yield word, tag, max(lemmas, key=lambda lemma: counts.get(lemma, 0))


def lookups_dictionary(lang: str, counts: Counter[str]) -> Iterator[Entry]:
    """`counts` has a text's words in lower case."""
    lookups = load_lookups(lang, TABLES)
    tables = {name: lookups.get_table(name) for name in TABLES}
    if (whole := load_lookups(lang, [FORMS], strict=False)).has_table(FORMS):
        tables[FORMS] = whole.get_table(FORMS)
    return (entry for tag in TAGS for entry in lemma_entries(counts, tag, tables))
