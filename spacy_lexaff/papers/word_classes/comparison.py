"""The experiment of Henestroza Anguiano and Candito (2012): word classes as the parser's input."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from spacy.language import Language

from ...corpus.docs import bare_doc, from_span
from ...corpus.gold import gold_analysis
from ...evaluation.parsed_dev_set import percent
from ...evaluation.scoring import Comparison
from ...evaluation.significance import compare
from ...lexicon.lexicon import Lexicon
from ...lexicon.thesaurus import SETTINGS
from ...pipeline.loading import load_model
from ...training.data.reader import make_examples
from ...training.jackknife import train_once
from ...treebank.conllu import write_conllu
from ...treebank.sentence import Sentence

SETTING_KEY = "components.parser.model.tok2vec.extra.setting"


def retagged(tagger: Language, sentences: Sequence[Sentence]) -> list[Sentence]:
    """The gold trees with predicted lemmas, tags and morphology."""
    docs = tagger.pipe(bare_doc(tagger.vocab, [sentence]) for sentence in sentences)
    return [
        Sentence(
            [
                replace(new, head=old.head, label=old.label)
                for new, old in zip(from_span(doc[:]).words, sentence.words)
            ]
        )
        for doc, sentence in zip(docs, sentences)
    ]


def coverage(
    lexicon: Lexicon, train: Sequence[Sentence], tests: Mapping[str, Sequence[Sentence]]
) -> Iterator[dict[str, Any]]:
    """Measure the share of each test set's common nouns and verbs in each vocabulary."""
    scheme = lexicon.scheme

    def lemmas(sentences: Sequence[Sentence], group: str) -> list[str]:
        terms = (term for sentence in sentences for term in gold_analysis(sentence, scheme).terms)
        return [t.lemma for t in terms if scheme.group[t.category] == group and t.lemma[0] != "<"]

    for group, section in lexicon.thesaurus.sections.items():
        vocabularies = {
            "treebank": set(lemmas(train, group)),
            "thesaurus": set(section.lemmas),
            "wordnet, within the thesaurus": set(section.senses),
        }
        wanted = {name: lemmas(sentences, group) for name, sentences in tests.items()}
        for source, known in vocabularies.items():
            shares = {n: percent(sum(w in known for w in ws), len(ws)) for n, ws in wanted.items()}
            yield {"group": group, "vocabulary": source, **shares}


def compare_settings(
    config: Path,
    tagger: Language,
    lexicon: Path,
    train: Sequence[Sentence],
    tests: Mapping[str, Sequence[Sentence]],
    output: Path,
    overrides: dict[str, Any],
) -> Iterator[dict[str, Any]]:
    """Train a parser for each setting. LAS leaves out punctuation, and p is against "lemmas"."""
    scheme, path = Lexicon.load(lexicon).scheme, output / "train.conllu"
    tagged = retagged(tagger, train)
    write_conllu(path, tagged)
    write_conllu(output / "monitor.conllu", tagged[:50])
    inputs = {name: retagged(tagger, sentences) for name, sentences in tests.items()}
    paths = {
        "paths.train": str(path),
        "paths.dev": str(output / "monitor.conllu"),
        "paths.lexicon": str(lexicon),
    }
    baseline: dict[str, Any] = {}
    for setting in (SETTINGS[0], "forms", *SETTINGS[1:]):
        nlp = load_model(
            train_once(config, output / setting, {**overrides, **paths, SETTING_KEY: setting})
        )
        row: dict[str, Any] = {"setting": setting}
        for name, sentences in tests.items():
            docs = nlp.pipe(eg.predicted for eg in make_examples(nlp, inputs[name], gold_tags=True))
            gold = [Sentence(sentence.words) for sentence in sentences]
            found = Comparison(gold, [from_span(doc[:]) for doc in docs], scheme)
            table = found.by_sentence(found.label, ~found.gold.is_punct)
            row[name] = found.scores["las_no_punct"]
            row[f"{name}_p"] = compare(baseline.setdefault(name, table), table)["p"]
        yield row
