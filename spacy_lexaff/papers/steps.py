"""The steps of projects/papers. An empty string stands for no path."""

import json
from pathlib import Path
from typing import Any

from ..corpus.gold import read_gold
from ..display.text_table import Table
from ..lexicon.lexicon import Lexicon
from ..pipeline.loading import load_model
from ..training.data import treebanks
from ..training.labelling.labellers import OwnParses, label_text
from ..training.saving import check_apart, check_output, save_pipeline
from ..treebank.conllu import read_all, read_conllu, write_conllu
from ..treebank.sentence import Sentence
from ..util.files import write_whole
from ..util.messages import say
from .lexical_methods import comparison as methods
from .meaning import add_meaning, learn_senses
from .morphemes import fold_words, korean_parts, split_words
from .word_classes import comparison as classes


def _test_sets(specifications: list[str]) -> dict[str, list[Sentence]]:
    """Read test sets given as NAME=FILE, or as NAME=FILE=REGEX for the ids that start so."""
    sets: dict[str, list[Sentence]] = {}
    for specification in specifications:
        name, _, source = specification.partition("=")
        path, _, ids = source.partition("=")
        if not path:
            continue
        sentences = treebanks.select(read_gold(Path(path)), ids, keep=True)
        sets.setdefault(name, []).extend(sentences)
    for name, own in sets.items():
        if not own:
            raise ValueError(f"No sentence has an id that fits the test set {name!r}.")
    return sets


def _write_report(path: Path, tables: dict[str, list[dict[str, Any]]]) -> None:
    write_whole(path, json.dumps({"version": 1, **tables}, indent=1))
    for title, rows in tables.items():
        if rows:
            print(Table(title, rows))


def reproduce(
    model: str,
    lexicon: Path,
    dev: Path,
    output: Path,
    test: list[str],
    folds: str = "",
    also: str = "",
) -> None:
    """Compare the papers' methods and the learned ones on each `test` set."""
    rows = methods.reproduce(
        load_model(model, forests=True),
        Lexicon.load(lexicon),
        read_gold(dev),
        _test_sets(test),
        Path(folds) if folds else None,
        read_gold(Path(also)) if also else (),
    )
    _write_report(output, {"methods": list(rows)})


def generalize(
    config: Path,
    tagger: str,
    lexicon: Path,
    train: Path,
    output: Path,
    test: list[str],
    steps: int = 1000,
) -> None:
    """Compare forms, lemmas and word classes as a parser's input on each `test` set."""
    sentences, sets = read_gold(train), _test_sets(test)
    overrides = {"training.max_steps": steps}
    nlp = load_model(tagger)
    rows = classes.compare_settings(config, nlp, lexicon, sentences, sets, output, overrides)
    coverage = classes.coverage(Lexicon.load(lexicon), sentences, sets)
    _write_report(output / "results.json", {"las": list(rows), "coverage": list(coverage)})


def morphemes(treebank: Path, output: Path, fold: int = 0) -> None:
    """Take particles and endings off the words of a Korean treebank, or `fold` them back."""
    sentences = read_conllu(treebank)
    if fold:
        changed = (fold_words(sentence) for sentence in sentences)
    else:
        changed = (split_words(sentence, korean_parts) for sentence in sentences)
    say(f"{output}: {write_conllu(output, changed):,} sentences")


def meaning(
    model: str,
    raw: str,
    output: Path,
    expressions: str = "",
    noun_verbs: str = "",
    senses: int = 0,
) -> None:
    """Add the optional components that the inputs allow, disabled. Roles need `raw` text."""
    if senses and not raw:
        raise ValueError("Senses are found in raw text. Set the variable `raw`.")
    check_apart(model, output)
    check_output(output)
    parsed = []
    if raw:
        parsed = label_text(OwnParses(model), [Path(raw)], output.with_suffix(".parsed"))
    nlp = load_model(model)
    add_meaning(nlp, parsed, expressions, noun_verbs)
    if senses:
        learn_senses(nlp, read_all(parsed))
    save_pipeline(nlp, output)
