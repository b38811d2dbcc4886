"""The steps that make what a pipeline knows of words before it is trained."""

from collections.abc import Sequence
from pathlib import Path

from ...corpus.resources import read_first_names
from ...corpus.sources import text_lines
from ...lang import DEFAULT, conventions_for
from ...pipeline.dictionary import DictionaryPipe
from ...pipeline.speller import Speller
from ...treebank.conllu import read_all, read_conllu
from ...util import storage
from ...util.files import write_whole
from ...util.messages import say
from ..data import word_tables as tables
from ..data.dictionary import build_dictionary, build_spellings, count_words, usual_genders


def word_tables(
    output: Path,
    vectors: str = "",
    lefff: str = "",
    text: str = "",
    lang: str = DEFAULT,
    encoder: str = "",
    lookups: bool = False,
    keep_scale: bool = False,
    words: int = 0,
) -> None:
    """Make a word table from each source that is given, and the lemmatizer's list of lemmas.

    The sources are a spaCy pipeline's `vectors`, the `lefff`, raw `text` and a Hugging Face
    `encoder`. The last two keep at most so many `words`. With `lookups`, lemmas come from
    spacy-lookups-data.
    """
    output.mkdir(parents=True, exist_ok=True)
    for name in ("vectors", "lefff", "words", "encoder"):
        (output / f"{name}.table").unlink(missing_ok=True)
    lemmas = output / "lemmas.tsv"
    write_whole(lemmas, "")
    raw = Path(text) if text else None
    if vectors:
        tables.vector_table(vectors, output / "vectors.table", keep_scale)
    if lefff:
        tables.form_tables(
            tables.dictionary_of_forms(lefff, lang, raw), output / "lefff.table", lemmas
        )
    elif lookups:
        tables.lookups_lemmas(raw, lang, lemmas)
    if raw:
        tables.text_table(raw, lang, output / "words.table", words)
    if encoder:
        tables.encoder_table(encoder, raw, output / "encoder.table", words)


def dictionary(
    text: Path,
    output: Path,
    forms: str,
    lang: str,
    treebanks: Sequence[Path],
    parsed: Sequence[Path],
    first_names: str = "",
) -> None:
    """Build the data of `lexaff_speller` and `lexaff_dictionary` from a dictionary of `forms`.

    The `treebanks` and the `parsed` files teach it to choose between a form's lemmas.
    """
    morphology = tables.dictionary_of_forms(forms, lang, text)
    genders = usual_genders(read_first_names(Path(first_names)) if first_names else ())
    gold = [list(read_conllu(path)) for path in treebanks]
    counts = count_words(text_lines(text))
    spellings = build_spellings(morphology.readings, counts, conventions_for(lang).shorthand)
    analyser = build_dictionary(morphology, gold, read_all(parsed), genders, counts)
    output.mkdir(parents=True, exist_ok=True)
    storage.save(output / "spellings.bin", Speller.kind, vars(spellings))
    storage.save(output / "dictionary.bin", DictionaryPipe.kind, analyser.to_dict())
    say(f"{len(analyser.inflections.stems):,} lemmas, {len(spellings.restored):,} respellings")
