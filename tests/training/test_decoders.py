import pytest
import spacy
from spacy.tokens import Doc

import spacy_lexaff
from spacy_lexaff.treebank.conllu import write_conllu
from spacy_lexaff.treebank.sentence import Sentence, Word

from ..commands import run
from ..conftest import ROOT
from ..parses import assert_consistent


@pytest.mark.slow
def test_dev_chooses_the_decoder_that_can_cross(tmp_path):
    """Lowering cannot tell which of the two objects a modifier belongs to."""
    heads, labels = [0, 0, 0, 1, 2], ["root", "obj", "obj", "amod", "amod"]
    words = [Word(f, f, "VERB", "_", "_", h, x) for f, h, x in zip("abcde", heads, labels)]
    write_conllu(path := tmp_path / "trees.conllu", [Sentence(words)] * 20)
    settings = {"paths.train": path, "paths.dev": path, "nlp.lang": "xx", "training.max_steps": 80}
    settings |= {
        "components.tok2vec.model.width": 32,
        "training.batcher.size": 40,
        "training.optimizer.learn_rate.rate": 0.03,
    }
    options = [part for key, value in settings.items() for part in (f"--{key}", value)]
    run(
        "workflow",
        "train",
        ROOT / "configs/parser.cfg",
        tmp_path / "out",
        "--decoder",
        "auto",
        *options,
    )
    nlp = spacy.load(tmp_path / "out/model-last")
    for name in ("lexaff_reranker", "lexaff_subcat"):
        nlp.add_pipe(
            name,
            source=spacy.load(
                ROOT / "tests/releases/v1/pipeline", config={f"components.{name}.method": "learned"}
            ),
        )
    doc = nlp("a b c d e", disable=["lexaff_subcat"])
    assert [token.head.i for token in doc] == heads and nlp.get_pipe("parser").crossing
    doc = Doc(nlp.vocab).from_bytes(doc.to_bytes())
    assert spacy_lexaff.reparse(doc[:], forbid=[(3, 1, None)]).heads[3] != 1
    assert_consistent(doc)
    assert_consistent(nlp("a b c d e"))
