"""Texts to parse, and what must be true of every parsed Doc."""

import pytest

from spacy_lexaff.trees.lifting import is_tree

TEXT = "L'élève n'a pas reçu « le prix » de 10 000 euros. Marie parle du projet à son voisin."


MARIE = "Marie parle du projet à son voisin."


def tree(span):
    return [t.head.i for t in span], [t.dep_ for t in span]


def assert_consistent(doc):
    for sent in doc.sents:
        parses = sent._.nbest(20)
        assert parses[0][:2] == tree(sent)
        assert len({str(parse[:2]) for parse in parses}) == len(parses)
        assert [p.score for p in parses] == sorted((p.score for p in parses), reverse=True)
        assert 0 < sum(parse.prob for parse in parses) <= 1.0001
        assert all(is_tree([head - sent.start for head in parse.heads]) for parse in parses)
    for token in doc:
        options = token._.alternatives
        assert sum(prob for _, _, prob in options) == pytest.approx(1, abs=1e-4)
        own = sum(prob for head, _, prob in options if head == token.head.i)
        assert token._.head_prob == pytest.approx(own, abs=1e-4)
        assert token.head == token or not token.head.is_space
