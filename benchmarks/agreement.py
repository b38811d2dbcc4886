"""Measure how far pipelines agree with a teacher, from raw text, and how fast they are.

    python benchmarks/agreement.py TEXTS CACHE TEACHER PIPELINE...

TEXTS is a folder with a file for each genre, and a paragraph on each line. The teacher's analyses
are kept in the folder CACHE. Agreement favours the teacher's student, and is no accuracy.
"""

import sys
import time
from pathlib import Path

import spacy
from spacy.pipeline.dep_parser import parser_score
from spacy.scorer import Scorer, get_ner_prf
from spacy.tokens import DocBin
from spacy.training import Example
from threadpoolctl import threadpool_limits

from spacy_lexaff.display.text_table import Table
from spacy_lexaff.training.labelling.labellers import Imitation, single_spaced
from spacy_lexaff.util.cutting import paragraphs


def teacher_docs(texts: Path, cache: Path, teacher: str) -> dict[str, DocBin]:
    cache.mkdir(parents=True, exist_ok=True)
    nlp, found = None, {}
    for path in sorted(texts.glob("*.txt")):
        if not (stored := cache / f"{path.stem}.spacy").exists():
            nlp = nlp or spacy.load(teacher)
            texts = sorted(map(single_spaced, paragraphs(path.read_text("utf-8"))), key=len)
            DocBin(docs=nlp.pipe(texts, batch_size=Imitation.batch_size)).to_disk(stored)
        found[path.stem] = DocBin().from_disk(stored)
    return found


def scores(examples: list[Example]) -> dict[str, float]:
    """LAS is spaCy's, which leaves punctuation out."""
    parsing = parser_score(examples)
    found = {"las": parsing["dep_las"], "sentences": parsing["sents_f"]}
    found["entities"] = get_ner_prf(examples)["ents_f"]
    for name in ("tag", "pos", "morph", "lemma", "norm"):
        found[name] = Scorer.score_token_attr(
            examples, name, getter=lambda t, a: str(getattr(t, a))
        )[f"{name}_acc"]
    return {name: 100 * value for name, value in found.items()}


def main(texts: str, cache: str, teacher: str, *pipelines: str) -> None:
    genres, rows, speeds = teacher_docs(Path(texts), Path(cache), teacher), [], []
    for name in pipelines:
        nlp, everything, seconds = spacy.load(name), [], 0.0
        for genre, stored in genres.items():
            # A vocabulary of its own, so that the text is new to the pipeline.
            references = list(stored.get_docs(spacy.blank(nlp.lang).vocab))
            paragraphs, start = [doc.text for doc in references], time.process_time()
            docs = list(nlp.pipe(paragraphs))
            seconds += time.process_time() - start
            everything += (examples := list(map(Example, docs, references)))
            rows.append({"genre": genre, "pipeline": Path(name).name, **scores(examples)})
        rows.append({"genre": "all", "pipeline": Path(name).name, **scores(everything)})
        speeds.append(sum(map(len, everything)) / seconds)
    if rows:
        print(Table(f"Agreement with {teacher}", sorted(rows, key=lambda row: row["genre"])))
    for name, speed in zip(pipelines, speeds):
        print(f"{name}: {speed:,.0f} tokens a second, {speed / speeds[0]:.2f} times the first")


if __name__ == "__main__":
    with threadpool_limits(1):
        main(*sys.argv[1:])
