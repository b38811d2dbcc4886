"""What an address of the explorer asks for. It holds the whole query, so it can be kept."""

from dataclasses import asdict, dataclass, fields, replace
from typing import Any
from urllib.parse import urlencode

from werkzeug.datastructures import MultiDict

from ...search.concordance import Concordance
from ...search.corpus import Corpus
from ...util.errors import one_of

VIEWS = "hits", "sketch", "words"


@dataclass(frozen=True)
class Question:
    """Each field is a parameter of the address. Most are the options of `search`."""

    view: str = "hits"
    q: str = ""
    collocate: str = ""
    relation: str = ""
    frame: str = ""
    where: tuple[str, ...] = ()
    by: tuple[str, ...] = ()
    upos: str = ""
    sort: str = ""
    min_prob: float = 0.0
    min_count: int = 0
    sample: int = 0
    seed: int = 0
    context: int = 0
    page: int = 1

    @classmethod
    def read(cls, parameters: MultiDict) -> "Question":
        """Read an address's parameters. A blank one has its default."""
        values: dict[str, Any] = {}
        for field in fields(cls):
            given = [text.strip() for text in parameters.getlist(field.name) if text.strip()]
            kind: Any = type(field.default)
            if given:
                try:
                    values[field.name] = tuple(given) if kind is tuple else kind(given[-1])
                except ValueError:
                    raise ValueError(
                        f"`{field.name}` must be a number, not {given[-1]!r}."
                    ) from None
        question = cls(**values)
        one_of("view", question.view, VIEWS)
        if question.page < 1:
            raise ValueError("The first page is 1.")
        return question

    def address(self, path: str = "", **changes: Any) -> str:
        """Give the address of this question with some changes, from its first page."""
        changed, usual = asdict(replace(self, **{"page": 1, **changes})), asdict(Question())
        values = {name: value for name, value in changed.items() if value != usual[name]}
        return f"{path}?{urlencode(values, doseq=True)}"

    def search(self, corpus: Corpus) -> Concordance:
        """Give all the hits, in the corpus's order."""
        linked = (self.collocate or None, self.relation or None, self.frame or None)
        return corpus.search(self.q, *linked, min_prob=self.min_prob)

    def arranged(self, hits: Concordance) -> Concordance:
        """Sample and sort the hits, and give them their context."""
        if self.sample:
            hits = hits.sample(self.sample, self.seed)
        if self.sort:
            hits = hits.sorted(self.sort)
        return hits.with_context(self.context)
