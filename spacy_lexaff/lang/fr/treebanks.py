"""Bringing other French treebanks to Sequoia's conventions."""

from ...treebank.sentence import UNKNOWN_FEATS, Sentence

# Other French treebanks' labels, in Sequoia's terms. "_" leaves the word's arc unannotated.
TO_SEQUOIA = {
    "nmod:appos": "appos",
    "parataxis:parenth": "parataxis",
    "obj:lvc": "obj",
    "flat": "flat:name",
    "compound": "nmod",
    "obl": "obl:mod",
    "aux": "aux:tense",
    "dep:comp": "_",
    "dep": "_",
}


def harmonize(sentence: Sentence) -> Sentence:
    """Bring a sentence of another French treebank to Sequoia's conventions, in place.

    What cannot be mapped becomes unannotated: lemmas, morphology outside verbs, and the arcs of
    the clitics that the treebanks label differently.
    """
    for word in sentence.words:
        form = word.form.lower().lstrip("-")
        word.label = TO_SEQUOIA.get(word.label, word.label)
        if word.upos == "PRON" and form in ("y", "en", "se", "s'") and word.label != "iobj":
            if word.label not in ("case", "fixed") and (form, word.label) != ("y", "expl:comp"):
                word.label = "_"
        if word.upos == "SYM" and form in ("%", "€", "$"):
            word.upos = "NOUN"
        if "VerbForm=Fin" not in word.feats and "VerbForm=Inf" not in word.feats:
            word.feats = UNKNOWN_FEATS
        word.lemma = word.xpos = "_"
    return sentence
