"""What a Doc keeps of its references: spans for the chains, and each mention's links.

The group `doc.spans["coref_mentions"]` has the mentions, and its `attrs` the links between them.
"""

import zlib
from bisect import bisect_left
from collections.abc import Sequence
from math import ceil
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import DEP, ENT_IOB, ENT_TYPE, HEAD, ORTH
from spacy.tokens import Doc, Span, SpanGroup, Token

from ..models.batch import columns_of
from ..references.chains import Resolution, clusters
from ..references.mentions import Kind
from ..util.storage import check_version
from .extensions import add_extension
from .trees import SentenceReader

MENTIONS, CLUSTERS = "coref_mentions", "coref_clusters_"
VERSION = 1
BLOCK = 32  # tokens
FACTORY = "lexaff_references"
VOCAB_KEY = "spacy_lexaff_pipeline"  # in `vocab.cfg`, which is never stored


def _digests(tokens: Doc | Span) -> list[int]:
    """Digest what the links rest on, a block at a time, so that a changed Doc is noticed."""
    table = columns_of(tokens, [ORTH, HEAD, DEP, ENT_IOB, ENT_TYPE])
    return [zlib.crc32(table[i : i + BLOCK].tobytes()) for i in range(0, len(table), BLOCK)]


def write_references(
    doc: Doc, rows: np.ndarray, resolution: Resolution, referents: list[int]
) -> None:
    """Store a Doc's mentions and links. Any chains that another component has set stay."""
    starts, ends = rows["start"].tolist(), rows["end"].tolist()
    keys = [key for key in doc.spans if key.startswith(CLUSTERS)]
    earlier = doc.spans[MENTIONS].attrs if MENTIONS in doc.spans else {"has_clusters": not keys}
    has_clusters = earlier.get("has_clusters", True)
    if has_clusters:
        for key in keys:
            del doc.spans[key]
        for number, members in enumerate(clusters(resolution), 1):
            doc.spans[f"{CLUSTERS}{number}"] = [Span(doc, starts[i], ends[i]) for i in members]
    attrs = {
        "version": VERSION,
        "length": len(doc),
        "digests": _digests(doc),
        "has_clusters": has_clusters,
        "referents": referents,
        "antecedents": resolution.antecedents,
    }
    for name in ("head", "kind", "name_start", "name_end", "apposed"):
        attrs[name] = rows[name].tolist()
    spans = [Span(doc, start, end) for start, end in zip(starts, ends)]
    doc.spans[MENTIONS] = SpanGroup(doc, name=MENTIONS, attrs=attrs, spans=spans)


class References(NamedTuple):
    """A Doc's stored mentions, in the order of their heads, with their links."""

    spans: SpanGroup
    attrs: dict[str, Any]

    def mention_at(self, token: int, is_dropped: bool = False) -> int | None:
        """Find the mention that a token heads, or the dropped subject of its clause."""
        heads, kinds = self.attrs["head"], self.attrs["kind"]
        first = bisect_left(heads, token)
        for i in range(first, bisect_left(heads, token + 1)):
            if kinds[i] != Kind.GROUP and (kinds[i] == Kind.DROPPED) == is_dropped:
                return i
        if is_dropped:
            return None
        # An apposition belongs to a mention just before it.
        earlier = range(first - 1, max(first - 8, -1), -1)
        return next((i for i in earlier if self.attrs["apposed"][i] == token), None)

    def referent(self, token: int, is_dropped: bool = False) -> Span | None:
        """Give the name or the description of what a token's mention refers to, if that is sure."""
        mention = self.mention_at(token, is_dropped)
        if mention is None or (naming := self.attrs["referents"][mention]) < 0:
            return None
        start, end = self.attrs["name_start"][naming], self.attrs["name_end"][naming]
        span = self.spans[naming]
        return Span(span.doc, start, end) if start >= 0 else Span(span.doc, span.start, span.end)


def _stored(tokens: Doc | Span) -> References | None:
    """Give the Doc's links, if it still has its length and these tokens are as they were."""
    doc = tokens.doc
    if MENTIONS not in doc.spans or "version" not in doc.spans[MENTIONS].attrs:
        return None
    group = doc.spans[MENTIONS]
    check_version(group.attrs["version"], VERSION, f"doc.spans[{MENTIONS!r}]")
    digests = group.attrs["digests"]
    if isinstance(tokens, Span):
        first, last = tokens.start // BLOCK, ceil(tokens.end / BLOCK)
        tokens, digests = doc[first * BLOCK : last * BLOCK], digests[first:last]
    is_current = group.attrs["length"] == len(doc) and list(digests) == _digests(tokens)
    return References(group, group.attrs) if is_current else None


def references_of(
    tokens: Doc | Span, readers: Sequence[SentenceReader] | None = None
) -> References | None:
    """Give a Doc's references. If it lacks them or has changed, its pipeline resolves them first.

    That is None if the pipeline has no such component. `readers` spare it reading the Doc again.
    """
    if found := _stored(tokens):
        return found
    doc = tokens.doc
    pipeline = doc.vocab.cfg.get(VOCAB_KEY)
    resolver = pipeline and pipeline.first(FACTORY)
    if resolver is None or not resolver.is_trained or not len(doc):
        return None
    resolver.resolve(doc, readers)
    return References(doc.spans[MENTIONS], doc.spans[MENTIONS].attrs)


def antecedents(token: Token) -> list[tuple[Span, float]]:
    """List the earlier mentions that the token may refer to, with probabilities, likeliest first.

    A verb has those of its dropped subject.
    """
    if not token.doc.has_annotation("DEP"):
        raise ValueError("Antecedents need a parsed Doc.")
    if (references := references_of(token.doc[token.i : token.i + 1])) is None:
        raise ValueError(f"Antecedents need a pipeline with a trained '{FACTORY}'.")
    mention = references.mention_at(token.i)
    if mention is None:
        predicate = token.head if token.dep_.startswith(("aux", "cop")) else token
        mention = references.mention_at(predicate.i, is_dropped=True)
    links = [] if mention is None else references.attrs["antecedents"][mention]
    ranked = sorted(links, key=lambda link: -link[1])
    spans = [references.spans[i] for i, _ in ranked]
    return [(token.doc[span.start : span.end], link[1]) for span, link in zip(spans, ranked)]


def register() -> None:
    """Add the extension for antecedents."""
    add_extension(Token, "antecedents", getter=antecedents)
