"""Names, chains and the network's gradient, without any pipeline."""

import numpy as np
import pytest
from thinc.api import Adam

from spacy_lexaff.evaluation.references import ResolvedText, conll_f1
from spacy_lexaff.models.references import LinkInput, build_link_scorer, link_loss, link_probs
from spacy_lexaff.references.chains import Resolution, clusters, referents, resolve
from spacy_lexaff.references.mentions import Kind
from spacy_lexaff.references.names import Name, NameIndex
from spacy_lexaff.references.pairs import NEAREST, WIDTH, Pairs, find_pairs
from spacy_lexaff.references.table import CUES, ROW, MentionTable

from ..helpers import RNG


def name(text, entity="", gender=""):
    initials = "".join(word[0] for word in text.split() if word[0].isupper()).lower()
    return Name(tuple(text.lower().split()), entity, gender, initials, text.isupper())


@pytest.mark.parametrize(
    "earlier, short, bearer",
    [
        ([name("Maren Okoye", "PER")], name("Okoye", "ORG"), 0),
        ([name("Ann Lee", "PER"), name("Tom Reed", "PER")], name("Tom"), 1),
        ([name("Ann Lee", "PER"), name("Tom Lee", "PER")], name("Lee"), 2),
        ([name("Norvex Inc.", "ORG")], name("Norvex"), 0),
        ([name("Norvex", "ORG")], name("Norvex Inc.", "ORG"), 0),
        ([name("Paris Saint-Germain", "ORG")], name("Paris", "LOC"), 1),
        ([name("New York", "LOC")], name("York", "LOC"), 1),
        ([name("Bank of New Halden", "ORG")], name("BNH"), 0),
    ],
)
def test_a_short_name_needs_exactly_one_bearer(earlier, short, bearer):
    index = NameIndex({"inc."})
    for own in earlier:
        index.add(own)
    assert index.add(short) == bearer


def test_a_title_tells_a_family_apart():
    index = NameIndex(())
    index.add(name("Tom Lee", "PER", "Masc"))
    index.add(name("Ann Lee", "PER", "Fem"))
    assert index.add(name("Lee", "PER", "Fem"), "Fem") == 1


def rows_of(*kinds):
    rows = np.zeros(len(kinds), ROW)
    rows["kind"], rows["person"] = kinds, 3
    rows["is_noun"] = rows["kind"] >= Kind.NAME
    rows["bearer"] = np.where(rows["kind"] == Kind.NAME, np.arange(len(kinds)), -1)
    return rows


def resolved(rows, links):
    anaphors, candidates, probs = map(np.array, zip(*links))
    return resolve(rows, Pairs(anaphors, candidates, None, None), probs)


def test_links_into_one_chain_add_up():
    rows = rows_of(Kind.NAME, Kind.PRONOUN, Kind.PRONOUN)
    resolution = resolved(rows, [(1, 0, 0.9), (2, 1, 0.5), (2, 0, 0.45)])
    assert resolution.probs[2] == pytest.approx(0.9)
    assert list(clusters(resolution)) == [[0, 1, 2]]
    assert referents(rows, resolution, 0.8) == [0, 0, 0]
    assert referents(rows, resolution, 0.95) == [0, -1, -1]


def test_pronouns_alone_name_nothing():
    rows = rows_of(Kind.PRONOUN, Kind.PRONOUN)
    assert referents(rows, resolved(rows, [(1, 0, 1.0)]), 0.5) == [-1, -1]


def random_input(size):
    rows = rows_of(*RNG.choice([Kind.PRONOUN, Kind.DESCRIPTION], size))
    rows["lemma"], rows["sentence"] = RNG.integers(9, size=size), np.arange(size) // 4
    table = MentionTable(rows, RNG.integers(50, size=(size, CUES)), [])
    vectors = RNG.normal(size=(size, 6)).astype("f")
    return LinkInput(table.cues, vectors, find_pairs(table, vectors, None))


def test_the_window_is_bounded():
    pairs = random_input(3000).pairs
    assert NEAREST < np.bincount(pairs.anaphors).max() < 2 * NEAREST
    assert (pairs.candidates < pairs.anaphors).all() and pairs.values.max() < WIDTH


def test_the_loss_has_its_gradient():
    pairs = random_input(6).pairs
    scores, is_right = RNG.normal(size=len(pairs.anaphors)), RNG.random(len(pairs.anaphors)) < 0.3
    loss, gradient = link_loss(scores, pairs, is_right)
    nudged = [link_loss(scores + 1e-6 * step, pairs, is_right)[0] for step in np.eye(len(scores))]
    assert (np.array(nudged) - loss) / 1e-6 == pytest.approx(gradient, abs=1e-4)


def test_the_network_learns_a_rule():
    inputs, model, optimizer = random_input(200), build_link_scorer(16, 64), Adam(0.02)
    model.get_ref("words").set_dim("nI", 6)
    model.initialize()
    is_right = inputs.pairs.anaphors - inputs.pairs.candidates == 2
    for _ in range(40):
        scores, backprop = model.begin_update(inputs)
        backprop(link_loss(scores, inputs.pairs, is_right)[1])
        model.finish_update(optimizer)
    assert link_probs(model.predict(inputs), inputs.pairs)[is_right].mean() > 0.9


def test_conll_f1_on_the_scorers_own_example():
    """Pradhan et al. (2014) give 0.40 for MUC, 0.46 for B-cubed and 0.52 for CEAF."""
    gold = np.array([0, 0, 0, 1, 1, 1, -1, -1])  # a b c, d f g, h i; the missed mention is e
    found = Resolution([], [0, 0, 2, 2, 4, 4, 4, 4], [1.0] * 8)
    text = ResolvedText(rows_of(*[Kind.PRONOUN] * 8), found, gold, [0, 1], "all")
    assert conll_f1([text]) == pytest.approx((40 + 45.45 + 52) / 3, abs=0.05)
