"""A parsed sentence as CoNLL-U blocks or as a JSON record."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any

from spacy.tokens import Doc, Span

from ..annotations.corrections import Correction
from ..annotations.extensions import Parse, frame, head_prob, nbest
from ..annotations.lookup import has_forests
from ..annotations.trees import clause_tree
from ..grammar.enhanced import EnhancedGraph
from ..treebank.entities import AMOUNTS, TIMES
from ..treebank.sentence import Sentence
from ..treebank.writing import ONCE
from .docs import from_span, treebank_form

RANKING = ("# nbest_rank", "# nbest_score", "# nbest_prob")


def with_source(parsed: Sentence, source: Sentence) -> Sentence:
    """The source with the parsed tree, and with each tag and lemma that the pipeline set."""
    words = []
    for new, old in zip(parsed.words, source.words):
        tags = {name: getattr(new, name) for name in ("lemma", "upos", "xpos")}
        tags = {name: value for name, value in tags.items() if value != "_"}
        feats = new.feats if "upos" in tags or "xpos" in tags else old.feats
        words.append(replace(old, **tags, feats=feats, head=new.head, label=new.label))
    return replace(source, words=words, comments=list(source.comments))


def conllu_blocks(span: Span, k: int | None, source: Sentence | None) -> Iterator[Sentence]:
    """The sentence, or with `k` its n best, each with comments that give its rank."""
    parses: list[Any] = nbest(span, k) if k else [None]
    for rank, parse in enumerate(parses, 1):
        block = (
            with_source(from_span(span, parse), source) if source else treebank_form(span, parse)
        )
        if parse:
            dropped = RANKING if rank == 1 else RANKING + ONCE
            block.comments = [line for line in block.comments if not line.startswith(dropped)]
            values = rank, f"{parse.score:.4f}", f"{parse.prob:.6g}"
            block.comments += [f"{key} = {value}" for key, value in zip(RANKING, values)]
        yield block


def _entities(span: Span) -> list[Span]:
    """List a sentence's entities, and its dates and amounts if the Doc keeps those apart."""
    doc, found = span.doc, list(span.ents)
    for layer in (TIMES, AMOUNTS):
        group = doc.spans.get(layer, ())
        first = bisect_left(group, span.start, key=attrgetter("start"))
        last = bisect_left(group, span.end, key=attrgetter("start"))
        found += (group[i] for i in range(first, last))
    return sorted(found, key=attrgetter("start"))


def json_record(span: Span, k: int | None, corrections: Sequence[Correction]) -> dict[str, Any]:
    """Indices count the sentence's words from 0, and offsets its `text`. A root heads itself."""
    doc, tokens = span.doc, [token for token in span if not token.is_space]
    place, first = {token.i: i for i, token in enumerate(tokens)}, tokens[0].idx
    with_probs = has_forests(doc)
    record: dict[str, Any] = {
        "text": doc[tokens[0].i : tokens[-1].i + 1].text,
        "tokens": [
            {
                "id": i,
                "text": token.text,
                "start": token.idx - first,
                "end": token.idx - first + len(token),
                "lemma": token.lemma_,
                "pos": token.pos_,
                "tag": token.tag_,
                "morph": str(token.morph),
                "head": place.get(token.head.i, i),
                "dep": token.dep_,
                "head_prob": round(head_prob(token), 4) if with_probs else None,
                "frame": frame(token),
            }
            for i, token in enumerate(tokens)
        ],
        "entities": [
            {
                "text": entity.text,
                "label": entity.label_,
                "start": entity.start_char - first,
                "end": entity.end_char - first,
            }
            for entity in _entities(span)
        ],
        "corrections": [
            {
                "component": c.component,
                "token": place[c.token],
                "old": [place[c.old[0]], c.old[1]],
                "new": [place[c.new[0]], c.new[1]],
                "evidence": c.evidence,
            }
            for c in corrections
            if c.token in place
        ],
    }

    def over_words(parse: Parse) -> dict[str, Any]:
        arcs = [(parse.heads[i - span.start], parse.deps[i - span.start]) for i in place]
        return parse._replace(
            heads=[place[h] for h, _ in arcs], deps=[d for _, d in arcs]
        )._asdict()

    if k:
        record["nbest"] = [over_words(parse) for parse in nbest(span, k)]
    return record


def with_enhanced(sentence: Sentence, doc: Doc, all_markers: bool = False) -> Sentence:
    """Fill in DEPS from the sentence's tree, which is one of the Doc's. Empty nodes go.

    Unless `all_markers` is set, labels only have the case markers that UD's validator knows.
    """
    if not doc.has_annotation("DEP"):
        raise ValueError("Enhanced dependencies need a parsed Doc.")
    tree = clause_tree(sentence.words, doc)
    graph = EnhancedGraph(tree).arcs(registered_only=not all_markers)
    words = []
    for i, (word, arcs) in enumerate(zip(sentence.words, graph)):
        numbered = sorted((0 if head == i else head + 1, label) for head, label in arcs)
        words.append(replace(word, deps="|".join(f"{head}:{label}" for head, label in numbered)))
    return replace(sentence, words=words, empty_nodes=[])
