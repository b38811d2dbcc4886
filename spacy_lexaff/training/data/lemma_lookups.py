"""A list of lemmas for the lemmatizer, from the tables of the package spacy-lookups-data."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from spacy.lookups import load_lookups
from spacy.util import load_language_data, registry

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
    """Give the irregular forms and the counted words their commonest possible lemma.

    A table of forms also gives every form of a counted verb, as few texts have all the persons.
    """
    index, irregular, rules = (tables[name].get(tag.lower()) or {} for name in TABLES)
    known, verbs = set(index), set(tables["lemma_index"].get("verb") or ())
    forms = {} if rules else tables.get(FORMS, {})
    unseen = [form for form, lemma in forms.items() if lemma in counts] if tag == "VERB" else []
    for word in sorted({*counts, *irregular, *unseen}):
        stems = [word.removesuffix(old) + new for old, new in rules if word.endswith(old)]
        if word not in known and (lemma := forms.get(word)) and _suits(word, lemma, tag, verbs):
            # The table may have taken a verb for a noun's plural, whose singular is the verb too.
            stems.append(forms.get(lemma, lemma) if tag == "VERB" and lemma not in known else lemma)
        if lemmas := irregular.get(word) or [x for x in (word, *stems) if x in known]:
            yield word, tag, max(lemmas, key=lambda lemma: counts.get(lemma, 0))


def lookups_entries(lang: str, counts: Counter[str]) -> Iterator[Entry]:
    """Give (form, tag, lemma) entries for a text, whose lower-case words are in `counts`."""
    lookups = load_lookups(lang, TABLES)
    tables: dict[str, Any] = {name: lookups.get_table(name) for name in TABLES}
    if path := registry.lookups.get(lang).get(FORMS):  # a Table would hide the forms as hashes
        tables[FORMS] = load_language_data(path)
    return (entry for tag in TAGS for entry in lemma_entries(counts, tag, tables))
