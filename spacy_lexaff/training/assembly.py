"""Putting trained parts together into one pipeline."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from importlib import metadata
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np
import spacy
import srsly
from packaging.version import Version
from spacy.language import Language
from spacy.strings import hash_string
from spacy.util import load_config, registry

from ..corpus.sources import text_lines
from ..evaluation.calibration import best_temperature
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..grammar.scheme import Scheme
from ..lang import Conventions, conventions_for
from ..models import static
from ..models.quantized import torch_modules
from ..morphology.multiword_splits import Splits
from ..pipeline.base import Network
from ..pipeline.encoder import Encoder
from ..pipeline.loading import load_model, locate
from ..pipeline.multiwords import MultiwordTokenizer
from ..pipeline.order import add_in_order, pipe_names_by_factory, remove_pipes
from ..treebank.sentence import Sentence
from ..treebank.validity import RELATIONS, universal
from ..util.errors import InputError
from ..util.files import checksum, list_files
from .data.word_tables import word_counts
from .history import TRAINED, all_runs, earlier_runs, record_runs

VECTOR_WORDS = 120_000
WORD = re.compile(r"\w+(?:-\w+)*'?")


def round_weights(nlp: Language) -> None:
    """Keep 8 significant bits of each weight, which costs no accuracy and compresses to a third."""
    for _, pipe in nlp.components:
        for node in pipe.model.walk() if isinstance(pipe, Network | Encoder) else ():
            for name in filter(node.has_param, node.param_names):
                bits = np.ascontiguousarray(node.get_param(name)).view(np.uint32)
                node.set_param(name, ((bits + 0x8000) & 0xFFFF0000).view(np.float32))


def share_vectors(nlp: Language, text: Path, width: int = 0) -> None:
    """Let the encoder give the vocabulary its vectors for the commonest words of a text.

    With a `width`, the words are those of the table that is so wide.
    """
    counts: Counter[str] = Counter()
    for path in list_files([text]):
        for line in text_lines(path):
            counts.update(line.split())
    words: Counter[str] = Counter()
    for chunk, count in counts.items():
        for word in [chunk] if chunk.isalpha() else {*WORD.findall(chunk), *chunk[-1:]}:
            words[word] += count
    ranked = [word for word, _ in words.most_common()]
    for encoder in map(nlp.get_pipe, pipe_names_by_factory(nlp, "lexaff_encoder")):
        hashes = np.array(list(map(hash_string, ranked)), np.uint64)
        widths = [table["vectors"].shape[1] for table in encoder.tables]
        if width and width not in widths:
            raise InputError(f"No word table is {width} wide. The encoder's widths are {widths}.")
        tables = [encoder.tables[widths.index(width)]] if width else encoder.tables
        if covered := [static.rows_of(table, hashes) >= 0 for table in tables]:
            # The widest table gives them, unless another knows over twice as many words.
            chosen = next(own for own in covered if 2 * own.sum() >= max(map(np.sum, covered)))
            known = list(compress(ranked, chosen))[:VECTOR_WORDS]
            encoder.share_words(reversed(known))


def calibrate(nlp: Language, dev_set: ParsedDevSet) -> None:
    """Set the parser's temperature from its `dev_set` on dev sentences."""
    for name in pipe_names_by_factory(nlp, "lexaff_parser"):
        forests = [parsed.forest for parsed in dev_set.inputs]
        cfg = nlp.get_pipe(name).cfg
        cfg["temperature"] = round(cfg["temperature"] * best_temperature(forests, dev_set.trees), 3)


def with_dictionary(model: str, folder: Path, exclude: Sequence[str] = ()) -> Language:
    """A parser with the speller first and the dictionary in its lemmatizer's place, after the
    tree. It gets its language's current tokenizer, reads norms, and fills in `tag_`."""
    config = load_config(locate(model) / "config.cfg")
    settings: dict[str, Any] = {}
    replaced = ["lexaff_speller", "lemmatizer", *exclude]
    if "base" not in config["nlp"]["tokenizer"]:  # one that cuts tokens keeps what it has learned
        settings["nlp.tokenizer.@tokenizers"] = conventions_for(config["nlp"]["lang"]).tokenizer
        replaced.append("tokenizer")
    for name, block in config["components"].items():
        if block.get("factory") == "lexaff_tagger":
            settings[f"components.{name}.pos_as_tag"] = True
        elif block.get("factory") == "lexaff_encoder":
            settings[f"components.{name}.model.norms"] = True
    nlp = load_model(model, forests=True, exclude=replaced, config=settings)
    nlp.config["initialize"]["components"].pop("lemmatizer", None)
    pipes = [
        add_in_order(nlp, "lexaff_speller"),
        add_in_order(nlp, "lexaff_dictionary", "lemmatizer"),
    ]
    for pipe in pipes:
        pipe.initialize(list, path=str(folder / f"{pipe.kind}.bin"))
    return nlp


def learn_multiwords(
    nlp: Language, sentences: Iterable[Sentence], text: Path | None = None
) -> None:
    """Let the tokenizer cut tokens as these sentences do, unless the language's Docs keep them
    whole. A language's own rules for cutting take the words that they need from the raw `text`."""
    conventions = conventions_for(nlp.lang)
    if conventions.expand is not Conventions.expand:
        return
    if conventions.cutting and text:
        counts = {word: n for word, n in word_counts(text).items() if word.islower()}
        splits = Splits({}, {}, {}, sorted(set(conventions.cutting.hosts(counts))))
    else:
        splits = Splits.learn(sentences)
    if splits:
        if not isinstance(nlp.tokenizer, MultiwordTokenizer):
            block = {"@tokenizers": "spacy-lexaff.MultiwordTokenizer.v1"}
            nlp.config["nlp"]["tokenizer"] = block | {"base": nlp.config["nlp"]["tokenizer"]}
            nlp.tokenizer = MultiwordTokenizer(nlp.tokenizer)
        nlp.tokenizer.set_splits(splits)


def take_tokenizer(nlp: Language, teacher: str) -> None:
    """Give a pipeline another's tokenizer, with its special cases and its table of norms.

    It also gets an `attribute_ruler` if the other has one.
    """
    names = load_config(locate(teacher) / "config.cfg")["nlp"]["pipeline"]
    source = spacy.load(locate(teacher), exclude=[*names, "vectors"])
    if source.lang != nlp.lang:
        raise ValueError(f"{teacher} is in the language {source.lang!r}, not {nlp.lang!r}.")
    block = source.config["nlp"]["tokenizer"]
    if block == {"@tokenizers": "spacy.Tokenizer.v1"}:
        block = {"@tokenizers": conventions_for(nlp.lang).spacy_tokenizer}
    nlp.config["nlp"]["tokenizer"] = block
    nlp.tokenizer = registry.resolve({"tokenizer": block})["tokenizer"](nlp)
    nlp.tokenizer.from_bytes(source.tokenizer.to_bytes(exclude=["vocab"]), exclude=["vocab"])
    nlp.vocab.lookups = source.vocab.lookups
    if "attribute_ruler" in names:
        add_attribute_ruler(nlp)


def take_lemmatizer(nlp: Language, model: str) -> None:
    """Give a pipeline's lemmatizer what another's has learned."""
    name, pair = "lemmatizer", (nlp, load_model(model))
    own, other = (dict(pipeline.components).get(name) for pipeline in pair)
    if own is None or type(own) is not type(other):
        raise ValueError(f"Both pipelines need a {name!r} of the same kind.")
    own.from_bytes(other.to_bytes())  # type: ignore[union-attr]


def has_ud_labels(nlp: Language) -> bool:
    parsers = map(
        nlp.get_pipe,
        [*pipe_names_by_factory(nlp, "lexaff_parser"), *pipe_names_by_factory(nlp, "parser")],
    )
    return all(universal(label) in RELATIONS for parser in parsers for label in parser.labels)


def add_consistency(nlp: Language, sentences: Iterable[Sentence]) -> None:
    """Add `lexaff_consistency` after all that changes the tree, with these sentences' features."""
    remove_pipes(nlp, ["lexaff_consistency"])
    pipe = add_in_order(nlp, "lexaff_consistency")
    pipe.learn((w.lemma, w.upos, w.feats) for sentence in sentences for w in sentence.words)


def name_the_tagger(nlp: Language) -> None:
    """Call the tagger what spaCy's own pipelines for the language call theirs."""
    wanted = conventions_for(nlp.lang).tagger_name
    for name in pipe_names_by_factory(nlp, "lexaff_tagger"):
        if name != wanted:
            nlp.rename_pipe(name, wanted)


def add_attribute_ruler(nlp: Language) -> None:
    """Add the `attribute_ruler` that code for spaCy's pipelines expects after the tagger.

    Like theirs, it tags whitespace. Without any rule, it would warn on each Doc.
    """
    (tagger,) = pipe_names_by_factory(nlp, "lexaff_tagger")
    ruler = nlp.add_pipe("attribute_ruler", after=tagger)
    ruler.add([[{"IS_SPACE": True}]], {"TAG": "_SP", "POS": "SPACE"})


def assemble(
    parser: str, senter: str | None, scheme: Scheme, dev: Sequence[Sentence], dictionary: str = ""
) -> Language:
    """A calibrated parser with a sentence recognizer ahead of it, marked with its scheme."""
    exclude = ["senter"] if senter else []
    if dictionary:
        nlp = with_dictionary(parser, Path(dictionary), exclude)
    else:
        nlp = load_model(parser, forests=True, exclude=exclude)
    if senter:
        source = load_model(senter)
        nlp.meta.setdefault(TRAINED, all_runs(nlp)[-1]["components"])
        add_in_order(nlp, "lexaff_senter", "senter", source=source)
        record_runs(nlp, [*all_runs(source), *earlier_runs(nlp)])
    name_the_tagger(nlp)
    nlp.meta["lexaff_scheme"] = scheme.source
    round_weights(nlp)
    calibrate(nlp, ParsedDevSet.parse(nlp, dev, scheme))
    return nlp


def plugin_requirement(nlp: Language) -> str:
    """Require this version of spacy-lexaff, or a later one of the same minor series."""
    version = Version(metadata.version("spacy-lexaff"))
    extra = "[transformers]" if torch_modules(nlp.components) else ""
    return f"spacy-lexaff{extra}>={version},<{version.major}.{version.minor + 1}.0"


def checksums(files: Iterable[Path]) -> dict[str, str]:
    """Give each input's checksum, under its name and, if another has that name, its folder's."""
    found: dict[str, str] = {}
    for file in files:
        name = f"{file.parent.name}/{file.name}" if file.name in found else file.name
        found[name] = checksum(file)
    return found


def describe(nlp: Language, dev_scores: Mapping[str, Any], fields: Path | None) -> None:
    """Fill in the meta: the plugin as a requirement, dev scores, and any fields from a file."""
    nlp.meta["requirements"] = [plugin_requirement(nlp)]
    nlp.meta["performance"] = {
        f"dev_{key}": round(dev_scores[key] / 100, 4) for key in ("las", "sas")
    }
    if fields:
        nlp.meta.update(dict(srsly.read_yaml(fields)))
