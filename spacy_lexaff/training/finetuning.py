"""Continuing a trained pipeline on a user's trees, by `configs/existing_pipeline.cfg`."""

import random
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..annotations.lookup import parsed_sentences
from ..corpus.docs import bare_doc, entity_layers, from_span
from ..evaluation.evaluate import scheme_for
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..pipeline.imposing import impose
from ..pipeline.loading import load_model, locate
from ..pipeline.order import pipe_names_by_factory, revising_names
from ..treebank.conllu import read_conllu, write_conllu
from ..treebank.entities import read_entities, with_entities
from ..treebank.given import Given, checked_fields, checked_names, combined
from ..treebank.sentence import HEAD_ONLY, UNKNOWN_FEATS, Sentence
from ..trees.lifting import UNKNOWN
from ..util.errors import InputError
from ..util.files import list_files
from ..util.messages import say
from .assembly import calibrate, round_weights
from .continuing import continue_training, network_names, read_config

HELD_OUT = 8  # without dev trees, one in so many stays out of training
EPOCHS, RATE, MIN_STEPS = 10, 0.0007, 10
SURE = 0.8
SETTINGS: dict[str, Any] = {
    "corpora.dev.limit": 0,
    "training.dropout": 0.25,
    "training.batcher.size": 500,
    "training.optimizer.learn_rate.hold": 0.3,
    "training.optimizer.learn_rate.warmup": 10,
}
BLANK = dict.fromkeys(["label", "upos", "xpos", "lemma"], "_")


def is_whole(tree: Sentence) -> bool:
    return all(word.head != UNKNOWN and word.label != HEAD_ONLY for word in tree.words)


def teaching_trees(sentences: Sequence[Sentence], only_checked: bool) -> list[Sentence]:
    """Give the sentences that have an arc to teach, with all else blank if `only_checked`."""
    trees = []
    for sentence in sentences:
        words = sentence.words
        if only_checked:
            words = [
                replace(word, **{"head": UNKNOWN, "feats": UNKNOWN_FEATS, **BLANK, **fields})
                for word, fields in zip(words, checked_fields(sentence))
            ]
        words = [
            replace(w, label=HEAD_ONLY) if w.label == "_" and w.head != UNKNOWN else w
            for w in words
        ]
        if any(word.head != UNKNOWN for word in words):
            trees.append(replace(sentence, words=words))
    return trees


def read_corrected(path: Path, unchecked: bool = False) -> list[Sentence]:
    """Read the trees of a file or folder. Of the editor's, only what was checked counts."""
    given = [sentence for file in list_files([path]) for sentence in read_conllu(file)]
    only_checked = not unchecked and any(checked_names(w) for s in given for w in s.words)
    if not (trees := teaching_trees(given, only_checked)):
        raise InputError(f"{path} holds no sentence with a{' checked' * only_checked} head.")
    if only_checked:
        arcs = sum(word.head != UNKNOWN for tree in trees for word in tree.words)
        say(f"Learning from only the {arcs:,} checked arcs, in {len(trees):,} sentences.")
    return trees


def split(trees: Sequence[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    """Split trees into those to train on and those to calibrate on, which must be whole.

    Beside partial trees, too few whole ones are all trained on.
    """
    whole, partial = list(filter(is_whole, trees)), [t for t in trees if not is_whole(t)]
    if len(whole) < HELD_OUT and not partial:
        raise ValueError(f"Fine-tuning needs at least {HELD_OUT} trees, or some as --dev.")
    shuffled = random.Random(0).sample(whole, len(whole))
    return shuffled[len(whole) // HELD_OUT :] + partial, shuffled[: len(whole) // HELD_OUT]


def unknown_labels(nlp: Language, trees: Sequence[Sentence]) -> Counter[str]:
    """The labels that the parser lacks. Their arcs teach it only their heads."""
    known = {
        label
        for name in pipe_names_by_factory(nlp, "lexaff_parser")
        for label in nlp.get_pipe(name).labels
    }
    labels = (word.label for tree in trees for word in tree.words)
    return Counter(
        label for label in labels if label not in known and label not in ("root", "_", HEAD_ONLY)
    )


def _with_sure_arcs(tree: Sentence, doc: Doc) -> Sentence:
    """Fill a partial tree's blanks where the parser, given its arcs, is sure. On the few arcs that
    people check, which are the hard ones, it would unlearn the easy ones."""
    given: Given = [
        {} if w.head == UNKNOWN else {"head": w.head, "label": w.label.replace(HEAD_ONLY, "_")}
        for w in tree.words
    ]
    impose(doc[:], combined([given]))
    sureness = parsed_sentences(doc, "Fine-tuning")[0].forest.arc_confidence()
    words = [
        replace(word, head=own.head, label=own.label)
        if (word.head, word.label) == (UNKNOWN, "_") and prob >= SURE
        else word
        for word, own, prob in zip(tree.words, from_span(doc[:]).words, sureness)
    ]
    return replace(tree, words=words)


def _with_own_labels(nlp: Language, trees: Sequence[Sentence]) -> Iterator[Sentence]:
    """The encoder changes, so the recognizer must be reminded of what it finds now, and so must
    the tagger, where a word has no tag."""
    docs = nlp.pipe((bare_doc(nlp.vocab, [tree]) for tree in trees), disable=revising_names(nlp))
    for tree, doc in zip(trees, docs):
        tree = tree if is_whole(tree) else _with_sure_arcs(tree, doc)
        words = [
            replace(word, upos=own.upos, xpos=own.xpos, feats=own.feats)
            if word.upos == word.xpos == "_"
            else word
            for word, own in zip(tree.words, from_span(doc[:]).words)
        ]
        if doc.has_annotation("ENT_IOB") and not read_entities(words)[0]:
            words = with_entities(words, entity_layers(doc[:]))
        yield Sentence(words, tree.multiwords)


def finetune(
    model: str | None,
    trees: Sequence[Sentence],
    dev: Sequence[Sentence] = (),
    epochs: int = EPOCHS,
    rate: float = RATE,
) -> tuple[Language, float, float]:
    """The pipeline with new weights and a new calibration, and its parser's LAS on `dev` before
    and after. Its lexicon and the lexical components' weights stay. Without `dev`, so does the
    calibration, and both scores are 0."""
    nlp = load_model(model)
    trained, scheme = network_names(nlp), scheme_for(nlp)
    before = ParsedDevSet.parse(nlp, dev, scheme).las if dev else 0.0
    with tempfile.TemporaryDirectory() as folder:
        paths = {split: Path(folder, f"{split}.conllu") for split in ("train", "dev")}
        write_conllu(paths["train"], _with_own_labels(nlp, trees))
        write_conllu(paths["dev"], dev or [from_span(nlp(bare_doc(nlp.vocab, trees[:1]))[:])])
        overrides = {f"paths.{split}": str(path) for split, path in paths.items()}
        overrides["paths.source"] = str(locate(model))
        config = read_config("existing_pipeline.cfg", SETTINGS | overrides)
        words, training = sum(len(tree.words) for tree in trees), config["training"]
        training["max_steps"] = max(epochs * words // training["batcher"]["size"], MIN_STEPS)
        training["optimizer"]["learn_rate"]["rate"] = rate
        continue_training(nlp, config, trained)
    round_weights(nlp)
    nlp.meta["lexaff_finetuned_trees"] = nlp.meta.get("lexaff_finetuned_trees", 0) + len(trees)
    if not dev:
        return nlp, 0.0, 0.0
    calibrate(nlp, dev_set := ParsedDevSet.parse(nlp, dev, scheme))
    return nlp, before, dev_set.las
