"""The step `prepare`: gold files, samples of text, word tables and a first parser."""

import random
from pathlib import Path

import spacy

from ...harvest import sampling
from ...lang import conventions_for
from ...treebank.conllu import read_conllu, write_conllu
from ...util.files import write_whole
from ...util.messages import say
from ..data.reader import in_runs
from ..data.sentences import bare, from_lines
from ..data.treebanks import mend_closers
from ..labelling.labellers import OwnParses, label_text
from ..steps import tables
from .build import Build
from .gold import gold_mixes

TEST_WORDS = 12_000  # from each of the recipe's `test_files`
DICTIONARY_CHUNKS = 11  # of parsed text, from which the first dictionary learns to choose lemmas


def _set_test_text_aside(build: Build) -> None:
    text = build.recipe.text
    for name in text.test_files:
        target = build.folder / "test" / f"{name.partition('.')[0]}.txt"
        target.parent.mkdir(parents=True, exist_ok=True)
        write_whole(target, "".join(sampling.sample([Path(text.raw, name)], TEST_WORDS)))


def _take_samples(build: Build) -> None:
    """The student and the lexicon never see the text that `tune` and the scores read."""
    text = build.recipe.text
    build.sample("held", text.held_words, text.weights, spare=0.5)
    unseen = ["held"]
    if build.recipe.gold:
        build.sample("sample", text.sample_words)
    else:
        build.sample("dev", text.dev_words, text.weights, unseen, spare=0.5)
        unseen.append("dev")
    build.sample("taught", text.taught_words, text.weights, unseen, first=text.first)
    build.sample("harvest", text.harvest_words, text.harvest_weights, unseen)


def _train_senter(build: Build) -> None:
    """It learns from the treebanks' sentences, and from those that the rules find in raw text."""
    lang, settings = build.recipe.lang, build.recipe.first_parser
    nlp = spacy.blank(lang)
    nlp.tokenizer = conventions_for(lang).make_tokenizer(nlp)
    gold = mend_closers(read_conllu(Path(build.gold("senter"))))
    sentences = [bare(sentence) for sentence in gold]
    sentences += from_lines(nlp, sampling.sample([build.text("sample")], settings.senter_words))
    path = build.folder / "sentences.conllu"
    write_conllu(path, in_runs(sentences, random.Random(0), settings.senter_run))
    overrides = {
        "paths.train": str(path),
        "training.max_steps": settings.senter_steps,
        "corpora.train.run": settings.senter_run,
        "components.senter.model.tok2vec.min_count": 20,
    }
    build.train("senter.cfg", "senter", overrides)


def train_small_parser(build: Build, name: str, width: int) -> str:
    """Train a parser of this width on the treebanks alone, and give it the senter."""
    overrides = {
        "paths.train": build.gold("student"),
        "paths.labels": build.gold("labels"),
        "paths.tables": build.path("tables"),
        "paths.dictionary": build.path("tables/lemmas.tsv"),
        "training.max_steps": build.recipe.first_parser.steps,
        "components.tok2vec.model.width": width,
        "components.tok2vec.model.rows": 12_000,
        "components.tok2vec.model.min_count": 10,
    }
    trained = build.train("parser.cfg", f"{name}-networks", overrides)
    senter = build.path("senter/model-last")
    return build.assemble(trained, name, senter=senter, multiwords=build.gold("written"))


def build_dictionary(build: Build, name: str, parsed: list[Path]) -> str:
    """Build the speller's and the dictionary's data, and give their folder."""
    words = build.recipe.words
    treebanks = [Path(build.gold("written")), Path(build.gold("patterns"))]
    text, output = build.text("harvest"), build.folder / name
    lang = build.recipe.lang
    tables.dictionary(text, output, words.forms, lang, treebanks, parsed, words.first_names)
    return str(output)


def prepare(build: Build) -> None:
    """Make everything that the teacher and the student start from."""
    recipe, words = build.recipe, build.recipe.words
    if recipe.gold:
        for name, sentences in gold_mixes(recipe.gold, recipe.lang).items():
            write_conllu(Path(build.gold(name)), sentences)
            say(f"{name}: {sum(len(sentence.words) for sentence in sentences):,} words")
    _set_test_text_aside(build)
    _take_samples(build)
    tables.word_tables(
        build.folder / "tables",
        vectors=words.vectors,
        lefff=words.forms,
        text=str(build.text("harvest")),
        lang=recipe.lang,
        encoder=words.encoder,
        lookups=words.lookups,
        keep_scale=not recipe.gold,  # an imitation's `similarity` should be like its teacher's
        words=words.size,
    )
    if not recipe.gold:
        return
    _train_senter(build)
    first = train_small_parser(build, "first", recipe.first_parser.width)
    if words.forms:
        sample, chunks = [build.text("sample")], slice(DICTIONARY_CHUNKS)
        output = build.folder / "parsed"
        parsed = label_text(OwnParses(first), sample, output, build.workers, chunks)
        build.assemble(first, "first", dictionary=build_dictionary(build, "dictionary", parsed))
