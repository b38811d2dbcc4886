from .scheme import Scheme

class Term:
    lemma: str
    category: str
    feats: str
    def __init__(self, scheme: Scheme, lemma: str, category: str, feats: str = "") -> None: ...

class Label:
    def __init__(self, scheme: Scheme, name: str) -> None: ...
