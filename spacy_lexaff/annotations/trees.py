"""A Doc's sentences as trees in UD, which is how facts and references read them."""

from collections.abc import Container, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from spacy.attrs import DEP, ENT_IOB, ENT_TYPE, HEAD, IS_SPACE, LEMMA, MORPH, ORTH, POS, SPACY, TAG
from spacy.tokens import Doc, Span

from ..grammar.clauses import ClauseTree
from ..grammar.universal import universal_tree
from ..lang import conventions_for
from ..lang.conventions import scheme_of_labels
from ..models.batch import columns_of
from ..references.mentions import Entity
from ..treebank.sentence import Word
from ..trees.forest import Tree
from ..util._cache import RowCache
from .quotations import quoted_tokens
from .terms import scheme_of

INSIDE, BEGIN = 1, 3  # of spaCy's values for ENT_IOB
NAMED = [ORTH, LEMMA, POS, TAG, MORPH, DEP]
COLUMNS = [HEAD, IS_SPACE, SPACY, ENT_IOB, ENT_TYPE, *NAMED]
FIRST_NAMED = len(COLUMNS) - len(NAMED)
_spellings = RowCache()


def clause_tree(words: Sequence[Word], doc: Doc) -> ClauseTree:
    """Give a tree of one of the Doc's sentences in UD, whatever its scheme."""
    scheme = scheme_of_labels(doc.lang_, (word.label for word in words), scheme_of(doc))
    conventions = conventions_for(doc.lang_)
    return universal_tree(conventions.refine(words), scheme, conventions.clause_words)


class SentenceReader:
    """Reads a sentence's trees. Its words are its tokens without whitespace, at these `places`.

    `quoted` has the Doc's tokens that stand between quotation marks. The `table` has the
    sentence's COLUMNS, if they have been read.
    """

    def __init__(
        self, sentence: Span, quoted: Container[int] = (), table: np.ndarray | None = None
    ) -> None:
        self.sentence, self.doc = sentence, sentence.doc
        strings = self.doc.vocab.strings
        table = columns_of(sentence, COLUMNS) if table is None else table

        def spelt(*keys: int) -> Any:
            *names, feats, label = (strings[key] for key in keys)
            return *names, "" if feats == "_" else feats, label

        spellings = _spellings.values(table, spelt, FIRST_NAMED)
        distances, is_space, has_space, entity_tags = table[:, :4].astype(np.int64).T.tolist()
        tokens = [token for token in range(len(sentence)) if not is_space[token]]
        place = {token: i for i, token in enumerate(tokens)}
        self.places = [sentence.start + token for token in tokens]
        self.quoted = {i for i, token in enumerate(self.places) if token in quoted}
        self.words: list[Word] = []
        self.texts: list[str] = []
        self.entities: list[Entity] = []
        for i, token in enumerate(tokens):
            form, lemma, upos, xpos, feats, label = spellings[token]
            head = place.get(token + distances[token], i)
            self.words.append(Word(form, lemma, upos, xpos, feats, head, label))
            is_spaced = has_space[token] or token + 1 not in place
            self.texts.append(form + " " * is_spaced)
            if entity_tags[token] == INSIDE and self.entities:
                self.entities[-1] = self.entities[-1][0], i + 1, self.entities[-1][2]
            elif entity_tags[token] == BEGIN:
                self.entities.append((i, i + 1, strings[table.item(token, 4)]))

    def _recast(self, words: list[Word]) -> ClauseTree:
        for i, word in enumerate(words):
            if word.head == i:
                word.label = "root"
        return clause_tree(words, self.doc)

    @cached_property
    def tree(self) -> ClauseTree:
        """The Doc's tree, in UD."""
        return self._recast(self.words)

    def other_tree(self, other: Tree) -> ClauseTree:
        """Give another of the Forest's trees in UD, with the Doc's tags."""
        words = [word.copy() for word in self.words]
        for word, head, label in zip(words, other.heads, other.labels):
            word.head, word.label = head, label
        return self._recast(words)


def read_sentences(tokens: Doc | Span) -> list[SentenceReader]:
    """Give a reader for each sentence that these tokens touch."""
    if not len(tokens):
        return []
    quoted, sentences = quoted_tokens(tokens), list(tokens.sents)
    if isinstance(tokens, Span):
        return [SentenceReader(sentence, quoted) for sentence in sentences]
    table = tokens.to_array(COLUMNS)
    return [SentenceReader(own, quoted, table[own.start : own.end]) for own in sentences]
