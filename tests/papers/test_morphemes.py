import pytest
from hypothesis import given

from spacy_lexaff.papers.morphemes import fold_words, korean_parts, split_words
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.treebank.sentence import Multiword, Sentence, Word

from ..commands import run
from ..trees import brute


def test_particles_and_endings_come_off():
    words = [
        Word("개가", "개+가", "NOUN", "NNG+JKS", "_", 1, "nsubj"),
        Word("잤다", "자+았+다", "VERB", "VV+EP+EF", "_", 1, "root"),
    ]
    apart = split_words(Sentence(words), korean_parts)
    assert [(w.form, w.head, w.label) for w in apart.words] == [
        ("개", 2, "nsubj"), ("가", 0, "case"), ("자", 2, "root"),
        ("았", 2, "mark"), ("다", 2, "mark")
    ]  # fmt: skip
    assert apart.text == "개가 잤다" and fold_words(apart).words == words
    with pytest.raises(ValueError, match="already has multiword"):
        split_words(apart, korean_parts)


@given(brute.trees)
def test_any_parse_folds_to_a_tree(heads):
    tokens = [Multiword(i, i + 2, "xx") for i in range(0, len(heads) - 1, 3)]
    folded = fold_words(Sentence([Word("x", head=head) for head in heads], tokens))
    assert brute.is_valid([word.head for word in folded.words])


def test_a_treebank_comes_back_whole(shared, tmp_path):
    source = shared / "data/treebanks/UD_Korean-GSD/ko_gsd-ud-dev.conllu"
    run("workflow", "morphemes", source, tmp_path / "apart.conllu")
    run("workflow", "morphemes", tmp_path / "apart.conllu", tmp_path / "back.conllu", "--fold", 1)
    assert list(map(str, read_conllu(tmp_path / "back.conllu"))) == list(
        map(str, read_conllu(source))
    )
    assert (tmp_path / "apart.conllu").stat().st_size > source.stat().st_size
