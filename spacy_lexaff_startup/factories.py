"""Component factories. Every `Language()` imports this module, so the components load lazily."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from thinc.api import Model


def _siblings(nlp: Language) -> Any:
    from spacy_lexaff.pipeline.order import Siblings

    return Siblings(nlp)


def _bilstm(**settings: Any) -> dict[str, Any]:
    return {"@architectures": "spacy-lexaff.BiLSTM.v1", **settings}


def _classifier(tok2vec: dict[str, Any]) -> dict[str, Any]:
    return {"@architectures": "spacy-lexaff.Classifier.v1", "tok2vec": tok2vec}


@Language.factory(
    "lexaff",
    assigns=["token.head", "token.dep", "token.is_sent_start", "doc.sents"],
    default_config={"model": None, "scorer": {"@scorers": "spacy-lexaff.ParserScorer.v1"}},
    default_score_weights={"dep_uas": 0.5, "dep_las": 0.5, "dep_las_per_type": None, "sas": 0.0},
)
def make_embedded(nlp: Language, name: str, model: str | None, scorer: Callable | None) -> Any:
    from spacy_lexaff.pipeline.embedded import EmbeddedPipeline

    return EmbeddedPipeline(nlp.vocab, name, model, scorer)


@Language.factory(
    "lexaff_senter",
    assigns=["token.is_sent_start"],
    default_config={
        "model": _classifier(_bilstm(width=96, depth=1, embed_width=32, by_sentence=False)),
        "max_length": 200,
        "threshold": 0.5,
        "rules": None,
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
    rules: Callable | None = None,
) -> Any:
    from spacy_lexaff.pipeline.senter import Senter

    return Senter(nlp.vocab, model, name, scorer, max_length, threshold, rules)


@Language.factory(
    "lexaff_encoder",
    assigns=["doc.tensor"],
    default_config={"model": _bilstm(), "share_vectors": True},
)
def make_encoder(nlp: Language, name: str, model: Model, share_vectors: bool = True) -> Any:
    from spacy_lexaff.pipeline.encoder import Encoder

    return Encoder(nlp.vocab, model, name, share_vectors)


@Language.factory(
    "lexaff_tagger",
    assigns=["token.pos", "token.tag", "token.morph"],
    default_config={
        "model": _classifier(_bilstm()),
        "overwrite": True,
        "pos_as_tag": False,
        "scorer": {"@scorers": "spacy.morphologizer_scorer.v1"},
    },
    default_score_weights={"pos_acc": 0.5, "morph_acc": 0.5, "morph_per_feat": None},
)
def make_tagger(
    nlp: Language,
    name: str,
    model: Model,
    overwrite: bool,
    scorer: Callable | None,
    pos_as_tag: bool = False,
) -> Any:
    from spacy_lexaff.pipeline.tagger import Tagger

    return Tagger(nlp.vocab, model, name, scorer, overwrite, pos_as_tag)


@Language.factory(
    "lexaff_lemmatizer",
    assigns=["token.lemma"],
    default_config={
        "overwrite": True,
        "by_tag": False,
        "scorer": {"@scorers": "spacy.lemmatizer_scorer.v1"},
    },
    default_score_weights={"lemma_acc": 0.0},
)
def make_lemmatizer(
    nlp: Language, name: str, overwrite: bool, scorer: Callable | None, by_tag: bool = False
) -> Any:
    from spacy_lexaff.pipeline.lemmatizer import Lemmatizer

    return Lemmatizer(name, scorer, overwrite, by_tag)


@Language.factory("lexaff_speller", assigns=["token.norm"])
def make_speller(nlp: Language, name: str) -> Any:
    from spacy_lexaff.pipeline.speller import Speller

    return Speller(name)


@Language.factory(
    "lexaff_dictionary",
    requires=["token.pos"],
    assigns=["token.lemma", "token.morph", "token.pos"],
    default_config={"overwrite": True, "scorer": {"@scorers": "spacy.lemmatizer_scorer.v1"}},
    default_score_weights={"lemma_acc": 0.0},
)
def make_dictionary(nlp: Language, name: str, overwrite: bool, scorer: Callable | None) -> Any:
    from spacy_lexaff.pipeline.dictionary import DictionaryPipe

    return DictionaryPipe(name, scorer, overwrite, _siblings(nlp))


@Language.factory(
    "lexaff_parser",
    assigns=["token.head", "token.dep", "token.is_sent_start", "doc.sents"],
    default_config={
        "model": {"@architectures": "spacy-lexaff.SecondOrderParser.v1", "tok2vec": _bilstm()},
        "margin": 7.0,
        "max_heads": 8,
        "max_length": 1000,
        "keep_forest": True,
        "decoder": "projective",
        "scorer": {"@scorers": "spacy-lexaff.ParserScorer.v1"},
    },
    default_score_weights={"dep_uas": 0.5, "dep_las": 0.5, "dep_las_per_type": None, "sas": 0.0},
)
def make_parser(
    nlp: Language,
    name: str,
    model: Model,
    margin: float,
    max_heads: int,
    max_length: int,
    keep_forest: bool,
    scorer: Callable | None,
    decoder: str = "projective",
) -> Any:
    from spacy_lexaff.pipeline.parser import Parser

    _siblings(nlp).sign_vocab()
    return Parser(
        nlp.vocab, model, name, scorer, margin, max_heads, max_length, keep_forest, decoder
    )


@Language.factory(
    "lexaff_ner",
    assigns=["doc.ents", "token.ent_iob", "token.ent_type", "doc.spans"],
    default_config={
        "model": {"@architectures": "spacy-lexaff.ContextClassifier.v1", "tok2vec": _bilstm()},
        "spans": ["nested", "times"],
        "scorer": {"@scorers": "spacy.ner_scorer.v1"},
    },
    default_score_weights={"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None},
)
def make_recognizer(
    nlp: Language, name: str, model: Model, spans: list[str], scorer: Callable | None
) -> Any:
    from spacy_lexaff.pipeline.entities import Recognizer

    return Recognizer(nlp.vocab, model, name, scorer, spans)


@Language.factory(
    "lexaff_references",
    requires=["token.head", "token.dep", "token.pos", "token.lemma"],
    assigns=["doc.spans"],
    default_config={"model": {"@architectures": "spacy-lexaff.LinkScorer.v1"}, "threshold": None},
    default_score_weights={"references_acc": 1.0},
)
def make_resolver(nlp: Language, name: str, model: Model, threshold: float | None) -> Any:
    from spacy_lexaff.pipeline.references import ReferenceResolver

    _siblings(nlp).sign_vocab()
    return ReferenceResolver(nlp.vocab, model, name, threshold, _siblings(nlp))


@Language.factory(
    "lexaff_consistency",
    requires=["token.head", "token.dep", "token.pos", "token.lemma"],
    assigns=["token.head", "token.dep", "token.pos", "token.morph", "token.lemma"],
)
def make_consistency(nlp: Language, name: str) -> Any:
    from spacy_lexaff.pipeline.consistency import Consistency

    return Consistency(name, _siblings(nlp))


@Language.factory(
    "lexaff_beam",
    requires=["token.head", "token.dep"],
    default_config={"parser": "parser", "width": 16, "density": 0.0001, "own_share": 0.5},
)
def make_beam(
    nlp: Language, name: str, parser: str, width: int, density: float, own_share: float
) -> Any:
    from spacy_lexaff.pipeline.beam import Beam

    _siblings(nlp).sign_vocab()
    return Beam(name, _siblings(nlp), parser, width, density, own_share)


@Language.factory(
    "lexaff_reranker",
    requires=["token.head", "token.dep", "token.pos", "token.lemma"],
    assigns=["token.head", "token.dep"],
    default_config={
        "method": "rule",
        "integration": "double-parsing",
        "alpha": 1.5,
        "n_best": None,
        "configurations": "all",
        "smoothing": False,
        "binning": "equal-width",
        "weight": 1.0,
        "margin": None,
        "voters": {},
        "keep_forest": True,
    },
)
def make_reranker(
    nlp: Language,
    name: str,
    method: str,
    integration: str,
    alpha: float,
    n_best: int | None,
    configurations: str,
    smoothing: bool,
    binning: str,
    weight: float,
    margin: float | None,
    voters: dict[str, Any],
    keep_forest: bool,
) -> Any:
    from spacy_lexaff.pipeline.reranker import Reranker, RerankerSettings

    rule = method, integration, alpha, n_best, configurations, smoothing
    settings = RerankerSettings(*rule, binning, weight, margin, keep_forest)
    return Reranker(name, _siblings(nlp), settings, [voters[key] for key in sorted(voters)])


@Language.factory(
    "lexaff_subcat",
    requires=["token.head", "token.dep", "token.pos", "token.lemma"],
    assigns=["token.head", "token.dep"],
    default_config={
        "method": "psi",
        "integration": "double-parsing",
        "resources": "TAL",
        "alphas": {"T": 2.0, "A": 2.5, "L": 1.5},
        "threshold": 10,
        "n_best": 20,
        "smoothing": False,
        "weight": 1.0,
        "changes": None,
        "unique": True,
        "keep_forest": True,
    },
)
def make_subcat(
    nlp: Language,
    name: str,
    method: str,
    integration: str,
    resources: str,
    alphas: dict[str, float],
    threshold: int,
    n_best: int,
    smoothing: bool,
    weight: float,
    changes: list[str] | None,
    unique: bool,
    keep_forest: bool,
) -> Any:
    from spacy_lexaff.pipeline.subcat import Subcat, SubcatSettings

    rule = method, integration, resources, alphas, threshold, n_best, smoothing
    return Subcat(name, _siblings(nlp), SubcatSettings(*rule, weight, changes, unique, keep_forest))


@Language.factory(
    "lexaff_mwe",
    requires=["token.head", "token.dep", "token.pos", "token.lemma"],
    assigns=["doc.spans"],
    default_config={"key": "mwe", "unlisted": True},
)
def make_expressions(nlp: Language, name: str, key: str, unlisted: bool) -> Any:
    from spacy_lexaff.papers.expressions.component import ExpressionPipe

    return ExpressionPipe(name, key, unlisted, _siblings(nlp))


@Language.factory(
    "lexaff_roles",
    requires=["token.head", "token.dep", "token.pos", "token.lemma"],
    assigns=["token._.role"],
)
def make_roles(nlp: Language, name: str) -> Any:
    from spacy_lexaff.papers.roles.component import RolePipe

    return RolePipe(name)


@Language.factory("lexaff_views")
def make_views(nlp: Language, name: str) -> Any:
    from spacy_lexaff.papers.views.component import Views

    return Views(name)


@Language.factory(
    "lexaff_preferences",
    default_config={"model": {"@architectures": "spacy-lexaff.PreferenceNetwork.v1"}},
    default_score_weights={"pairs_prob": 1.0},
)
def make_preference_trainer(nlp: Language, name: str, model: Model) -> Any:
    from spacy_lexaff.pipeline.preferences import PreferenceTrainer

    return PreferenceTrainer(nlp.vocab, model, name)
