"""Our components inside fr_core_news_md, scored from raw text: python benchmarks/hosts.py GOLD"""

import sys
from pathlib import Path

import spacy

import spacy_lexaff
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.treebank.conllu import read_conllu

LEXICAL = ["lexaff_reranker", "lexaff_subcat"]


def main(path: str) -> None:
    gold, ours = list(read_conllu(Path(path))), spacy_lexaff.load()
    replaced = spacy.load("fr_core_news_md", exclude=["parser", "ner"])
    for name in ["senter", "tok2vec", "parser"]:
        replaced.add_pipe(name, name=f"our_{name}", source=ours)
    stock = spacy.load("fr_core_news_md", exclude=["ner"])
    stock.add_pipe("lexaff_beam", after="parser")
    for title, host in (("our parser", replaced), ("spaCy's parser", stock)):
        for name in LEXICAL:
            host.add_pipe(name, source=ours)
        for name, found in stages(host, gold, raw=True).items():
            scores = found.scores
            print(f"{title}, after {name}: LAS {scores['las']:.2f}, SAS {scores['sas']:.2f}")


if __name__ == "__main__":
    main(sys.argv[1])
