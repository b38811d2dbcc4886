"""Reading AnCora's XML files, and turning each sentence's constituents into arcs."""

import tarfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ....treebank.entities import ENTS, TIMES, with_entities
from ....treebank.misc import NO_SPACE
from ....treebank.sentence import HEAD_ONLY, Multiword, Sentence
from ....trees.lifting import UNKNOWN
from ....util.errors import InputError
from .heads import CLAUSES, VERBS, Part, choose_head, is_conjunct, label_of
from .leaves import code_of, read_token, usual_analyses

ENTITIES = {"person": "PER", "location": "LOC", "organization": "ORG", "other": "MISC"}
ENCLITICS = {"le": "iobj", "les": "iobj", "lo": "obj", "los": "obj", "la": "obj", "las": "obj"}
ENCLITICS |= {"se": "expl:pv"}
OPENERS, CLOSERS, QUOTES = set("([¿¡`"), {*",.;:)]?!", "..."}, set("\"'")


class _Conversion:
    """One sentence, whose words are added from left to right."""

    def __init__(self, usual: dict[str, tuple[str, str]]) -> None:
        self.usual = usual
        self.sentence = Sentence()
        self.layers: dict[str, list[tuple[int, int, str]]] = {ENTS: [], TIMES: []}
        self.articles: list[int] = []  # of "del" and "al", which await their noun

    def _attach(self, place: int, head: int, label: str) -> None:
        word = self.sentence.words[place]
        word.head, word.label = head, label
        if label in ("aux", "cop"):
            word.upos = "AUX"

    def _leaf(self, leaf: Element) -> Part:
        token, words = read_token(leaf, self.usual), self.sentence.words
        start, code = len(words), code_of(leaf)
        for word in token.words:
            word.head += start if word.head != UNKNOWN else 0
        words += token.words
        for own in token.multiwords:
            self.sentence.multiwords.append(Multiword(own.start + start, own.end + start, own.form))
        for i in token.loose:
            if token.words[i].upos == "DET":
                self.articles.append(start + i)
            else:
                label = ENCLITICS.get(token.words[i].form, HEAD_ONLY)
                self._attach(start + i, start + token.head, label)
        if code.startswith("np") and leaf.get("ne") in ENTITIES:
            self.layers[ENTS].append((start, len(words), ENTITIES[leaf.attrib["ne"]]))
        elif code.startswith("w"):
            self.layers[TIMES].append((start, len(words), "DATE"))
        clause = 0 if code[0] != "v" else 2 if code[2] in "ng" else 1
        return Part(leaf, start + token.head, token.words[token.head], clause)

    def _attach_parts(self, node: Element, parts: list[Part], head: Part) -> None:
        conjuncts = [p for p in parts if p is not head and is_conjunct(node, parts, p, head)]
        for i, part in enumerate(parts):
            if part is head:
                continue
            if part in conjuncts:
                self._attach(part.place, head.place, "conj")
                continue
            label, governor = label_of(node, part, head), head
            following = (p for p in parts[i + 1 :] if p.tag not in ("f", "conj", "c"))
            after = next(following, head)
            if label in ("cc", "punct") and after in conjuncts:
                governor = after
            elif label == "mark" and node.tag in VERBS:
                governor = after
            self._attach(part.place, governor.place, label)

    def convert(self, node: Element) -> Part | None:
        """Convert a constituent. One that only stands for a dropped subject gives None."""
        if node.get("wd"):
            return self._leaf(node)
        parts = list(filter(None, map(self.convert, node)))
        if not parts:
            return None
        head = choose_head(node, parts)
        self._attach_parts(node, parts, head)
        for article in [place for place in self.articles if parts[0].place < place < head.place]:
            self._attach(article, head.place, "det")
            self.articles.remove(article)
        verbs = [part.clause for part in parts if part.tag in ("v", *VERBS)]
        is_verbal = node.tag in (*CLAUSES, *VERBS, "sp", "inc") or head.word.upos == "VERB"
        clause = next(iter(verbs), head.clause) if is_verbal else 0
        return Part(node, head.place, head.word, clause)

    def _lift_from_function_words(self) -> None:
        """Give a copula's auxiliaries to its predicate, and a first determiner's to the noun."""
        words = self.sentence.words
        for word in words:
            while word.label != "fixed" and words[word.head].label in ("aux", "cop", "det"):
                word.head = words[word.head].head

    def _space(self) -> None:
        """Close up the punctuation, as the XML does not say where the spaces were."""
        tokens, is_quoting = list(self.sentence.tokens()), False
        for before, token in zip([None, *tokens], tokens):
            is_quoting ^= token.form in QUOTES
            opens = token.form in OPENERS or (token.form in QUOTES and is_quoting)
            closes = token.form in CLOSERS or (token.form in QUOTES and not is_quoting)
            joined = token if opens else before if closes else None
            if joined:
                joined.misc = NO_SPACE
                if joined.end - joined.start == 1:
                    self.sentence.words[joined.start].misc = NO_SPACE

    def finish(self, root: Part, name: str) -> Sentence:
        """Give the sentence, with its root, its spacing and its entities."""
        self._attach(root.place, root.place, "root")
        for article in self.articles:
            self._attach(article, article - 1, "fixed")
        self._lift_from_function_words()
        self._space()
        self.sentence.words = with_entities(self.sentence.words, self.layers)
        self.sentence.comments = [f"# sent_id = {name}"]
        return self.sentence


def _documents(path: Path) -> Iterator[tuple[str, Element]]:
    try:
        with tarfile.open(path) as archive:
            for member in archive:
                if member.name.endswith(".xml") and (file := archive.extractfile(member)):
                    yield member.name, ElementTree.parse(file).getroot()
    except (tarfile.TarError, ElementTree.ParseError) as error:
        raise InputError(f"{path} is no archive of AnCora's XML files: {error}.") from None


def read_constituents(path: Path) -> Iterator[Sentence]:
    """Convert a tar archive of AnCora's files. A label that no rule settles is left unknown."""
    documents = list(_documents(path))
    usual = usual_analyses(leaf for _, root in documents for leaf in root.iterfind(".//*[@wd]"))
    for name, document in documents:
        for number, node in enumerate(document, 1):
            conversion = _Conversion(usual)
            if root := conversion.convert(node):
                yield conversion.finish(root, f"{name}-{number}")
