"""Model-labelled entities for CoNLL-U sentences, from a pretrained recognizer."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import spacy
from spacy.tokens import Doc
from spacy.util import is_package
from tqdm import tqdm

from ...corpus.entities import has_tagged_words, read_annotated
from ...models.quantized import calibration_sample, quantize_encoders, quantize_pipeline
from ...models.transformer import similar_lengths
from ...morphology.spelling import normalize
from ...treebank.conllu import read_conllu, write_conllu
from ...treebank.entities import AMOUNTS, ENTS, TIMES, read_entities, tagged_spans, with_entities
from ...treebank.misc import has_space_after
from ...treebank.sentence import Sentence, Word
from ...util.files import checksum, list_files
from ...util.resumable import remove_others

Spans = list[tuple[int, int, str]]
MAX_PIECES = 256
# The layer and the label that each of the labels of spaCy's own pipelines gets.
ONTONOTES = {
    **{label: (ENTS, label) for label in ("PER", "LOC", "ORG", "MISC")},
    **{"PERSON": (ENTS, "PER"), "GPE": (ENTS, "LOC"), "FAC": (ENTS, "LOC")},
    **dict.fromkeys(["NORP", "EVENT", "PRODUCT", "WORK_OF_ART", "LANGUAGE"], (ENTS, "MISC")),
    **{label: (TIMES, label) for label in ("DATE", "TIME")},
    **{label: (AMOUNTS, label) for label in ("MONEY", "PERCENT", "QUANTITY")},
}
NEEDED_PIPES = "transformer", "tok2vec", "lexaff_encoder", "ner"
# OntoNotes takes these into a name, where other corpora leave them out.
ARTICLE, POSSESSIVES = "the", ("'s", "'")


def _recased(word: Word) -> str:
    """Such models learn from edited text, where a name has a capital."""
    form = normalize(word.form)
    return form.capitalize() if word.upos == "PROPN" and form.islower() else form


class PipelineMarker:
    """A spaCy pipeline, which reads the sentences' own words."""

    def __init__(self, name: str) -> None:
        self.nlp = spacy.load(name)
        if "ner" not in self.nlp.pipe_names:
            raise ValueError(f"{name} is no entity recognizer: it has no 'ner'.")
        self.nlp.select_pipes(enable=[n for n in self.nlp.pipe_names if n in NEEDED_PIPES])

    def _doc(self, sentence: Sentence) -> Doc:
        spaces = [has_space_after(word.misc) for word in sentence.words]
        return Doc(self.nlp.vocab, list(map(_recased, sentence.words)), spaces)

    def layers(self, sentences: Sequence[Sentence]) -> Iterator[dict[str, Spans] | None]:
        if some := calibration_sample(sentences):
            quantize_pipeline(self.nlp, self.nlp.pipe(map(self._doc, some)))
        docs = list(map(self._doc, sentences))
        for _ in self.nlp.pipe(sorted(docs, key=len), batch_size=32):  # which saves padding
            pass
        for doc in docs:
            found: dict[str, Spans] = {}
            for ent in (ent for ent in doc.ents if ent.label_ in ONTONOTES):
                (layer, label), start, end = ONTONOTES[ent.label_], ent.start, ent.end
                if layer == ENTS and len(ent) > 1:
                    start, end = (
                        start + (ent[0].text == ARTICLE),
                        end - (ent[-1].text in POSSESSIVES),
                    )
                if start < end:
                    found.setdefault(layer, []).append((start, end, label))
            yield found


class TransformerMarker:
    """A Hugging Face model that gives IOB2 tags. A word takes the tag of its first piece."""

    def __init__(self, name: str) -> None:
        from transformers import AutoModelForTokenClassification, AutoTokenizer

        self.tokenizer = AutoTokenizer.from_pretrained(name, add_prefix_space=True)
        self.model = AutoModelForTokenClassification.from_pretrained(name).eval()
        self.tags = self.model.config.id2label
        if odd := [tag for tag in self.tags.values() if tag != "O" and tag[:2] not in ("B-", "I-")]:
            raise ValueError(f"{name} is no entity recognizer: {odd[0]!r} is not an IOB2 tag.")

    def spans(self, sentences: Sequence[Sentence]) -> list[Spans | None]:
        """Find each sentence's entities, or give None for one that is too long for the model."""
        import torch

        if not sentences:
            return []
        forms = [list(map(_recased, sentence.words)) for sentence in sentences]
        pieces = self.tokenizer(forms, is_split_into_words=True, verbose=False)
        usable = [i for i, ids in enumerate(pieces["input_ids"]) if len(ids) <= MAX_PIECES]
        found: list[Spans | None] = [None] * len(sentences)
        lengths = [len(pieces["input_ids"][i]) for i in usable]
        with torch.no_grad():
            for group in similar_lengths(lengths) if usable else ():
                own = [usable[place] for place in group]
                ids = {"input_ids": [pieces["input_ids"][i] for i in own]}
                logits = self.model(**self.tokenizer.pad(ids, return_tensors="pt")).logits
                for i, best in zip(own, logits.argmax(-1).tolist()):
                    firsts = dict(reversed(list(zip(pieces.word_ids(i), best))))
                    tags = [self.tags.get(firsts.get(w), "O") for w in range(len(forms[i]))]
                    found[i] = tagged_spans(tags)
        return found

    def layers(self, sentences: Sequence[Sentence]) -> Iterator[dict[str, Spans] | None]:
        if some := calibration_sample(sentences):
            quantize_encoders([self.model], partial(self.spans, some))
        return (None if found is None else {ENTS: found} for found in self.spans(sentences))


def load_marker(name: str) -> TransformerMarker | PipelineMarker:
    """Load a spaCy pipeline or a Hugging Face model that recognizes entities."""
    is_pipeline = is_package(name) or Path(name, "config.cfg").exists()
    return PipelineMarker(name) if is_pipeline else TransformerMarker(name)


def mark(
    marker: TransformerMarker | PipelineMarker, sentences: Sequence[Sentence]
) -> Iterator[Sentence]:
    """A sentence keeps any entities that it has. It gains only those of the model's whose labels
    none of the sentences has, and the layers that it lacks."""
    given = [read_entities(sentence.words) for sentence in sentences]
    taken = {label for _, layers in given for _, _, label in layers.get(ENTS, ())}
    for sentence, (known, layers), found in zip(sentences, given, marker.layers(sentences)):
        if found is None:
            yield sentence
            continue
        own = layers.get(ENTS, [])
        new = [
            (start, end, label)
            for start, end, label in found.get(ENTS, ())
            if not (known and label in taken) and all(b <= start or end <= a for a, b, _ in own)
        ]
        words = with_entities(sentence.words, found | layers | {ENTS: own + new})
        yield replace(sentence, words=words)


def _read(path: Path) -> list[Sentence]:
    if has_tagged_words(path):
        return [item.sentence() for item in read_annotated(path)]
    return list(read_conllu(path))


def mark_files(model: str, inputs: Sequence[Path], output: Path) -> None:
    """Write a marked copy of each file into a folder. An interrupted run resumes."""
    marker, copies = load_marker(model), []
    for path in tqdm(list_files(inputs), "Entities", unit=" files"):
        key = hashlib.sha256(f"{model} {checksum(path)}".encode()).hexdigest()[:20]
        copy = output / f"{key}.conllu"
        if not copy.exists():
            write_conllu(copy, mark(marker, _read(path)))
        copies.append(copy)
    remove_others(output, ".conllu", copies)
