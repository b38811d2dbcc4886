"""A Batch's parsed sentences as the lexical methods read them, and taking over their revisions."""

from collections.abc import Container, Sequence
from functools import partial

import numpy as np
from spacy.tokens import Doc

from ..annotations.keys import COLUMNS, SENTENCES
from ..annotations.lookup import ParsedSentence, parsed_sentences
from ..annotations.terms import COLUMNS as TERM_COLUMNS
from ..annotations.terms import terms_in
from ..annotations.writing import put_best_tree
from ..grammar._terms import Term
from ..grammar.scheme import Scheme
from ..models.batch import Batch
from ..rerank.revision import Evidence, RerankInput, Revision

NO_WORDS = frozenset[int]()
REVISABLE = "revisable"  # under this key, a Batch keeps its Revisable


def _form(doc: Doc, words: np.ndarray, word: int) -> str:
    return doc[words.item(word)].text


def _settled(sentence: ParsedSentence) -> frozenset[int]:
    """Give the words that a component has already corrected."""
    turns = sentence.state.corrections
    if not any(turns):
        return NO_WORDS
    corrected = [token + sentence.start for turn in turns for _, token, *_ in turn]
    return frozenset(sentence.words.searchsorted(corrected).tolist())


def _side_effect(
    doc: Doc, start: int, dep: int, heads: tuple[int, int], causes: list[int]
) -> Evidence:
    word, head, *named = (f"'{doc[start + token].text}'" for token in (dep, heads[1], *causes))
    if heads[0] == heads[1]:
        change = f"The new label of {word}"
    else:
        change = f"Making {word} the main word" if heads[1] == dep else f"Moving {word} to {head}"
    cause = f"correcting {' and '.join(named)}" if causes else "the evidence on the arcs around it"
    reasons = [{"kind": "follows", "weight": 0.0}]
    return {"text": f"{change} only follows from {cause}.", "reasons": reasons, "follows": causes}


def _corrections(component: str, doc: Doc, sentence: ParsedSentence, revision: Revision) -> tuple:
    """List the arcs that a revision changes, each with what its evidence needs."""
    old, new = sentence.forest.best, revision.forest.best
    if old.heads == new.heads and old.labels == new.labels:
        return ()
    words = (sentence.words - sentence.start).tolist()
    causes = [words[cause] for cause in revision.evidence]
    found = []
    for dep, arcs in enumerate(zip(old.heads, old.labels, new.heads, new.labels)):
        before, label, after, name = arcs
        if before != after or label != name:
            heads = words[before], words[after]
            evidence = revision.evidence.get(dep)
            if evidence is None:
                evidence = _side_effect(doc, sentence.start, words[dep], heads, causes)
            found.append((component, words[dep], (heads[0], label), (heads[1], name), evidence))
    return tuple(found)


class Revisable:
    """The sentences of a Batch. Each has its Doc's number in `owners`, and one of the `inputs`."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.owners: list[int] = []
        self.sentences: list[ParsedSentence] = []
        self.inputs: list[RerankInput] = []

    def add(
        self, doc: Doc, owner: int, sentences: Sequence[ParsedSentence], terms: list[Term]
    ) -> None:
        """Add a Doc's sentences. It has one of the `terms` for each token."""
        self.owners += [owner] * len(sentences)
        self.sentences += sentences
        for sentence in sentences:
            start, end, words, _ = sentence
            own = terms[start:end]
            if len(words) < len(own):
                own = [terms[i] for i in words.tolist()]
            forms = partial(_form, doc, words)
            self.inputs.append(
                RerankInput(self.scheme, own, sentence.forest, _settled(sentence), (), forms)
            )

    def adopt(self, batch: Batch, number: int, component: str, revision: Revision) -> None:
        """Give a sentence its revised Forest and tree, and record the component's corrections."""
        owner, sentence = self.owners[number], self.sentences[number]
        corrections = _corrections(component, batch.docs[owner], sentence, revision)
        sentence.state.corrections += (corrections,)
        sentence.state.set_forest(revision.forest)
        self.inputs[number] = self.inputs[number].after(revision)
        if corrections:
            put_best_tree(batch, owner, sentence)


def revisable(batch: Batch, scheme: Scheme, user: str, skipped: Container[int] = ()) -> Revisable:
    """Give the sentences of all but the `skipped` Docs. They are read once for all components.

    `user` is named if a Doc has no Forests.
    """
    found = batch.kept(REVISABLE)
    if found and found.scheme is scheme:
        return found
    found, parsed = Revisable(scheme), batch.kept(SENTENCES)
    if parsed is None:
        batch.written()
        rows = batch.split(batch.rows(COLUMNS))
        parsed = [
            [] if owner in skipped else parsed_sentences(doc, user, rows[owner])
            for owner, doc in enumerate(batch.docs)
        ]
    terms = terms_in(batch.rows(TERM_COLUMNS), batch.docs[0].vocab.strings, scheme)
    for owner, doc in enumerate(batch.docs):
        if owner not in skipped:
            start, end = batch.offsets[owner : owner + 2]
            found.add(doc, owner, parsed[owner], terms[start:end])
    return batch.keep(REVISABLE, found, [*TERM_COLUMNS, SENTENCES])


def rerank_inputs(doc: Doc, scheme: Scheme, user: str) -> list[tuple[ParsedSentence, RerankInput]]:
    """Pair each of a Doc's sentences with what the lexical methods need of it."""
    found = revisable(Batch([doc]), scheme, user)
    return list(zip(found.sentences, found.inputs))
