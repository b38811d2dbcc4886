"""Score a pipeline's references, from raw text.

    python benchmarks/meaning/references.py chains MODEL FILE
    python benchmarks/meaning/references.py gap MODEL GAP.jsonl

`chains` reads texts with gold chains. `gap` follows GAP's own scorer: each of an excerpt's two
names is a decision, and the pronoun means the one that lies in its likeliest chain.
"""

import json
import sys
from collections import Counter, defaultdict
from pathlib import Path

from spacy.language import Language

from spacy_lexaff.annotations.references import FACTORY
from spacy_lexaff.corpus.chains import read_chains
from spacy_lexaff.evaluation.references import (
    conll_f1,
    pronoun_scores,
    referent_scores,
    resolve_examples,
)
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.references.mentions import Kind
from spacy_lexaff.training.references.reader import parsed_examples
from spacy_lexaff.util.text import read_lines

MASCULINE = "he", "him", "his"


def chains(nlp: Language, path: Path) -> None:
    resolver = nlp.get_pipe(FACTORY)
    texts = resolve_examples(resolver, parsed_examples(nlp, read_chains(path)))
    groups = {
        "Pronouns": pronoun_scores(texts, resolver.threshold),
        "Descriptions": referent_scores(texts, resolver.threshold, (Kind.DESCRIPTION,)),
        "Names": referent_scores(texts, resolver.threshold, (Kind.NAME,)),
    }
    for name, scores in groups.items():
        line = "{given:.1f}% of {mentions} get a referent, at {precision:.1f}% precision"
        print(f"{name}: {line.format(**scores)}")
    print(f"CoNLL F1: {conll_f1(texts):.1f}")


def gap(nlp: Language, path: Path) -> None:
    records = [json.loads(line) for line in read_lines(path) if line.strip()]
    resolver, counts = nlp.get_pipe(FACTORY), defaultdict(Counter)
    for record, doc in zip(records, nlp.pipe(record["text"] for record in records)):
        rows, resolution = resolver.links(doc)
        heads = [doc[i].idx for i in rows["head"].tolist()]
        named = [doc[i].idx for i in rows["name_start"].tolist()]
        start, end = record["pronoun"]
        chain = resolution.chains[heads.index(start)] if start in heads else None
        members = [i for i, own in enumerate(resolution.chains) if own == chain]
        places = [named[i] if rows["name_start"][i] >= 0 else heads[i] for i in members]
        places += (heads[i] for i in members)
        gender = "masculine" if record["text"][start:end].lower() in MASCULINE else "feminine"
        for first, last, is_meant in record["names"]:
            is_found = any(first <= place < last for place in places)
            for key in ("all", gender):
                counts[key].update(found=is_found, meant=is_meant, right=is_found and is_meant)
    for key, own in sorted(counts.items()):
        print(f"F1, {key}: {200 * own['right'] / (own['found'] + own['meant']):.1f}")


if __name__ == "__main__":
    task, model, file = sys.argv[1:]
    {"chains": chains, "gap": gap}[task](load_model(model), Path(file))
