"""Giving a pipeline an entity recognizer on its encoder, which stays as it is."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Adam, fix_random_seed
from tqdm import tqdm

from ..corpus.docs import from_span, gold_doc
from ..corpus.entities import AnnotatedText, read_annotated
from ..evaluation.entities import inputs
from ..models.layout import has_words
from ..pipeline.base import batches
from ..pipeline.loading import encoder_names, pipe_names_by_factory, revising_names
from ..treebank.conllu import read_conllu
from ..treebank.entities import read_entities, with_entities
from ..treebank.sentence import Sentence
from ..util.errors import InputError
from ..util.files import list_files
from .schedule import hold_then_decay

NAME = "ner"  # as in spaCy's pipelines, so that `disable=["ner"]` and `before="ner"` work
RATE, FINISHING_RATE, DROPOUT, BATCH_SENTENCES = 0.003, 0.001, 0.3, 32
RECASED = (str.lower, 0.15), (str.upper, 0.03)


def annotated_sentences(nlp: Language, texts: Sequence[AnnotatedText]) -> Iterator[Sentence]:
    """The texts as the pipeline parses them, with their own entities.

    A sentence is left out if it, or one of its tokens, cuts an entity.
    """
    for item, doc in zip(texts, nlp.pipe(inputs(nlp, texts), disable=revising_names(nlp))):
        for span in filter(has_words, doc.sents):
            if (layers := item.within(span)) is not None:
                yield Sentence(with_entities(from_span(span).words, layers))


def read_sentences(nlp: Language, path: Path) -> list[Sentence]:
    """The sentences of a file or a folder that have their entities marked."""
    found: list[Sentence] = []
    for file in list_files([path]):
        if ".conllu" in map(str.lower, file.suffixes):
            found += [own for own in read_conllu(file) if read_entities(own.words)[0]]
        else:
            found += annotated_sentences(nlp, read_annotated(file))
    if not found:
        raise InputError(f"{path} holds no sentence with its entities marked.")
    return found


def recased(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Copies of some of the sentences in lower case or in capitals, as people also type them."""
    rng = random.Random(0)
    return [
        Sentence([replace(word, form=case(word.form)) for word in sentence.words])
        for case, share in RECASED
        for sentence in rng.sample(list(sentences), round(share * len(sentences)))
    ]


def encoded(nlp: Language, docs: Sequence[Doc]) -> list[Doc]:
    """The Docs with the encoder's tensors."""
    needed = [*pipe_names_by_factory(nlp, "lexaff_speller"), *encoder_names(nlp)]
    return list(nlp.pipe(docs, disable=[name for name in nlp.pipe_names if name not in needed]))


def add_recognizer(nlp: Language, sentences: Sequence[Sentence], width: int, rows: int = 0) -> Any:
    """Add an untrained recognizer with the sentences' labels, in place of any other."""
    if not (encoders := encoder_names(nlp)):
        raise ValueError("Entities need a pipeline with a 'lexaff_encoder' or a 'tok2vec'.")
    for name in pipe_names_by_factory(nlp, "lexaff_ner"):
        nlp.remove_pipe(name)
    listener = {
        "@architectures": "spacy.Tok2VecListener.v1",
        "width": nlp.get_pipe(encoders[0]).model.get_dim("nO"),
        "upstream": encoders[0],
    }
    model = {"@architectures": "spacy-lexaff.ContextClassifier.v1", "width": width, "rows": rows}
    config, later = {"model": {**model, "tok2vec": listener}}, next(iter(nlp.disabled), None)
    pipe: Any = nlp.add_pipe("lexaff_ner", NAME, config=config, before=later)
    fix_random_seed(0)
    golds = (gold_doc(nlp.vocab, [sentence]) for sentence in sentences)
    examples = [Example(gold, gold) for gold in golds]
    pipe.initialize(lambda: examples, nlp=nlp)
    return pipe


def fit_recognizer(
    pipe: Any, docs: Sequence[Doc], sentences: Sequence[Sentence], epochs: int, rate: float = RATE
) -> None:
    """Train on one Doc for each sentence, which holds the encoder's tensor."""
    examples = [Example(doc, gold_doc(doc.vocab, [s])) for doc, s in zip(docs, sentences)]
    optimizer, rng = Adam(rate, beta2=0.98, use_averages=False), random.Random(0)
    order = [example for _ in range(epochs) for example in rng.sample(examples, len(examples))]
    groups = list(batches(order, BATCH_SENTENCES))
    for now, group in zip(
        hold_then_decay(rate, len(groups) + 1, 0.3, min(50, len(groups) // 5 + 1)),
        tqdm(groups, "Entities", mininterval=5),
    ):
        optimizer.learn_rate = now
        pipe.update(group, drop=DROPOUT, sgd=optimizer)
