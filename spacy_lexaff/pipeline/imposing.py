"""Making a parsed sentence keep the heads, labels, tags and lemmas that were given for it."""

from dataclasses import replace

import numpy as np
from spacy.parts_of_speech import IDS
from spacy.tokens import Span, Token

from ..annotations.extensions import whole_sentence
from ..treebank.given import Given
from ..treebank.validity import RELATIONS, faults, likely_tags, universal
from ..trees.constraints import ConstraintError
from ..trees.forest import Forest, label_arrays
from ..trees.lifting import ROOT
from .reparsing import reparse
from .retagging import consistency_for

# In log odds: for an arc that the parser scored under another label, for a label that is unusual
# under the given tag, and for an arc that can be taken only if there is no other tree.
RELABELLING_COST, UNUSUAL_COST, LAST_RESORT = 4.0, 4.0, 50.0
MAX_MENDED = 8  # arcs in a sentence that may be ruled out for breaking a rule


def _with_labels(forest: Forest, labels: dict[int, str]) -> Forest:
    """Leave each of these words one arc to each of its heads, under its given label."""
    known = tuple(dict.fromkeys([*forest.labels, *labels.values()]))
    (names, lifted), arcs = label_arrays(known), forest.arcs.copy()
    for dep, label in labels.items():
        own = np.flatnonzero((arcs["dep"] == dep) & (names[arcs["label"]] != label))
        right = arcs[(arcs["dep"] == dep) & (arcs["label"] == known.index(label))]
        reached = set(right["head"][right["score"] > -np.inf].tolist())
        for i in own[np.argsort(-arcs["score"][own], kind="stable")].tolist():
            head, _, old, _ = arcs.item(i)
            if head == dep or lifted[old]:
                arcs["score"][i] -= LAST_RESORT
            elif head in reached:
                arcs["score"][i] = -np.inf
            else:
                arcs["label"][i] = known.index(label)
                arcs["score"][i] -= RELABELLING_COST
                reached.add(head)
    return replace(forest, arcs=arcs, labels=known)


def _for_tags(forest: Forest, tags: dict[int, str]) -> Forest:
    """Lower the arcs whose label seldom goes with the word's given tag."""
    kinds, arcs = list(map(universal, label_arrays(forest.labels)[0])), forest.arcs.copy()
    for dep, tag in tags.items():
        unusual = np.array([k in RELATIONS and tag not in likely_tags(k, ()) for k in kinds])
        arcs["score"][(arcs["dep"] == dep) & unusual[arcs["label"]]] -= UNUSUAL_COST
    return replace(forest, arcs=arcs)


def _open_fault(tokens: list[Token], given: Given) -> Token | None:
    """Find a word whose arc breaks a rule of UD, and whose label nobody has given."""
    place = {token.i: i for i, token in enumerate(tokens)}
    heads = [place[token.head.i] for token in tokens]
    tags = [fields.get("upos", token.pos_) for token, fields in zip(tokens, given)]
    for pair in faults(heads, [token.dep_ for token in tokens], tags):
        for i in pair:
            is_involved = i == pair[0] or heads[i] == heads[pair[0]] != i
            if is_involved and given[i].get("label", "_") == "_":
                return tokens[i]
    return None


def _avoid_faults(sentence: Span, given: Given, required: list, forbidden: list) -> None:
    """Decode again without each arc that breaks a rule of UD, as far as there is another."""
    tokens = [token for token in sentence if not token.is_space]
    if not all(universal(token.dep_) in RELATIONS for token in tokens):
        return
    for _ in range(MAX_MENDED):
        if (token := _open_fault(tokens, given)) is None:
            return
        forbidden = [*forbidden, (token, token.head, token.dep_)]
        try:
            reparse(sentence, required, forbidden)
        except ConstraintError:
            return


def impose(sentence: Span, given: Given) -> None:
    """Decode the sentence again under what is given for its words, and let its tags follow."""
    tokens = [token for token in sentence if not token.is_space]
    heads, labels, tags = {}, {}, {}
    for i, (token, fields) in enumerate(zip(tokens, given, strict=True)):
        label = fields.get("label", "_")
        if "head" in fields or label.upper() == ROOT:
            heads[i] = fields.get("head", i)
        if label != "_" and label.upper() != ROOT and heads.get(i) != i:
            labels[i] = label
        if fields.get("upos", token.pos_) != token.pos_ and fields["upos"] in IDS:
            tags[i] = fields["upos"]
    if heads or labels or tags:
        with whole_sentence(sentence, "Keeping annotation") as found:
            assert found
            found.state.set_forest(_for_tags(_with_labels(found.forest, labels), tags))
        required = [(tokens[i], tokens[head], labels.get(i)) for i, head in heads.items()]
        forbidden: list[tuple] = [(tokens[i], tokens[i]) for i in labels.keys() - heads]
        reparse(sentence, required, forbidden)
        _avoid_faults(sentence, given, required, forbidden)
    check = consistency_for(sentence.doc)
    # Without fine tags of its own, a Doc repeats the universal ones, and the two must not mix.
    has_fine_tags = any(t.tag_ != t.pos_ for t in tokens) or all("xpos" in own for own in given)
    for token, fields in zip(tokens, given):
        if has_fine_tags and fields.get("xpos", "_") != "_":
            token.tag_ = fields["xpos"]
        if (pos := fields.get("upos", token.pos_)) != token.pos_ and pos in IDS:
            if check:
                check.retag(token, pos, keep_fine_tag="xpos" in fields)
            token.pos_ = pos
        if fields.get("lemma", "_") != "_":
            token.lemma_ = fields["lemma"]
        if "feats" in fields:
            token.set_morph(fields["feats"])
