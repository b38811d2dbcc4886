"""Component factories. Every `Language()` imports this module, so the components load lazily."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from thinc.api import Model


def _bilstm(**settings: Any) -> dict[str, Any]:
    return {"@architectures": "spacy-lexaff.BiLSTM.v1", **settings}


def _classifier(tok2vec: dict[str, Any]) -> dict[str, Any]:
    return {"@architectures": "spacy-lexaff.Classifier.v1", "tok2vec": tok2vec}


@Language.factory(
    "lexaff_senter",
    assigns=["token.is_sent_start"],
    default_config={
        "model": _classifier(_bilstm(width=96, depth=1, embed_width=32, by_sentence=False)),
        "max_length": 200,
        "threshold": 0.5,
        "scorer": {"@scorers": "spacy.senter_scorer.v1"},
    },
    default_score_weights={"sents_f": 0.0},
)
def make_senter(
    nlp: Language,
    name: str,
    model: Model,
    max_length: int,
    threshold: float,
    scorer: Callable | None,
) -> Any:
    from .senter import Senter

    return Senter(nlp.vocab, model, name, scorer, max_length, threshold)


@Language.factory("lexaff_encoder", assigns=["doc.tensor"], default_config={"model": _bilstm()})
def make_encoder(nlp: Language, name: str, model: Model) -> Any:
    from .encoder import Encoder

    return Encoder(nlp.vocab, model, name)


@Language.factory(
    "lexaff_tagger",
    assigns=["token.pos", "token.tag", "token.morph"],
    default_config={
        "model": _classifier(_bilstm()),
        "overwrite": True,
        "scorer": {"@scorers": "spacy.morphologizer_scorer.v1"},
    },
    default_score_weights={"pos_acc": 0.5, "morph_acc": 0.5, "morph_per_feat": None},
)
def make_tagger(
    nlp: Language, name: str, model: Model, overwrite: bool, scorer: Callable | None
) -> Any:
    from .tagger import Tagger

    return Tagger(nlp.vocab, model, name, scorer, overwrite)


@Language.factory(
    "lexaff_lemmatizer",
    assigns=["token.lemma"],
    default_config={"overwrite": True, "scorer": {"@scorers": "spacy.lemmatizer_scorer.v1"}},
    default_score_weights={"lemma_acc": 0.0},
)
def make_lemmatizer(nlp: Language, name: str, overwrite: bool, scorer: Callable | None) -> Any:
    from .lemmatizer import Lemmatizer

    return Lemmatizer(name, scorer, overwrite)


@Language.factory(
    "lexaff_parser",
    assigns=["token.head", "token.dep", "token.is_sent_start", "doc.sents"],
    default_config={
        "model": {"@architectures": "spacy-lexaff.SecondOrderParser.v1", "tok2vec": _bilstm()},
        "margin": 9.0,
        "max_heads": 8,
        "max_length": 1000,
        "scorer": {"@scorers": "spacy-lexaff.ParserScorer.v1"},
    },
    default_score_weights={"dep_uas": 0.5, "dep_las": 0.5, "dep_las_per_type": None},
)
def make_parser(
    nlp: Language,
    name: str,
    model: Model,
    margin: float,
    max_heads: int,
    max_length: int,
    scorer: Callable | None,
) -> Any:
    from .parser import Parser

    return Parser(nlp.vocab, model, name, scorer, margin, max_heads, max_length)
