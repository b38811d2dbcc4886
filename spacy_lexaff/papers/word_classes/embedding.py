"""An embedding layer in which a word is the probability-weighted sum of its classes' vectors."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.strings import hash_string
from spacy.tokens import Doc, Token
from thinc.api import Model

from ...grammar.scheme import from_source
from ...grammar.terms import make_term
from ...lexicon.lexicon import Lexicon
from ...lexicon.thesaurus import IDENTITY, NEIGHBOURS, SETTINGS, Thesaurus
from ...models._embedding import add_to_rows
from ...models.dense import CPU, uniform
from ...morphology.spelling import fold, normalize

CACHE_SIZE = 100_000


class Classes:
    """Finds a token's rows and weights. Rebuilt from the layer's stored attributes."""

    def __init__(self, attrs: dict[str, Any], rows: int) -> None:
        self.stored = attrs["thesaurus"]
        self.thesaurus = Thesaurus(**self.stored)
        self.scheme = from_source(attrs["scheme"])
        self.setting, self.k, self.mass = attrs["setting"], attrs["neighbours"], attrs["identity"]
        self.rows = rows
        self.cache: dict[tuple, list[tuple[int, float]]] = {}

    def distribution(self, token: Token) -> list[tuple[str, float]]:
        if self.setting == "forms":
            return [(fold(token.text), 1.0)]
        lemma = normalize(token.lemma_ or token.text)
        term = make_term(self.scheme, lemma, token.pos_, token.tag_, str(token.morph))
        return self.thesaurus.classes(
            self.setting, self.scheme.group[term.category], term.lemma, self.k, self.mass
        )

    def weights(self, token: Token) -> list[tuple[int, float]]:
        """The word's classes, its tag and its morphological features."""
        key = token.orth, token.lemma, token.pos, token.tag, token.morph.key
        if key not in self.cache:
            if len(self.cache) > CACHE_SIZE:
                self.cache.clear()
            tags = [(f"\t{name}", 1.0) for name in (token.pos_ or token.tag_, *token.morph)]
            named = [*self.distribution(token), *tags]
            self.cache[key] = [(hash_string(name) % self.rows, weight) for name, weight in named]
        return self.cache[key]


def build_class_embed(
    width: int,
    lexicon: str | None,
    setting: str = "PKNL",
    rows: int = 16000,
    neighbours: int = NEIGHBOURS,
    identity: float = IDENTITY,
) -> Model:
    """Reads the lemmas and tags already on the Doc.

    The `lexicon` file is read at initialization, and its thesaurus is saved with the layer.
    """
    if setting not in ("forms", *SETTINGS):
        raise ValueError(f"`setting` must be forms, {', '.join(SETTINGS)}; not {setting!r}.")

    attrs = {"setting": setting, "neighbours": neighbours, "identity": identity}
    return Model(
        "lexaff_class_embed",
        _forward,
        init=_init,
        dims={"nO": width, "rows": rows},
        params={"E": None},
        attrs={**attrs, "thesaurus": {}, "scheme": "", "source": _Source(lexicon)},
        ops=CPU,
    )


class _Source:
    """Holds the lexicon's path and the Classes made from it, neither of which is saved."""

    def __init__(self, path: str | None) -> None:
        self.path = path
        self.classes: Classes | None = None


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    if not (path := model.attrs["source"].path):
        raise ValueError("The class embedding needs `lexicon`, the path of a lexicon file.")
    lexicon = Lexicon.load(path)
    model.attrs.update(thesaurus=lexicon.thesaurus.to_dict(), scheme=lexicon.scheme.source)
    model.set_param("E", uniform((model.get_dim("rows"), model.get_dim("nO")), 0.1))


def _forward(model: Model, docs: list[Doc], is_train: bool) -> tuple[list[np.ndarray], Callable]:
    source, table = model.attrs["source"], model.get_param("E")
    if source.classes is None or source.classes.stored is not model.attrs["thesaurus"]:
        source.classes = Classes(model.attrs, len(table))
    for doc in docs:
        if len(doc) and not doc.has_annotation("POS") and not doc.has_annotation("TAG"):
            raise ValueError("The class embedding needs tags and lemmas on the Doc before it runs.")
    found = [source.classes.weights(token) for doc in docs for token in doc]
    sizes = [len(pairs) for pairs in found]
    flat = np.array([pair for pairs in found for pair in pairs]).reshape(-1, 2)
    rows, weights = flat[:, 0].astype(np.int32), flat[:, 1:].astype(np.float32)
    out = np.add.reduceat(table[rows] * weights, np.cumsum([0, *sizes])[:-1], axis=0)

    def backprop(d_docs: list[np.ndarray]) -> list:
        if not model.has_grad("E"):
            model.set_grad("E", np.zeros_like(table))
        d_rows = np.repeat(np.concatenate(d_docs), sizes, axis=0) * weights
        add_to_rows(model.get_grad("E"), rows[:, None], d_rows)
        return []

    return np.split(out, np.cumsum([len(doc) for doc in docs])[:-1]), backprop
