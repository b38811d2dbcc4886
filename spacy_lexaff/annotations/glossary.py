"""What `spacy.explain` says of our labels that spaCy's own glossary lacks."""

from spacy.glossary import GLOSSARY

LABELS = {
    "acl:relcl": "relative clause",
    "advcl:cleft": "clause of a cleft sentence",
    "advcl:relcl": "relative clause that modifies a clause",
    "aux:caus": "causative auxiliary",
    "aux:pass": "passive auxiliary",
    "aux:tense": "auxiliary of a compound tense",
    "cc:preconj": "first part of a paired conjunction",
    "compound:prt": "particle of a phrasal verb",
    "csubj:outer": "clausal subject of a copular clause whose predicate is a clause",
    "csubj:pass": "clausal subject of a passive",
    "det:predet": "predeterminer",
    "dep:comp": "complement of an unspecified kind",
    "expl:comp": "pronoun that only repeats or stands in for a complement",
    "expl:pass": "reflexive pronoun with a passive meaning",
    "expl:pv": "reflexive pronoun of a pronominal verb",
    "expl:subj": "impersonal subject, or a pronoun that repeats the subject",
    "flat:foreign": "further word of a foreign phrase",
    "flat:name": "further word of a name",
    "iobj:agent": "agent of a causative, as an indirect object",
    "nmod:desc": "title or descriptor before a name",
    "nmod:poss": "possessor",
    "nmod:unmarked": "nominal modifier without a preposition",
    "nsubj:caus": "subject of a causative",
    "nsubj:outer": "subject of a copular clause whose predicate is a clause",
    "nsubj:pass": "subject of a passive",
    "obj:agent": "agent of a causative, as a direct object",
    "obj:lvc": "object of a light verb",
    "obl:agent": "agent of a passive",
    "obl:arg": "prepositional complement that the head selects",
    "obl:mod": "prepositional or bare nominal adjunct",
    "obl:unmarked": "nominal adjunct without a preposition",
    "parataxis:insert": "inserted clause, as of a speaker",
    "HOUR": "Times of day",
}


def register() -> None:
    """Add our labels to spaCy's glossary."""
    for label, meaning in LABELS.items():
        GLOSSARY.setdefault(label, meaning)
