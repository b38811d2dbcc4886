"""Bringing a tree from the conventions of UD AnCora 2.9 to those of today's UD.

That version has one label for all complements, and none for passives or relative clauses.
"""

from collections.abc import Sequence

from ...treebank.sentence import HEAD_ONLY, Word
from .words import WITHOUT_PERSONAL_A

DATIVE_PRONOUNS = "le", "les"
ACCUSATIVE_PRONOUNS = "lo", "la", "los", "las"
CLITICS = "me", "te", "se", "nos", "os"  # which serve for both
RELATIVES = "que", "quien", "quienes", "cual", "cuales", "donde", "cuando"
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


def _mend_function_words(words: list[Word]) -> None:
    """Attach both determiners of "los dos países" to the noun, and mend a few labels and tags."""
    for i, word in enumerate(words):
        head = words[word.head]
        if head.label == "det" and word.label in ("det", "nummod", "amod"):
            word.head = head.head
        elif (word.upos, word.label) == ("CCONJ", "advmod"):
            word.label = "cc"
        elif word.upos == "INTJ" and word.label in ("advcl", "advmod", "obl", HEAD_ONLY):
            word.label = "discourse"
        elif word.label == "case" and "VerbForm=Inf" in head.feats and "MWE" not in word.misc:
            word.label = "mark"  # "al llegar"
        elif (word.upos, word.label, head.upos) == ("PRON", "nmod", "NUM") and i < word.head:
            word.upos, word.label = "DET", "det"  # "unos 200"
        elif word.upos == "NOUN" and word.form.isdecimal():
            word.upos, word.feats = "NUM", "NumForm=Digit|NumType=Card"
        elif (word.lemma, word.upos) == ("haber", "AUX") and not word.label.startswith("aux"):
            word.upos = "VERB"  # "hay dos sillas"
        elif word.label == "fixed" and word.head == i - 2 and words[i - 1].label == "det":
            words[i - 1].head, words[i - 1].label = word.head, "fixed"  # "al menos"
            head.label = "advmod" if "MWEPOS=ADV" in head.misc else head.label


def _complement(word: Word, verb: Word, marker: str, has_object: bool) -> str:
    """Label a complement that may be a direct object, or may be of another kind."""
    form = word.form.lower()
    takes_no_person = verb.lemma in WITHOUT_PERSONAL_A or verb.upos == "ADJ"
    takes_no_person = takes_no_person or has_object or word.label == "iobj"
    if marker == "por" and "VerbForm=Part" in verb.feats:
        return "obl:agent"
    if marker:
        return "obj" if marker == "a" and not takes_no_person else "obl:arg"
    if form in DATIVE_PRONOUNS or (form in CLITICS and takes_no_person):
        return "iobj"
    return "obj"


def _tell_complements_apart(words: list[Word], passives: set[int]) -> None:
    """Leave each verb one `obj` at most."""
    markers = {word.head: word.lemma for word in reversed(words) if word.label == "case"}
    determined = {word.head for word in words if word.label == "det"}
    compared = {word.head for word in words if (word.lemma, word.label) == ("como", "mark")}
    complements = [i for i, word in enumerate(words) if word.label in ("obj", "iobj")]
    for i in complements:
        is_bare_adjective = words[i].upos == "ADJ" and i not in determined and i not in markers
        if is_bare_adjective or i in compared:
            words[i].label = "xcomp"
    complements = [i for i in complements if words[i].label != "xcomp"]
    pronouns = *DATIVE_PRONOUNS, *CLITICS
    bare = [i for i in complements if i not in markers and words[i].form.lower() not in pronouns]
    transitives = passives | {words[i].head for i in bare}
    transitives |= {word.head for word in words if word.label == "ccomp"}
    transitives |= {word.head for word in words if word.form.lower() in DATIVE_PRONOUNS}
    objects: dict[int, Word] = {}
    for i in complements:
        word = words[i]
        word.label = _complement(
            word, words[word.head], markers.get(i, ""), word.head in transitives
        )
        if word.label == "obj" and (first := objects.setdefault(word.head, word)) is not word:
            if first.form.lower() in (*ACCUSATIVE_PRONOUNS, *CLITICS):
                first.label = "iobj" if first.form.lower() in CLITICS else "expl"
                objects[word.head] = word
            else:
                word.label = "expl" if word.form.lower() in ACCUSATIVE_PRONOUNS else "xcomp"


def _passives(words: list[Word]) -> set[int]:
    helped = {word.head for word in words if word.lemma == "ser" and word.label.startswith("aux")}
    return {i for i in helped if "VerbForm=Part" in words[i].feats}


def add_subtypes(words: list[Word]) -> None:
    """Mark passives and relative clauses, in place."""
    passives = _passives(words)
    relatives = {w.head for w in words if w.upos == "PRON" and w.form.lower() in RELATIVES}
    relatives |= {word.head for word in words if "Rel" in word.feats}
    relatives |= {words[word.head].head for word in words if word.form.lower().startswith("cuy")}
    for i, word in enumerate(words):
        if word.head in passives and word.label == "nsubj":
            word.label = "nsubj:pass"
        elif word.head in passives and (word.lemma, word.label) == ("ser", "aux"):
            word.label = "aux:pass"
        elif word.label == "acl" and i in relatives:
            word.label = "acl:relcl"


def modernize(words: list[Word]) -> None:
    """Give a tree of UD AnCora 2.9 today's analyses, in place."""
    _mend_obligations(words)
    _mend_function_words(words)
    _tell_complements_apart(words, _passives(words))
    add_subtypes(words)


def refine(original: Sequence[Word]) -> list[Word]:
    """Give a tree the labels that its facts need, whichever of the two conventions it has."""
    words = [word.copy() for word in original]
    _mend_going(words)
    _mend_contrasts(words)
    modernize(words)
    markers = {word.head: word.lemma for word in words if word.label == "case"}
    after_a = [words[i] for i, marker in markers.items() if marker == "a"]
    datives = [word for word in words if word.label == "iobj"]
    receiving = _passives(words) | {word.head for word in datives}
    receiving |= {word.head for word in words if word.label in ("obj", "ccomp")}
    for word in after_a:
        if word.label == "obl:arg" and word.head in receiving:
            word.label = "iobj"
    doubled = {word.head for word in after_a if word.label in ("obj", "iobj")}
    for word in datives:
        if word.head in doubled:
            word.label = "dep"  # "a Juan le gusta" has one argument
    return words
