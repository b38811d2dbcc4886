"""`spacy-lexaff workflow …`: the steps of the projects. An empty path stands for none."""

from collections.abc import Callable

from . import (
    assemble,
    convert,
    dictionary,
    entities,
    generalize,
    harvest,
    label,
    lexicon,
    mix,
    morphemes,
    package,
    recognize,
    reproduce,
    retrain,
    sample,
    sentences,
    train,
    train_folds,
    tune,
    word_tables,
)

COMMANDS: list[Callable] = [
    convert.convert,
    dictionary.dictionary,
    word_tables.word_tables,
    train.train,
    train_folds.train_folds,
    assemble.assemble,
    harvest.harvest,
    lexicon.lexicon,
    tune.tune,
    package.package,
    reproduce.reproduce,
    generalize.generalize,
    mix.mix,
    morphemes.morphemes,
    sample.sample,
    sentences.sentences,
    entities.entities,
    label.label,
    recognize.recognize,
    retrain.retrain,
]
