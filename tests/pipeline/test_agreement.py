"""Decisions that weigh several places of a Doc together."""

import numpy as np
import spacy

from spacy_lexaff.models.batch import Batch
from spacy_lexaff.pipeline.agreement import agreeing
from spacy_lexaff.pipeline.senter import NEARBY, discount_lone_breaks


def test_a_name_takes_the_type_of_its_other_mentions_unless_its_context_is_clear():
    nlp = spacy.blank("en")
    batch = Batch([nlp("Acme Acme Acme Acme"), nlp("Acme")])
    logits = np.zeros((5, 5), np.float32)
    logits[:, 1] = [-9, -9, 1, 6, 1]  # how much likelier the first type is than the second
    spans = [(0, 1, 1), (1, 2, 1), (2, 3, 0), (3, 4, 0), (4, 5, 0)]
    assert [kind for _, _, kind in sorted(agreeing(batch, logits, spans))] == [1, 1, 1, 0, 0]


def test_a_break_without_a_mark_needs_less_evidence_near_another_in_its_doc():
    odds = np.full(4 * NEARBY, -20.0)
    near, far, next_doc = [10, 20], 3 * NEARBY - 5, [3 * NEARBY + 5]
    odds[[*near, far]], odds[next_doc] = 2.0, 9.0
    discount_lone_breaks(odds, np.ones(len(odds), bool), np.array([0, 3 * NEARBY, len(odds)]))
    assert np.flatnonzero(odds > 0).tolist() == near + next_doc
