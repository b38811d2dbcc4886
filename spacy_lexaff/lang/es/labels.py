"""UD's finer labels for a tree in AnCora's conventions, which its facts need.

AnCora has one label for all objects, and none for passives or relative clauses.
"""

from collections.abc import Sequence

from ...treebank.sentence import Word

DATIVE_PRONOUNS = "le", "les"
# "Ser" and "ir" share their past tenses.
SHARED_STEM = "fu"


def _mend_going(words: list[Word]) -> None:
    """Read "se fue" and "fue a Madrid" as forms of "ir"."""
    with_clitic = {word.head for word in words if word.label == "expl:pv"}
    after_a = {word.head for word in words if (word.lemma, word.label) == ("a", "case")}
    with_goal = {words[i].head for i in after_a if words[i].label == "obl"}
    for i, word in enumerate(words):
        if word.lemma == "ser" and word.form.lower().startswith(SHARED_STEM):
            if word.label == "cop":
                is_going = word.head in with_clitic or word.head in after_a
            else:
                is_going = word.label != "aux" and (i in with_clitic or i in with_goal)
            if is_going:
                word.lemma = "ir"


def _mend_obligations(words: list[Word]) -> None:
    """Make a complement of the infinitive in "tiene que vender", which AnCora coordinates."""
    for word in words:
        verb = words[word.head]
        if (word.lemma, word.label, verb.label) == ("que", "cc", "conj"):
            if words[verb.head].lemma in ("tener", "haber"):
                word.label, verb.label = "mark", "xcomp"
                for other in words[: verb.head]:
                    if (other.head, other.label) == (word.head, "nsubj"):
                        other.head = verb.head


def _mend_contrasts(words: list[Word]) -> None:
    """Coordinate the two objects of "vio a Casilda, no a Braulio"."""
    latest: dict[int, int] = {}  # each verb's latest object
    is_denied = False
    for i, word in enumerate(words):
        if word.form == "no" and i and words[i - 1].form == "," and word.head in latest:
            is_denied = True
        elif word.label in ("obj", "iobj") and word.head < i:
            if is_denied and word.head in latest:
                first = latest[word.head]
                words[first].label = "obj"
                word.head, word.label, is_denied = first, "conj", False
            else:
                latest[word.head] = i


def refine(original: Sequence[Word]) -> list[Word]:
    """Tell passives, relative clauses, and the kinds of object apart."""
    words = [word.copy() for word in original]
    _mend_going(words)
    _mend_obligations(words)
    _mend_contrasts(words)
    markers = {word.head: word.lemma for word in words if word.label == "case"}
    datives = {i for i, word in enumerate(words) if word.form.lower() in DATIVE_PRONOUNS}
    helped = {word.head for word in words if (word.lemma, word.label) == ("ser", "aux")}
    passives = {i for i in helped if "VerbForm=Part" in words[i].feats}
    relatives = {word.head for word in words if "Rel" in word.feats}
    relatives |= {words[word.head].head for word in words if word.lemma.startswith("cuy")}
    objects = [i for i, word in enumerate(words) if word.label in ("obj", "ccomp")]
    transitives = {words[i].head for i in objects if i not in markers and i not in datives}
    after_a = [words[i] for i, marker in markers.items() if marker == "a"]
    doubled = {word.head for word in after_a if word.label in ("obj", "iobj")}
    for i, word in enumerate(words):
        if word.head in passives and word.label == "nsubj":
            word.label = "nsubj:pass"
        elif word.head in passives and (word.lemma, word.label) == ("ser", "aux"):
            word.label = "aux:pass"
        elif i in datives and word.head in doubled:
            word.label = "dep"  # "a Juan le gusta" has one argument
        elif word.label == "obj" and (i in datives or markers.get(i) == "a"):
            if word.head in transitives or word.head in passives:
                word.label = "iobj"
        elif word.label == "obj" and i in markers:
            is_agent = markers[i] == "por" and "VerbForm=Part" in words[word.head].feats
            word.label = "obl:agent" if is_agent else "obl:arg"
        elif word.label == "acl" and i in relatives:
            word.label = "acl:relcl"
    return words
