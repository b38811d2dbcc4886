"""The Lefff's inflected forms (`.mlex`)."""

from collections import defaultdict

from ...lexicon.spelling import fold
from ...lexicon.storage import InputError
from ..conventions import Morphology, Rows

OPEN_CLASSES = {"nc": "NOUN", "adj": "ADJ", "v": "VERB", "adv": "ADV"}


def read_lefff_forms(rows: Rows) -> Morphology:
    """Each form's possible categories and inflections, and the lemmas of the open classes."""
    properties: dict[str, set[str]] = defaultdict(set)
    entries: dict[tuple[str, str, str], None] = {}
    for place, fields in rows:
        if len(fields) != 4:
            raise InputError(f"{place}: expected form, category, lemma and features.")
        form, category, lemma, features = fields
        key = form if category == "np" else fold(form)
        properties[key].add(category)
        if category in ("v", "nc", "adj"):
            properties[key].update(category + code for code in features if code.isalnum())
        # The Lefff gives adjectival participles their verb's lemma; UD does not.
        if category in OPEN_CLASSES and not (category == "adj" and features[:1] in ("K", "G")):
            if " " not in form and lemma.replace("-", "").isalpha():
                entries[form, OPEN_CLASSES[category], lemma] = None
    return Morphology(dict(properties), list(entries))
