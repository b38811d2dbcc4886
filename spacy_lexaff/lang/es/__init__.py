"""Spanish, in the conventions of UD Spanish AnCora. The rules load on first use."""

from ..conventions import Conventions, Cutting, languages

CODE = "es"


@languages.register(CODE)
def spanish() -> Conventions:
    from ..boundaries import Boundaries
    from ..chunks import noun_chunks
    from ..retyping import retype
    from . import enclitics, labels, treebanks, words

    return Conventions(
        boundaries=Boundaries(words.SENTENCE_WORDS),
        cutting=Cutting(enclitics.hosts, enclitics.words, enclitics.is_whole),
        retype=lambda sentence, rng: retype(sentence.words, rng.random(), rng),
        noun_chunks=noun_chunks,
        harmonize=treebanks.harmonize,
        convert=treebanks.convert,
        refine=labels.refine,
        clause_words=words.CLAUSE_WORDS,
        frame_words=words.frame_words,
        fillers={"N": "algo"},
    )
