"""French, in the conventions of UD French Sequoia. The rules load on first use."""

from pathlib import Path

from ...grammar.scheme import schemes
from ..conventions import Conventions, languages

CODE = "fr"
SCHEMES = Path(__file__).parent / "schemes"

schemes.register("ud", func=lambda: SCHEMES / "ud.yml")
schemes.register("ftb", func=lambda: SCHEMES / "ftb.yml")


@languages.register(CODE)
def french() -> Conventions:
    from ..boundaries import Boundaries
    from ..text_words import WordLists
    from . import (
        chunks,
        contractions,
        frames,
        moods,
        morphology,
        patterns,
        retyping,
        treebanks,
        valency_files,
        words,
    )

    return Conventions(
        tokenizer="spacy-lexaff.FrenchTokenizer.v2",
        boundaries=Boundaries(
            WordLists(words.LINKING, words.OPENING, words.CONTINUING, words.LEADING)
        ),
        scheme="ud",
        clause_words=words.CLAUSE_WORDS,
        shorthand=words.SHORTHAND,
        retype=retyping.retype,
        noun_chunks=chunks.noun_chunks,
        expand=contractions.expand_french,
        frame_words=frames.frame_words,
        fillers={
            "N": "qqch",
            "INF": "faire qqch",
            "ADJ": "+ adjectif",
            "PARTICIPE": "+ participe",
            "PRÉP": "dans/sur/…",
        },
        auxiliaries=("être", "avoir"),
        harmonize=treebanks.harmonize,
        patterns=patterns.generate,
        valency=valency_files.valency_frames,
        morphology=morphology.read_lefff_forms,
        reinflect=moods.mark_subjunctives,
    )
