"""The steps that give a parser its lexicon, its reranker and its corrector."""

import json
import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import srsly

from ...corpus.gold import read_gold
from ...display.text_table import Table
from ...harvest import job, sampling
from ...harvest.lexicons import Harvest, add_senses, build_lexicon, build_thesaurus, harvest_scheme
from ...lang import DEFAULT
from ...lexicon.lexicon import Lexicon
from ...pipeline.loading import load_model
from ...pipeline.order import LEXICAL
from ...treebank.conllu import read_conllu
from ...util.errors import InputError
from ...util.files import write_whole
from ...util.messages import say
from .. import assembly, jackknife, tuning
from ..data.defaults import AUTO, choose_auxiliaries, choose_scheme
from ..preferences import train_preferences
from ..saving import save_pipeline


def harvest(
    model: str,
    output: Path,
    raw: str = "",
    words: int = 0,
    scheme: str = AUTO,
    also_tau: list[float] | None = None,
    workers: int = 0,
) -> None:
    """Count the raw text, or a balanced sample of so many `words` of it.

    A harvest that was made another way is moved aside.
    """
    output.mkdir(parents=True, exist_ok=True)
    if not raw:
        say("No raw text was given (the variable `raw`): the treebank's own counts will be used.")
        (output / job.MERGED).unlink(missing_ok=True)
        write_whole(output / job.NO_TEXT, "")
        return
    text = Path(raw)
    if words:
        text = output.with_name("sample.txt")
        write_whole(text, "".join(sampling.sample([Path(raw)], words)))
    count = partial(
        job.harvest,
        [text],
        output,
        model,
        scheme=None if scheme == AUTO else scheme,
        other_taus=also_tau or (),
        workers=workers or None,
    )
    try:
        outcome = count()
    except job.ChangedHarvest as change:
        previous = output.with_name(f"{output.name}.previous")
        say(f"{change.cause} Moving it to {previous}, and starting again.")
        shutil.rmtree(previous, ignore_errors=True)
        output.rename(previous)
        outcome = count()
    if outcome.failures:
        raise InputError(f"{' '.join(outcome.failures)} Mend or leave it out, and run again.")
    say(f"Counted {outcome.words:,} words into {output}.")


def _has_counts(folder: Path) -> bool:
    return (folder / job.MERGED).exists() or not (folder / job.NO_TEXT).exists()


def lexicon(
    output: Path,
    treebank: str = "",
    harvest: list[Path] | None = None,
    scheme: str = AUTO,
    valency: str = "",
    min_count: int = 2,
    tau: float | None = None,
    rank: int = 0,
    thesaurus: bool = True,
    auxiliaries: str = AUTO,
    wordnet: str = "",
    hypernyms: str = "",
    lang: str = DEFAULT,
) -> None:
    """Build a lexicon from harvests, a treebank, a valency dictionary and a wordnet."""
    folders = [folder for folder in harvest or () if _has_counts(folder)]
    if not folders and not treebank:
        raise ValueError("A lexicon needs a harvest, a treebank or both.")
    if wordnet and not (hypernyms and folders and thesaurus):
        raise ValueError("Ranking a wordnet's senses needs its hypernyms, and raw text.")
    gold = list(read_conllu(Path(treebank))) if treebank else []
    if folders and scheme == AUTO:
        rules = harvest_scheme(folders[0])
    else:
        rules = choose_scheme(scheme, lang, gold)
    counts = Harvest(folders, rules) if folders else None
    valency_files = [Path(valency)] if valency else []
    result = build_lexicon(rules, gold, counts, valency_files, min_count, tau, rank, lang)
    if counts and thesaurus:
        result.thesaurus = build_thesaurus(counts, choose_auxiliaries(auxiliaries, lang, gold))
        if wordnet:
            add_senses(result.thesaurus, counts, Path(wordnet), Path(hypernyms))
    result.save(output)
    lemmas = sum(len(part.lemmas) for part in result.thesaurus.sections.values())
    say(
        f"Saved {len(result.affinities):,} affinity counts, {len(result.frames):,} frame counts "
        f"and a thesaurus of {lemmas:,} lemmas to {output}."
    )


def add_preferences(lexicon: Path, harvest: Path, tables: Path, steps: int) -> None:
    """Give a lexicon file a network that judges unseen pairs by similar words."""
    known = Lexicon.load(lexicon)
    pairs = Harvest([harvest], known.scheme).pairs(known.tau)
    learned = train_preferences(pairs, tables, steps, lexicon.with_suffix(".checkpoint"))
    replace(known, preferences=learned).save(lexicon)


def tune(
    model: str,
    lexicon: Path,
    dev: Path,
    output: Path,
    folds: str = "",
    also: str = "",
    voters: str = "",
    meta: str = "",
    report: str = "",
    binned: bool = False,
) -> None:
    """Add the reranker and the corrector to a parser, and choose their settings on `dev`.

    Their learned methods are fitted on the jackknife's `folds`, and `also` on trees that the parser
    never saw. `voters` and `meta` are YAML files, and the `report` gets every attempt's scores.
    """
    nlp = load_model(model, forests=True)
    outside: Any = srsly.read_yaml(voters) if voters else {}
    has_folds = folds and Path(folds, jackknife.FOLDS).exists()
    found = tuning.tune(
        nlp,
        Lexicon.load(lexicon),
        read_gold(dev),
        Path(folds) if has_folds else None,
        outside,
        read_gold(Path(also)) if also else (),
        binned,
    )
    assembly.describe(nlp, found[LEXICAL[-1]]["chosen"], Path(meta) if meta else None)
    save_pipeline(nlp, output)
    if report:
        write_whole(Path(report), json.dumps(found, indent=1))
    rows = [{"after": "parser", "method": "", **found["parser"]}]
    for name in LEXICAL:
        chosen = found[name]["chosen"]
        rows.append({"after": name} | {key: chosen[key] for key in ("method", "las", "sas")})
    print(Table("Dev scores", rows))
