"""English, in the conventions of UD English EWT. The rules load on first use."""

from pathlib import Path

from ...grammar.clause_words import ClauseWords
from ...grammar.scheme import schemes
from ..conventions import Conventions, languages

CODE = "en"
FOLDER = Path(__file__).parent

schemes.register("ud-en", func=lambda: FOLDER / "schemes/ud-en.yml")
schemes.register("spacy-en", func=lambda: FOLDER / "schemes/spacy-en.yml")


@languages.register(CODE)
def english() -> Conventions:
    from ..boundaries import Boundaries
    from ..retyping import retype
    from ..text_words import WordLists
    from . import chunks, contractions, frames, headlines, imperatives, lemmas, words

    return Conventions(
        tokenizer="spacy-lexaff.EnglishTokenizer.v1",
        tagger_name="tagger",
        boundaries=Boundaries(
            WordLists(
                words.LINKING,
                words.OPENING,
                words.CONTINUING,
                words.LEADING,
                words.CLOSING,
                words.SPEAKING,
            ),
            casual=True,
        ),
        scheme="ud-en",
        spacy_tokenizer="spacy-lexaff.QuickTokenizer.v1",
        spacy_scheme="spacy-en",
        clause_words=ClauseWords.of_folder(FOLDER),
        retype=lambda sentence, rng: retype(sentence.words, rng.random(), rng),
        headline=headlines.headline,
        imperative=imperatives.imperative,
        relemmatize=lemmas.relemmatize,
        fine_tags=words.PENN_TAGS,
        expand=contractions.join_clitics,
        noun_chunks=chunks.noun_chunks,
        frame_words=frames.frame_words,
        fillers={
            "N": "sth",
            "INF": "(to) do sth",
            "-ING": "doing sth",
            "ADJ": "+ adjective",
            "PARTICIPLE": "+ participle",
            "PARTICLE": "up/out/…",
        },
        auxiliaries=("be", "have", "do"),
    )
