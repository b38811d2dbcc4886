"""The corpus reader from which `lexaff_references` learns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.training import Example

from ...annotations.lookup import drop_parse
from ...annotations.references import CLUSTERS, FACTORY
from ...corpus.chains import ChainedText, read_chains
from ...pipeline.gold_chains import COVERAGE
from ...pipeline.order import factory_of
from ...util.errors import InputError
from ..data.reader import Corpus


def _reference(doc: Doc, text: ChainedText) -> Doc:
    """Make a Doc of the same tokens, with the gold chains."""
    words, spaces = [token.text for token in doc], [bool(token.whitespace_) for token in doc]
    reference = Doc(doc.vocab, words, spaces, user_data={COVERAGE: text.coverage})
    chains: dict[object, list[Span]] = defaultdict(list)
    for start, end, chain in text.mentions:
        # A dropped subject stands before the word that follows its place.
        last = end if start < end else start + 2
        span = reference.char_span(start, last, alignment_mode="expand")
        if span is not None:
            chains[chain].append(span if start < end else Span(reference, span.start, span.start))
    for number, spans in enumerate(chains.values(), 1):
        reference.spans[f"{CLUSTERS}{number}"] = spans
    return reference


def parsed_examples(nlp: Language, texts: Sequence[ChainedText]) -> Iterator[Example]:
    """Parse the texts with all that comes before the resolver, even while that is disabled."""
    docs = (nlp.make_doc(text.text) for text in texts)
    for name, pipe in nlp.components:
        if factory_of(nlp, name) == FACTORY:
            break
        docs = pipe.pipe(docs)
    for doc, text in zip(docs, texts):
        if not doc.has_annotation("DEP"):
            raise ValueError(f"'{FACTORY}' learns from parses: source a parser before it.")
        drop_parse(doc)  # the Forests and the tensor would take most of the memory
        doc.tensor = doc.tensor[:0].copy()
        yield Example(doc, _reference(doc, text))


def chains_reader(path: str | list[str] | None, size: int = 6000, limit: int = 0) -> Corpus:
    """Read files of texts with chains, in pieces of about `size` characters.

    A file is parsed once, however often it is named or read. A `limit` keeps so many pieces of it.
    """
    examples: dict[str, list[Example]] = {}

    def read(nlp: Language) -> Iterator[Example]:
        if not path:
            raise InputError("A corpus has no path. Set --paths.train and --paths.dev.")
        for name in [path] if isinstance(path, str) else path:
            if name not in examples:
                pieces = [piece for text in read_chains(Path(name)) for piece in text.pieces(size)]
                examples[name] = list(parsed_examples(nlp, pieces[: limit or None]))
            yield from examples[name]

    return read
