"""`spacy-lexaff workflow dictionary`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.dictionaries import read_first_names, read_morphology
from ...corpus.sources import text_lines
from ...lang import DEFAULT, conventions_for
from ...pipeline.dictionary import DictionaryPipe
from ...pipeline.speller import Speller
from ...training.data import dictionaries
from ...training.data.word_tables import find_dictionary
from ...treebank.conllu import read_conllu
from ...util import storage
from ...util.files import list_files
from ..common import Encoding, Lang, Raw, say


def dictionary(
    raw: Raw,
    output: Annotated[Path, typer.Option(help="A folder for spellings.bin and dictionary.bin.")],
    forms: Annotated[str, typer.Option(help="A dictionary of forms, or the package with one.")],
    treebank: Annotated[
        list[Path] | None, typer.Option(help="CoNLL-U with gold lemmas. Repeatable.")
    ] = None,
    parsed: Annotated[
        list[Path] | None, typer.Option(help="Model-labelled CoNLL-U, or a folder. Repeatable.")
    ] = None,
    names: Annotated[str, typer.Option(help="First names, with boys and girls.")] = "",
    lang: Lang = DEFAULT,
    encoding: Encoding = None,
) -> None:
    """Build the data of 'lexaff_speller' and 'lexaff_dictionary'."""
    output.mkdir(parents=True, exist_ok=True)
    if not forms:
        return say("There is no dictionary of forms, so the lemmatizer keeps its suffix rules.")
    morphology = read_morphology(find_dictionary(forms), lang, encoding)
    genders = dictionaries.usual_genders(read_first_names(Path(names), encoding) if names else ())
    gold = [list(read_conllu(path, encoding)) for path in treebank or ()]
    silver = (s for path in list_files(parsed or ()) for s in read_conllu(path, encoding))
    lines = (line for path in list_files(raw) for line in text_lines(path, encoding))
    counts = dictionaries.count_words(lines)
    shorthand = conventions_for(lang).shorthand
    spellings = dictionaries.build_spellings(morphology.readings, counts, shorthand)
    found = dictionaries.build_dictionary(morphology, gold, silver, genders, counts)
    storage.save(output / "spellings.bin", Speller.kind, vars(spellings))
    storage.save(output / "dictionary.bin", DictionaryPipe.kind, found.to_dict())
    say(f"{len(found.inflections.stems):,} lemmas, {len(spellings.restored):,} respellings")
