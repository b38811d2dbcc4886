"""`spacy-lexaff workflow lexicon`."""

from pathlib import Path
from typing import Annotated

import typer

from ...harvest.job import MERGED, NO_TEXT
from ...harvest.lexicons import Harvest, add_senses, build_lexicon, build_thesaurus, harvest_scheme
from ...lang import DEFAULT
from ...training.data.defaults import AUTO, choose_auxiliaries, choose_scheme
from ...treebank.conllu import read_conllu
from ...util.files import list_files
from ..common import Encoding, Lang, say


def lexicon(
    output: Annotated[Path, typer.Argument(help="The lexicon file to write.")],
    treebank: Annotated[str, typer.Option(help="Gold trees in CoNLL-U.")] = "",
    harvest: Annotated[
        list[Path] | None, typer.Option(help="A harvest's folder. Repeatable.")
    ] = None,
    scheme: Annotated[
        str, typer.Option(help="A scheme's name or file. auto: the harvest's, or the language's.")
    ] = AUTO,
    dictionary: Annotated[
        list[str] | None, typer.Option(help="A valency dictionary. Repeatable.")
    ] = None,
    min_count: Annotated[int, typer.Option(min=1, help="Keep what was seen this often.")] = 2,
    tau: Annotated[float | None, typer.Option(help="One of the harvest's thresholds.")] = None,
    rank: Annotated[int, typer.Option(min=0, help="Of the low-rank model; 0 for none.")] = 0,
    thesaurus: Annotated[bool, typer.Option(help="Build a thesaurus from the harvest.")] = True,
    auxiliaries: Annotated[
        str, typer.Option(help="Lemmas never generalized. auto: the language's or treebank's.")
    ] = AUTO,
    noun_z: Annotated[float, typer.Option(min=0, max=1, help="Clusters for each noun.")] = 0.6,
    verb_z: Annotated[float, typer.Option(min=0, max=1, help="Clusters for each verb.")] = 0.7,
    wordnet: Annotated[str, typer.Option(help="An Open Multilingual Wordnet tab file.")] = "",
    hypernyms: Annotated[str, typer.Option(help="Child and parent synsets, tabbed.")] = "",
    synset_counts: Annotated[
        str, typer.Option(help="An IC file. Default: the harvest's counts.")
    ] = "",
    encoding: Encoding = None,
    lang: Lang = DEFAULT,
) -> None:
    """Build a lexicon from a harvest, a treebank and dictionaries."""
    folders = [f for f in harvest or () if (f / MERGED).exists() or not (f / NO_TEXT).exists()]
    files = list_files([Path(treebank)] if treebank else [])
    gold = [s for file in files for s in read_conllu(file, encoding)]
    inherited = folders and scheme == AUTO
    rules = harvest_scheme(folders[0]) if inherited else choose_scheme(scheme, lang, gold)
    found = Harvest(folders, rules) if folders else None
    if not found and not treebank:
        raise ValueError("A lexicon needs --harvest, --treebank or both.")
    if wordnet and not (hypernyms and found and thesaurus):
        raise ValueError("Ranking senses needs --hypernyms, a harvest and the thesaurus.")
    if not found:
        say("There is no raw text, so the lexicon has the treebank's own counts.")
    valency = [Path(name) for name in dictionary or () if name]
    result = build_lexicon(rules, gold, found, valency, min_count, tau, rank, encoding, lang)
    if found and thesaurus:
        kept = choose_auxiliaries(auxiliaries, lang, gold)
        result.thesaurus = build_thesaurus(found, kept, {"N": noun_z, "V": verb_z})
        if wordnet:
            counts = Path(synset_counts) if synset_counts else None
            add_senses(result.thesaurus, found, (Path(wordnet), Path(hypernyms), counts), encoding)
    result.save(output)
    lemmas = sum(len(part.lemmas) for part in result.thesaurus.sections.values())
    say(
        f"Saved {len(result.affinities):,} affinity counts, {len(result.frames):,} frame counts "
        f"and a thesaurus of {lemmas:,} lemmas to {output}."
    )
