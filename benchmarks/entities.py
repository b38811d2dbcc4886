"""Entity F1 of the bundled pipeline and of fr_core_news_md, from raw text.

    python benchmarks/entities.py WINER.jsonl SEQUOIA-MWE.conllup [MODEL]
    python benchmarks/entities.py UNER.iob2 [MODEL]
    python benchmarks/entities.py ANCORA.jsonl.xz MODEL

Outermost PER, LOC and ORG count. In Sequoia, a name has the type that its context gives it. The
second form scores an English pipeline, on the file's own words, and the third a Spanish one.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import spacy

from spacy_lexaff.corpus.entities import AnnotatedText, read_annotated
from spacy_lexaff.evaluation.entities import NAMES, entity_scores, inputs
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.treebank.conllu import read_conllu

CODES = re.compile(r"PARSEME:MWE=(.*?)(?:\|FRSEMCOR|$)")
LABELS = {"PERS": "PER", "LOC": "LOC", "ORG": "ORG"}


def sequoia(path: Path) -> Iterator[AnnotatedText]:
    for sentence in read_conllu(path):
        text, place, extents, labels = sentence.comment("text") or sentence.text, 0, {}, {}
        for token in sentence.tokens():
            start = text.index(token.form, place)
            place = start + len(token.form)
            for word in sentence.words[token.start : token.end]:
                for code in "".join(CODES.findall(word.misc)).split(";"):
                    number = code.partition(":")[0]
                    extents[number] = extents.get(number, (start,))[0], place
                    if kind := re.search(r"NE-(\w+)\.final", code):
                        labels[number] = LABELS.get(kind[1], "MISC")
        yield AnnotatedText(text, [(*extents[number], label) for number, label in labels.items()])


def english(uner: str, model: str = "en") -> None:
    nlp, texts = load_model(model), read_annotated(Path(uner))
    print(entity_scores(list(nlp.pipe(inputs(nlp, texts))), texts))


def spanish(ancora: str, model: str) -> None:
    nlp, texts = load_model(model), read_annotated(Path(ancora))
    docs = list(nlp.pipe(item.text for item in texts))
    print("names", entity_scores(docs, texts))
    print("with MISC", entity_scores(docs, texts, (*NAMES, "MISC")))
    if "times" in docs[0].spans:
        print("dates", entity_scores(docs, texts, ("DATE",), "times"))


def french(winer: str, mwe: str, model: str | None = None) -> None:
    sets = {"WiNER": read_annotated(Path(winer)), "Sequoia": list(sequoia(Path(mwe)))}
    for nlp in (load_model(model), spacy.load("fr_core_news_md")):
        for name, texts in sets.items():
            docs = list(nlp.pipe(item.text for item in texts))
            scores = {"entities": entity_scores(docs, texts)}
            if name == "WiNER" and "times" in docs[0].spans:
                scores["nested"] = entity_scores(docs, texts, NAMES, "nested")
                scores["times"] = entity_scores(docs, texts, ("DATE", "HOUR"), "times")
            print(nlp.meta["name"], name, {key: round(own["f1"], 1) for key, own in scores.items()})


if __name__ == "__main__":
    if ".iob2" in sys.argv[1]:
        english(*sys.argv[1:])
    else:
        (french if ".conllup" in sys.argv[2] else spanish)(*sys.argv[1:])
