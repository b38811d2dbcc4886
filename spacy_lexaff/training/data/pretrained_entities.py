"""Model-labelled entities for CoNLL-U sentences, from a Hugging Face token classifier."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ...models.quantized import quantize_encoders
from ...models.transformer import similar_lengths
from ...morphology.spelling import normalize
from ...treebank.entities import ENTS, read_entities, tagged_spans, with_entities
from ...treebank.sentence import Sentence, Word

Spans = list[tuple[int, int, str]]
MAX_PIECES = 256
CALIBRATION = 32  # sentences


def _recased(word: Word) -> str:
    """Such models learn from edited text, where a name has a capital."""
    form = normalize(word.form)
    return form.capitalize() if word.upos == "PROPN" and form.islower() else form


class Labeller:
    """The model's labels must be IOB2 tags. A word takes the tag of its first piece."""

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

    def mark(self, sentences: Sequence[Sentence]) -> Iterator[Sentence]:
        """A sentence keeps any entities that it has. It gains only those of the model's whose
        labels none of the sentences has."""
        if some := sentences[:: len(sentences) // CALIBRATION + 1]:
            quantize_encoders([self.model], partial(self.spans, some))
        given = [read_entities(sentence.words) for sentence in sentences]
        taken = {label for _, layers in given for _, _, label in layers.get(ENTS, ())}
        for sentence, (known, layers), found in zip(sentences, given, self.spans(sentences)):
            own = layers.get(ENTS, [])
            new = [
                (start, end, label)
                for start, end, label in found or ()
                if not (known and label in taken) and all(b <= start or end <= a for a, b, _ in own)
            ]
            words = with_entities(sentence.words, layers | {ENTS: own + new})
            yield sentence if found is None else replace(sentence, words=words)
