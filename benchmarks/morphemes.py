"""Korean LAS over whole words, with and without taking particles and endings off them.

    python benchmarks/morphemes.py TRAIN.conllu TEST.conllu FOLDER [STEPS]

Both parsers see the same number of sentences. The second is scored from the treebank's own
morphemes, and from those that rules learned on TRAIN find.
"""

import sys
from collections.abc import Iterable
from pathlib import Path

from spacy.language import Language

from spacy_lexaff.corpus.docs import bare_doc, from_span
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.scoring import Comparison
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.morphology.multiword_splits import Splits
from spacy_lexaff.papers.morphemes import fold_words, split_words
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.jackknife import train_once
from spacy_lexaff.treebank.conllu import write_conllu
from spacy_lexaff.treebank.sentence import Sentence, Word

CONFIG = Path(__file__).parents[1] / "configs/parser.cfg"
BATCH_SENTENCES = 32


def trained(sentences: list[Sentence], folder: Path, steps: int) -> Language:
    write_conllu(path := folder / "train.conllu", sentences)
    write_conllu(folder / "glance.conllu", sentences[:20])
    words = sum(len(sentence.words) for sentence in sentences)
    settings = {
        "nlp.lang": "xx",
        "paths.train": str(path),
        "paths.dev": str(folder / "glance.conllu"),
        "corpora.train.contracted": 0.0,
        "components.tok2vec.model.width": 200,
        "components.tok2vec.model.rows": 8000,
        "training.batcher.size": BATCH_SENTENCES * words // len(sentences),
        "training.max_steps": steps,
    }
    return load_model(train_once(CONFIG, folder, settings))


def las(nlp: Language, inputs: Iterable[Sentence], gold: list[Sentence]) -> float:
    parsed = (
        Sentence(from_span(nlp(bare_doc(nlp.vocab, [s]))[:]).words, s.multiwords) for s in inputs
    )
    return Comparison(gold, list(map(fold_words, parsed)), load_scheme()).scores["las"]


def main(train: str, test: str, folder: str, steps: str = "600") -> None:
    whole, gold, rule = (
        read_gold(Path(train)),
        read_gold(Path(test)),
        conventions_for("ko").need("morphemes"),
    )
    apart = [split_words(sentence, rule) for sentence in whole]
    splits = Splits.learn(apart)
    first, second = (
        trained(s, Path(folder, name), int(steps))
        for name, s in (("whole", whole), ("apart", apart))
    )
    guessed = (split_words(s, lambda word: list(map(Word, splits.words(word.form)))) for s in gold)
    print(f"whole words: {las(first, gold, gold):.1f}")
    print(
        f"the treebank's morphemes: {las(second, (split_words(s, rule) for s in gold), gold):.1f}"
    )
    print(f"guessed morphemes: {las(second, guessed, gold):.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
