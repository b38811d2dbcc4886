"""English, in the conventions of UD English EWT. The rules load on first use."""

from ..conventions import Conventions, languages

CODE = "en"


@languages.register(CODE)
def english() -> Conventions:
    from ..boundaries import Boundaries
    from ..text_words import WordLists
    from . import chunks, contractions, words

    return Conventions(
        tokenizer="spacy-lexaff.EnglishTokenizer.v1",
        boundaries=Boundaries(
            WordLists(words.LINKING, words.OPENING, words.CONTINUING, words.LEADING)
        ),
        expand=contractions.join_clitics,
        noun_chunks=chunks.noun_chunks,
        auxiliaries=("be", "have", "do"),
    )
