"""The output of `facts --format graphml`: names as nodes, and the facts between them as edges."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from ..annotations.fact_types import Fact
from ..util.control_characters import one_line

EDGE_FIELDS = "lemma", "kind", "status", "negated", "tense", "modal", "prob", "sentence"


def named_arguments(fact: Fact, record: dict[str, Any]) -> list[dict[str, Any]]:
    """Give those of a record's arguments whose referent is an entity or a proper noun."""
    return [
        fields
        for argument, fields in zip(fact.arguments, record["arguments"])
        if argument.referent and (argument.label or argument.referent.root.pos_ == "PROPN")
    ]


def _edge_data(record: dict[str, Any], role: str) -> dict[str, Any]:
    data = {name: record[name] for name in EDGE_FIELDS} | {"role": role}
    if record["id"] is not None:
        data["document"] = str(record["id"])
    for name in ("source", "time", "place", "amount"):
        for key, value in (record[name] or {}).items():
            if key not in ("start", "end"):
                # GraphML's edges already have a `source`.
                own = "said_by" if name == "source" else name
                data[own if key == "text" else f"{own}_{key}"] = value
    cleaned = {key: one_line(v) if isinstance(v, str) else v for key, v in data.items()}
    return {key: value for key, value in cleaned.items() if value is not None}


def graphml_lines(records: Iterable[dict[str, Any]]) -> Iterator[str]:
    """Join each fact's named subject, or else its named object, to its other named arguments.

    The records have no other arguments than those.
    """
    try:
        import networkx
    except ImportError:
        raise ValueError("--format graphml needs the extra: pip install '.[events]'.") from None
    graph = networkx.MultiDiGraph()
    for record in records:
        named = record["arguments"]
        nodes = [(own["role"], one_line(own["referent"]["text"])) for own in named]
        for (_, name), own in zip(nodes, named):
            graph.add_node(name, label=name)
            if own["label"]:
                graph.nodes[name].setdefault("type", own["label"])
        roles = {role for role, _ in nodes}
        first = "subject" if "subject" in roles else "object"
        for (origin_role, origin), (role, target) in product(nodes, nodes):
            if origin_role == first != role and origin != target:
                data = _edge_data(record, role) | {"origin_role": first}
                graph.add_edge(origin, target, f"e{graph.number_of_edges()}", **data)
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield from (f"{line}\n" for line in networkx.generate_graphml(graph, named_key_ids=True))
