"""Making a sentence's tags and lemmas agree with a tree that `reparse` has changed."""

from collections.abc import Iterable, Sequence
from functools import cache

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from ..annotations.terms import scheme_of
from ..grammar.scheme import from_source
from ..trees.forest import Tree
from .consistency import Consistency
from .loading import installed_pipeline, load_model
from .order import LEXICAL, VOCAB_KEY, Siblings

TokenTags = tuple[int, str, str, str, str]  # its place in the sentence, POS, tag, features, lemma


@cache
def _stand_in(model: str) -> Language:
    return load_model(model, exclude=[*LEXICAL, "ner"])


def consistency_for(doc: Doc) -> Consistency | None:
    """Find the check that retags a Doc: that of the pipeline whose vocabulary it has.

    A Doc that was read with a bare vocabulary gets the one of its language's installed pipeline,
    if that has the Doc's scheme.
    """
    siblings = doc.vocab.cfg.get(VOCAB_KEY)
    if siblings is None and (model := installed_pipeline(doc.lang_)):
        nlp = _stand_in(model)
        if from_source(nlp.meta["lexaff_scheme"]).name == scheme_of(doc).name:
            siblings = Siblings(nlp)
    return siblings.first("lexaff_consistency") if siblings else None


def _tags(token: Token, sentence: Span) -> TokenTags:
    return token.i - sentence.start, token.pos_, token.tag_, str(token.morph), token.lemma_


def restore_tags(sentence: Span, former: Iterable[Sequence]) -> None:
    """Give tokens back the tags, features and lemmas that they had before `reparse`."""
    for place, pos, tag, features, lemma in former:
        token = sentence[place]
        token.pos_, token.tag_, token.lemma_ = pos, tag, lemma
        token.set_morph(features)


def retag(sentence: Span, words: list[int], old: Tree, new: Tree) -> tuple[TokenTags, ...]:
    """Retag the words whose arc or dependents differ, and return the tags that were replaced."""
    affected = set[int]()
    for dep, (before, after) in enumerate(zip(zip(*old[:2]), zip(*new[:2]))):
        if before != after:
            affected |= {dep, old.heads[dep], new.heads[dep]}
    if not affected or (check := consistency_for(sentence.doc)) is None:
        return ()
    tokens = [sentence.doc[words[word]] for word in sorted(affected)]
    former = [_tags(token, sentence) for token in tokens]
    check.follow_tree(sentence, tokens)
    return tuple(tags for tags, token in zip(former, tokens) if tags != _tags(token, sentence))
