"""What the reranker and the corrector share: a Lexicon, and revising a Doc's Forests."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from spacy.attrs import ORTH
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..annotations.keys import COLUMNS
from ..annotations.lookup import ParsedSentence, parsed_sentences
from ..annotations.state import ChartCache
from ..annotations.terms import COLUMNS as TERM_COLUMNS
from ..annotations.terms import analyse, sentence_terms, terms_in
from ..annotations.writing import LONG_DOC, write_trees
from ..grammar.scheme import Scheme, load_scheme
from ..lang.conventions import default_scheme
from ..lexicon.building import treebank_lexicon
from ..lexicon.lexicon import Lexicon
from ..rerank.revision import Evidence, RerankInput, Revision
from .base import Component, GetExamples, collection_paused
from .order import ENCODERS, Siblings

NO_WORDS = frozenset[int]()
GROUP = 400  # sentences of a long Doc that are revised at a time


def _form(strings: StringStore, table: np.ndarray, words: np.ndarray, word: int) -> str:
    return strings[table.item(words[word], COLUMNS.index(ORTH))]


def rerank_inputs(doc: Doc, scheme: Scheme, user: str) -> list[tuple[ParsedSentence, RerankInput]]:
    """The Doc's sentences, ready for revision."""
    table = doc.to_array(COLUMNS + TERM_COLUMNS)
    sentences = parsed_sentences(doc, user, table)
    terms = terms_in(doc, table, scheme)
    found = []
    for sentence in sentences:
        settled = NO_WORDS
        if any(turns := sentence.state.corrections):
            corrected = [token + sentence.start for turn in turns for _, token, *_ in turn]
            settled = frozenset(sentence.words.searchsorted(corrected).tolist())
        forms = partial(_form, doc.vocab.strings, table, sentence.words)
        parsed = RerankInput(
            scheme, sentence_terms(terms, sentence), sentence.forest, settled, (), forms
        )
        found.append((sentence, parsed))
    return found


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


def corrections_of(
    component: str, doc: Doc, sentence: ParsedSentence, revision: Revision
) -> list[tuple]:
    """List the arcs that a revision changes, each with what its evidence needs."""
    old, new = sentence.forest.best, revision.forest.best
    if old.heads == new.heads and old.labels == new.labels:
        return []
    words, evidence = (sentence.words - sentence.start).tolist(), revision.evidence
    arcs = enumerate(zip(old.heads, old.labels, new.heads, new.labels))
    causes = [words[cause] for cause in evidence]
    return [
        (
            component,
            words[dep],
            (words[before], label),
            (words[after], name),
            evidence.get(dep)
            or _side_effect(doc, sentence.start, words[dep], (words[before], words[after]), causes),
        )
        for dep, (before, label, after, name) in arcs
        if before != after or label != name
    ]


class LexicalPipe(Component, Pipe):
    """Subclasses give `revise`, and say in `own_part` what they keep of a Lexicon."""

    def __init__(self, name: str, siblings: Siblings, settings: Any) -> None:
        self.name, self.siblings = name, siblings
        self.scorer = None
        self.settings = settings
        self._lexicon: Lexicon | None = None
        self.chart_cache = ChartCache()

    @property
    def lexicon(self) -> Lexicon:
        """The component's counts, which it must have been given."""
        if self._lexicon is None:
            raise ValueError(
                f"'{self.name}' has no lexicon. Source it from a pipeline that has one, or "
                "initialize it with `lexicon`."
            )
        return self._lexicon

    def set_lexicon(self, lexicon: Lexicon) -> None:
        """Keep the part of a lexicon that this component reads."""
        self._lexicon = self.own_part(lexicon)

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        """Give a lexicon without the tables that this component never reads."""
        raise NotImplementedError

    def revise(self, inputs: Sequence[RerankInput]) -> list[Revision | None]:
        """Give a revision for each sentence, or None where nothing changes."""
        raise NotImplementedError

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        lexicon: str | None = None,
        scheme: str | None = None,
    ) -> None:
        """Read a `lexicon` file or, without one, count the examples' trees under `scheme`."""
        if lexicon:
            self.set_lexicon(Lexicon.load(lexicon))
        else:
            rules = load_scheme(scheme) if scheme else default_scheme(nlp.lang if nlp else "xx")
            trees = (analyse(example.reference, rules) for example in get_examples())
            self.set_lexicon(treebank_lexicon(rules, trees))

    def get_state(self) -> dict[str, Any]:
        return {"lexicon": self._lexicon and self._lexicon.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        self._lexicon = None
        if state["lexicon"]:
            self.set_lexicon(Lexicon.from_dict(state["lexicon"]))

    def inputs(self, doc: Doc) -> list[tuple[ParsedSentence, RerankInput]]:
        """Pair each of a Doc's sentences with what the lexical methods need of it."""
        found = rerank_inputs(doc, self.lexicon.scheme, f"'{self.name}'")
        if len(doc) and not (doc[0].pos or doc.has_annotation("POS") or doc.has_annotation("TAG")):
            raise ValueError(f"'{self.name}' needs parts of speech: put a tagger before it.")
        return found

    def _input_is_off(self, doc: Doc) -> bool:
        """Whether the user has turned off this pipeline's parser or tagger, and so this too."""
        if not len(doc) or doc[0].dep and doc[0].pos or doc.vocab is not self.siblings.nlp.vocab:
            return False
        has_tags = doc.has_annotation("POS") or doc.has_annotation("TAG")
        is_whole = any(map(self.siblings.first, (*ENCODERS, "lexaff_tagger", "lexaff_parser")))
        return is_whole and not (has_tags and doc.has_annotation("DEP"))

    def _revisions(self, inputs: Sequence[RerankInput]) -> Iterator[Revision | None]:
        """`revise`, a group at a time, so that a long Doc's charts are not all held at once."""
        if sum([parsed.forest.n for parsed in inputs]) <= LONG_DOC:
            yield from self.revise(inputs)
            return
        for start in range(0, len(inputs), GROUP):
            group = inputs[start : start + GROUP]
            for parsed, revision in zip(group, self.revise(group)):
                parsed.forest.release()
                if revision:
                    revision.forest.release()
                yield revision

    @collection_paused
    def annotate(self, docs: list[Doc]) -> None:
        """Revise the Docs' trees, and record the corrections."""
        docs = [doc for doc in docs if not self._input_is_off(doc)]
        found = [self.inputs(doc) for doc in docs]
        inputs = [parsed for pairs in found for _, parsed in pairs]
        revisions = self._revisions(inputs)
        source = self.lexicon.scheme.source
        for doc, pairs in zip(docs, found):
            changed = []
            for (sentence, _), revision in zip(pairs, revisions):
                state = sentence.state
                added = corrections_of(self.name, doc, sentence, revision) if revision else []
                state.corrections += (tuple(added),)
                state.scheme = source
                if revision:
                    state.set_forest(revision.forest)
                if added:
                    changed.append(sentence)
            if changed:
                write_trees(doc, changed)
        states = [sentence.state for pairs in found for sentence, _ in pairs]
        for state in () if self.settings.keep_forest else states:
            state.set_forest(None)
        self.chart_cache.replace_batch(states)
