"""Choosing the sentences that are worth a slow teacher's time, by two cheaper pipelines."""

import random
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from spacy.tokens import Doc, Span

from ...corpus.worker_pipelines import cached_pipeline
from ...pipeline.loading import fingerprint, load_model
from ...util.cutting import paragraphs
from ...util.resumable import map_to_files
from .labellers import single_spaced, text_chunks

SUFFIX = ".txt"
CHUNK = 500_000  # characters
LENGTHS = range(4, 61)  # of the sentences kept, in tokens
MIN_LETTERS = 0.55  # the share of tokens that are words: tables and formulas teach little
# Edited text has few questions and imperatives, so each counts as this much disagreement.
RARE_KIND_BONUS = 0.12
SPREAD = 0.5  # of the random factor on a sentence's score, which keeps the choice varied


def _decisions(doc: Doc) -> dict[int, tuple]:
    """Give each word's arc and entity type by its offset, since tokenizers can differ."""
    return {t.idx: ((t.head.idx, t.dep_), t.ent_type_) for t in doc if not t.is_punct}


def _is_question_or_imperative(sentence: Span) -> bool:
    root = sentence.root
    bare_verb = "Imp" in root.morph.get("Mood") or "Inf" in root.morph.get("VerbForm")
    subjectless = not any("subj" in child.dep_ for child in root.children)
    return sentence[-1].text == "?" or bare_verb and subjectless


def usefulness(sentence: Span, own: dict[int, tuple], other: dict[int, tuple]) -> float:
    """Count the arcs and entity types on which two analyses differ, for each token."""
    words = [token.idx for token in sentence if token.idx in own]
    differences = sum(a != b for i in words for a, b in zip(own[i], other.get(i, (None, None))))
    bonus = RARE_KIND_BONUS if _is_question_or_imperative(sentence) else 0.0
    return differences / len(sentence) + bonus


def _choose_in_chunk(models: tuple[str, str], keep: float, text: str) -> bytes:
    rng, scored = random.Random(0), []
    texts = [single_spaced(paragraph) for paragraph in paragraphs(text)]
    first, second = (
        cached_pipeline(model, partial(load_model, model, exclude=["lemmatizer"]))
        for model in models
    )
    for doc, other in zip(first.pipe(texts, batch_size=64), second.pipe(texts, batch_size=64)):
        decisions = _decisions(doc), _decisions(other)
        for span in doc.sents:
            if len(span) in LENGTHS and sum(t.is_alpha for t in span) >= MIN_LETTERS * len(span):
                score = usefulness(span, *decisions) * rng.lognormvariate(0, SPREAD)
                scored.append((score, len(span), span.text))
    budget, chosen = keep * sum(size for _, size, _ in scored), []
    for _, size, sentence in sorted(scored, reverse=True):
        if budget <= 0:
            break
        budget -= size
        chosen.append(sentence + "\n")
    rng.shuffle(chosen)
    return "".join(chosen).encode()


def choose_sentences(
    models: tuple[str, str],
    raw: Sequence[Path],
    output: Path,
    keep: float,
    workers: int = 1,
) -> list[Path]:
    """Write the most useful sentences, up to the share `keep` of the words, one on each line."""
    key = " ".join([*map(fingerprint, models), str(keep)])
    choose = partial(_choose_in_chunk, models, keep)
    return map_to_files(choose, text_chunks(raw, CHUNK), output, SUFFIX, key, workers)
