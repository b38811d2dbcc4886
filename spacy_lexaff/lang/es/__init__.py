"""Spanish, in the conventions of UD Spanish AnCora. The rules load on first use."""

from ..conventions import Conventions, Cutting, languages

CODE = "es"


@languages.register(CODE)
def spanish() -> Conventions:
    from ..boundaries import Boundaries
    from ..chunks import noun_chunks
    from . import commands, enclitics, labels, morphology, retyping, treebanks, words
    from .ancora.trees import read_constituents

    return Conventions(
        tokenizer="spacy-lexaff.SpanishTokenizer.v1",
        shorthand=words.SHORTHAND,
        boundaries=Boundaries(words.SENTENCE_WORDS),
        cutting=Cutting(enclitics.hosts, enclitics.words, enclitics.is_whole),
        retype=retyping.retype,
        noun_chunks=noun_chunks,
        harmonize=treebanks.harmonize,
        convert=treebanks.convert,
        modernize=labels.modernize,
        constituents=read_constituents,
        induce_morphology=morphology.induce_morphology,
        reinflect=commands.mark_commands,
        refine=labels.refine,
        clause_words=words.CLAUSE_WORDS,
        frame_words=words.frame_words,
        fillers={"N": "algo"},
    )
