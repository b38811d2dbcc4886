"""How near a corpus's expected counts come to the number of hits that are right.

python benchmarks/expected_counts.py MODEL GOLD.conllu

The treebank is indexed twice: with its trees, and with its words alone. A hit in the parser's trees
is right if the gold trees have a hit on the same tokens.
"""

import sys
import tempfile
from pathlib import Path

import spacy_lexaff
from spacy_lexaff.treebank.conllu import read_conllu, write_conllu
from spacy_lexaff.treebank.sentence import Sentence, Word

REQUESTS = [
    "pattern { V -[obj]-> O }",
    "pattern { V -[1=obl]-> N }",
    "pattern { H -[nmod]-> N; N -[case]-> P }",
    "pattern { A -[conj]-> B }",
    "pattern { V -[nsubj]-> S; V -[obj]-> O }",
    "pattern { V -[xcomp]-> I; I -[mark]-> M }",
]


def main(model: str, gold: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        bare = []
        for sentence in read_conllu(Path(gold)):
            words = [Word(word.form, misc=word.misc) for word in sentence.words]
            bare.append(Sentence(words, sentence.multiwords))
        write_conllu(Path(folder, "bare.conllu"), bare)
        true = spacy_lexaff.index(gold, Path(folder, "gold.db"), model)
        parsed = spacy_lexaff.index(Path(folder, "bare.conllu"), Path(folder, "parsed.db"), model)
        for request in REQUESTS:
            places = {(hit.sentence, str(hit.spans)) for hit in true.search(request)}
            hits = list(parsed.search(request))
            right = sum((hit.sentence, str(hit.spans)) in places for hit in hits)
            expected = sum(hit.prob for hit in hits)
            print(f"{len(hits):5} hits, {expected:5.0f} expected, {right:5} right: {request}")


if __name__ == "__main__":
    main(*sys.argv[1:])
