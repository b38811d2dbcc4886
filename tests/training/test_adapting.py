"""What `adapt` does beyond counting: a domain's regularities, corrected trees and its report."""

from itertools import product

import pytest

from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.labelling.regularities import regularized, repetition
from spacy_lexaff.training.worth_correcting import choose_sentences
from spacy_lexaff.treebank.conllu import write_conllu

from ..commands import run
from ..conftest import DEV, SAMPLE
from ..helpers import rerank_input

CITIES = "boston denver dallas tampa miami".split()


def requests(noun, verb, cities):
    """The phrase is clear after the bare noun. After the verb, the parser leans the wrong way."""
    clear = [f"{noun}/NOUN/0/ROOT from/ADP/2/case {city}/NOUN/0/nmod" for city in cities]
    doubtful = f"{verb}/VERB/0/ROOT {noun}/NOUN/0/obj from/ADP/3/case {cities[0]}/NOUN/0/obl:mod"
    return [*map(rerank_input, clear), rerank_input(doubtful, (3, 1, "nmod", -0.7))]


def test_clear_positions_settle_doubtful_ones_in_a_text_that_repeats_itself():
    narrow = []
    for city, adjective in product(CITIES, "cheap early late direct first last".split()):
        flight = f"flight/NOUN/0/ROOT from/ADP/2/case {city}/NOUN/0/nmod {adjective}/ADJ/0/amod"
        fare = f"show/VERB/0/ROOT fare/NOUN/0/obj {city}/NOUN/1/nmod {adjective}/ADJ/1/amod"
        narrow += map(rerank_input, (flight, fare))
    narrow += requests("flight", "show", CITIES)
    assert repetition(narrow) > 0.4 and narrow[-1].forest.best.heads[3] == 0
    assert regularized(narrow)[-1].best.heads[3] == 1


def test_varied_text_is_left_to_the_parser():
    varied = [p for i in range(60) for p in requests(f"noun{i}", f"verb{i}", [f"city{i}"])]
    assert repetition(varied * 10) == 0
    assert regularized(varied)[-1].marginals == pytest.approx(varied[-1].forest.marginals)


def test_chosen_sentences_differ_from_each_other_and_from_the_corrected(nlp):
    alike = [f"{name} dort dans le jardin." for name in ("Marie", "Paul", "Luc", "Anne")]
    other = "Quand partons-nous pour la mer ?"
    assert other in choose_sentences(nlp, [*alike, other, "Oui."], 2)
    assert set(choose_sentences(nlp, [*alike, other, "Oui."], 9, [other])) == set(alike)


def test_trees_a_score_and_sentences_to_correct(small_model, tmp_path):
    trees, new = read_gold(DEV), tmp_path / "new"
    write_conllu(tmp_path / "trees.conllu", trees[:3])
    command = ["adapt", SAMPLE / "raw.txt", "--model", small_model, "--output", new, "--workers", 1]
    command += ["--no-self-train", "--trees", tmp_path / "trees.conllu", "--gold"]
    assert "Score on other" in run(*command, tmp_path / "trees.conllu", code=1).stderr
    assert "does not exist" in run(*command, DEV, "--to-correct", new / "a.txt", code=1).stderr
    result = run(*command, DEV, "--to-correct", tmp_path / "next.txt")
    assert "3 sentences of --gold are among --trees" in result.stderr
    old, adapted = load_model(small_model), load_model(new)
    assert old.get_pipe("parser").to_bytes() != adapted.get_pipe("parser").to_bytes()
    *_, last = stages(adapted, trees[3:], raw=False).values()
    assert f"{last.scores['las']:.2f}" in result.stdout.partition("Scores on your gold")[2]
    chosen = (tmp_path / "next.txt").read_text("utf-8").split("\n\n")[:-1]
    assert len(set(chosen)) == len(chosen) > 20
    refused = run(*command, DEV, "--to-correct", tmp_path / "trees.conllu", code=1)
    assert "would overwrite" in refused.stderr


@pytest.mark.slow
def test_flight_requests_gain_from_raw_text_alone(shared, tmp_path):
    folder = shared / "data/treebanks/UD_English-Atis"
    run("adapt", folder / "raw.txt", "--model", "en", "--output", tmp_path / "new", "--workers", 1)
    gold = read_gold(folder / "en_atis-ud-dev.conllu")
    before, after = (
        [*stages(load_model(model), gold, raw=False).values()][-1].scores["las"]
        for model in ("en", tmp_path / "new")
    )
    assert after > before + 2.5
