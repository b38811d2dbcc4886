"""The steps that put trained networks together into a pipeline."""

from pathlib import Path

from ...corpus.gold import read_gold
from ...corpus.sources import text_lines
from ...pipeline.loading import language_of, load_model
from ...treebank.conllu import read_conllu
from ...util.messages import say
from .. import assembly
from ..continuing import RECOGNIZER
from ..data.defaults import AUTO, choose_scheme
from ..entities import finish_recognizer, read_sentences, train_recognizer
from ..labelling.own_entities import own_entities
from ..saving import check_apart, check_output, save_pipeline


def assemble(
    parser: str,
    dev: Path,
    output: Path,
    senter: str = "",
    scheme: str = AUTO,
    treebank: str = "",
    multiwords: str = "",
    consistent: str = "",
    dictionary: str = "",
    tokenizer: str = "",
    lemmatizer: str = "",
    text: str = "",
) -> None:
    """Join a parser to the other parts that are given, and calibrate it on `dev`.

    The `treebank` gives a neutral scheme its prepositions, `multiwords` teaches how to cut tokens,
    and `consistent` which features a tag can have. The `tokenizer` and the `lemmatizer` are taken
    from those pipelines.
    """
    held_out = read_gold(dev)
    trees = list(read_conllu(Path(treebank))) if treebank else held_out
    rules = choose_scheme(scheme, language_of(parser), trees)
    nlp = assembly.assemble(parser, senter, rules, held_out, dictionary)
    if assembly.has_ud_labels(nlp):
        if consistent:
            assembly.add_consistency(nlp, read_conllu(Path(consistent)))
    elif scheme == AUTO:
        say("The parser's labels are not those of UD: describe them in a scheme.")
    if tokenizer:
        assembly.take_tokenizer(nlp, tokenizer)
    if lemmatizer:
        assembly.take_lemmatizer(nlp, lemmatizer)
    if multiwords:
        assembly.learn_multiwords(nlp, read_conllu(Path(multiwords)), Path(text) if text else None)
    save_pipeline(nlp, output)


def entities(
    model: str,
    annotated: str,
    output: Path,
    also: list[Path] | None = None,
    raw: str = "",
    width: int = 96,
    rows: int = 6000,
    epochs: int = 6,
    finish_epochs: int = 0,
    splitter: str = "",
) -> None:
    """Give a pipeline a new entity recognizer on its encoder, which does not change.

    It learns from the `annotated` texts, `also` from less sure ones, and from `raw` text as the
    present recognizer marks it. It ends with `finish_epochs` on the annotated texts alone. A
    quicker pipeline can be the `splitter` that cuts those into sentences.
    """
    if not annotated:
        raise ValueError("There are no entities to learn. Set the variable `entities`.")
    check_apart(model, output)
    check_output(output)
    nlp = load_model(model, exclude=[RECOGNIZER])
    reader = load_model(splitter, exclude=[RECOGNIZER]) if splitter else nlp
    sure = read_sentences(reader, Path(annotated))
    sentences = list(sure)
    for path in also or ():
        sentences += read_sentences(reader, path)
    if raw:
        sentences += own_entities(load_model(model), text_lines(Path(raw)))
    train_recognizer(nlp, model, sentences, width, rows, epochs)
    if finish_epochs:
        finish_recognizer(nlp, sure, finish_epochs)
    assembly.round_weights(nlp)
    save_pipeline(nlp, output)
