"""The subjunctive where it is spelt like the indicative, and only its clause's place tells it."""

from spacy.attrs import LEMMA, MORPH
from spacy.strings import hash_string
from spacy.tokens import Token

from ...grammar.clause_words import lemma_set
from ...models.token_table import TokenTable

QUE, QUOIQUE = hash_string("que"), hash_string("quoique")
# The words before "que" in the conjunctions that take the subjunctive.
CONJUNCTIONS = lemma_set("pour afin avant sans bien pourvu moins condition peur crainte attendant")
# The verbs, adjectives and nouns whose clause takes it.
GOVERNORS = lemma_set(
    """falloir vouloir souhaiter désirer exiger demander ordonner préférer aimer adorer détester
    regretter déplorer craindre redouter attendre éviter empêcher refuser accepter permettre
    interdire tolérer proposer recommander mériter valoir importer suffire étonner réjouir
    content heureux ravi triste désolé surpris déçu fier furieux étonné dommage nécessaire
    important indispensable essentiel impératif urgent utile souhaitable préférable regrettable
    normal naturel rare possible impossible inadmissible inacceptable peur envie besoin hâte"""
)
# With these, "bien que" is no conjunction, though a tagger takes it for one: "je sais bien que".
KNOWING = lemma_set("savoir voir sentir comprendre croire penser dire montrer prouver espérer")
# After these, a governor's clause is a result or a comparison: "si content qu'il chante".
DEGREES = lemma_set("si tellement tant aussi autant")
# The verbs that spell the two moods apart with "nous" and "vous", and those that do with "ils".
OWN_STEM = lemma_set("être avoir faire pouvoir savoir")
OWN_THIRD_PLURAL = OWN_STEM | lemma_set("aller vouloir valoir")


def _ends_conjunction(que: Token) -> bool:
    """Tell whether this "que" ends a conjunction that takes the subjunctive."""
    before = [token.norm_ for token in que.doc[max(que.i - 2, 0) : que.i]]
    if before == ["à", "ce"]:
        return True
    if not before or before[-1] not in CONJUNCTIONS or que.nbor(-1).dep_ not in ("mark", "fixed"):
        return False
    # "Si bien que" and "d'autant moins que" state facts.
    return before[0] not in ("si", "aussi", "autant", "du")


def _takes_subjunctive(que: Token, clause: Token) -> bool:
    if que.lemma == QUOIQUE or _ends_conjunction(que):
        return True
    if clause.dep_ == "conj":  # "que" stands for the first clause's conjunction
        marks = (token for token in clause.head.lefts if token.lemma in (QUE, QUOIQUE))
        return any(_takes_subjunctive(mark, clause.head) for mark in marks if mark.dep_ == "mark")
    if clause.dep_ not in ("ccomp", "csubj", "acl") or clause.head.lemma_ not in GOVERNORS:
        return False
    return not any(token.norm_ in DEGREES for token in clause.head.lefts if token.dep_ == "advmod")


def _is_spelt_alike(verb: Token, features: dict[str, str]) -> bool:
    """Tell whether a form of the indicative is also that of the present subjunctive."""
    if features.get("Tense") == "Imp":
        return verb.norm_.endswith(("ions", "iez")) and verb.lemma_ not in OWN_STEM
    if features.get("Tense") != "Pres":
        return False
    if features.get("Number") == "Plur":
        return verb.norm_.endswith("ent") and verb.lemma_ not in OWN_THIRD_PLURAL
    return verb.norm_.endswith(("e", "es")) and verb.lemma_ != "être"


def _undo_subjunctive(verb: Token) -> None:
    """Give the indicative to a verb in -er whose present is the same in both moods."""
    is_regular = verb.lemma_.endswith("er") and verb.lemma_ != "aller"
    if is_regular and "Mood=Sub" in verb.morph and verb.norm_.endswith(("e", "es", "ent")):
        if "Tense=Pres" in verb.morph:
            verb.set_morph(verb.morph.to_dict() | {"Mood": "Ind"})


def _mend_clause(que: Token) -> None:
    mark = que.head if que.dep_ == "fixed" else que
    if mark.dep_ != "mark":
        return
    clause = mark.head
    if clause.dep_ == "ccomp" and clause.head.lemma_ in KNOWING:
        if que.i and que.nbor(-1).norm_ == "bien":
            _undo_subjunctive(clause)
        return
    if not _takes_subjunctive(que, clause):
        return
    helpers = (token for token in clause.lefts if token.dep_.startswith(("aux", "cop")))
    verb = next(helpers, clause)
    features = verb.morph.to_dict()
    if features.get("Mood") == "Ind" and _is_spelt_alike(verb, features):
        verb.set_morph(features | {"Mood": "Sub", "Tense": "Pres"})


def mark_subjunctives(table: TokenTable) -> None:
    """Give the subjunctive to such forms, after a conjunction or a governor that asks for it."""
    for que in table.tokens_to_edit(table.rows_with(LEMMA, (QUE, QUOIQUE)), [MORPH]):
        _mend_clause(que)
