"""Reading the text of a request."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, v_args
from lark.exceptions import VisitError

from ..fields import compiled
from ..word_table import plain_spelling
from .clauses import Clause, Comparison, Distance, Edge, Node, Relation, Request, Test, Tests

LONGEST = 10_000  # characters
# The parts of Grew that are left out, each with how it is recognized and what to do instead.
LEFT_OUT = {
    r"\bglobal\s*\{": "`global`. Restrict the texts by their fields, with --where",
    r"\b(commands|rule|strat|package)\b\s*[\w\s]*\{": "rules and `commands`. It only searches",
    r"\bmeta\.\w": "`meta`. Restrict the texts by their fields, with --where",
    r"\b(lexicon|lex)\.\w|#BEGIN": "lexicons. List the values, with bars between them",
    r"\b(textform|wordform)\b": "`textform` and `wordform`. Use `form`",
    r"-\[[^]]*\b(E:|enhanced\b)": "enhanced dependencies. A corpus has basic trees",
}
QUOTED = re.compile(r'"(\\.|[^"\\])*"|/(\\.|[^/\\])*/|%[^\n]*')
TYPED_QUOTES = str.maketrans("“”", '""')
MEASURES = {"length": False, "delta": True}  # whether each has a sign
# In OCaml's regular expressions, these are special only after a backslash, or never.
OCAML = re.compile(r"\[\^?]?[^]]*]|\\.|[|(){}]", re.S)


def _from_ocaml(found: re.Match) -> str:
    piece = found[0]
    if piece in (r"\|", r"\(", r"\)"):
        return piece[1]
    if piece[0] == "[":  # A backslash stands for itself there.
        return "[" + piece[1:].replace("\\", r"\\").replace("[", r"\[")
    if piece[0] == "\\" and piece[1] not in "b123456789":
        return re.escape(piece[1])
    return re.escape(piece) if len(piece) == 1 else piece


def _string(token: Token) -> str:
    text = re.sub(r"\\(.)", r"\1", token[1:-1]) if token.type == "STRING" else str(token)
    return plain_spelling(text)


@v_args(inline=True)
class _Reader(Transformer):
    """Has a method for each rule of the grammar."""

    def __init__(self) -> None:
        self.request = Request()

    def values(self, *tokens: Token) -> Test:
        first = tokens[0]
        if first.type == "ANY":
            return Test("")
        if first.type == "PCRE":
            body, _, flags = plain_spelling(first[1:]).rpartition("/")
            return Test("", regex=compiled(body, re.I if flags else 0))
        if first.type == "REGEX":
            body = plain_spelling(first[3:-1])
            if any(piece in ("|", "(", r"\w", r"\d") for piece in OCAML.findall(body)):
                note = r'In re"…", Grew writes \| and \( \). For the usual syntax, write /…/.'
                self.request.notes.append(note)
            return Test("", regex=compiled(OCAML.sub(_from_ocaml, body)))
        return Test("", tuple(map(_string, tokens)))

    def compared(self, name: Token, sign: Token, test: Test) -> Test:
        return test._replace(name=str(name), negated=sign == "<>")

    def defined(self, name: Token) -> Test:
        return Test(str(name))

    def undefined(self, name: Token) -> Test:
        return Test(str(name), absent=True)

    def features(self, *tests: Test) -> Tests:
        return tests

    def any_label(self) -> Tests:
        return ()

    def labels(self, test: Test) -> Tests:
        return (test._replace(name="label"),)

    def other_labels(self, test: Test) -> Tests:
        return (test._replace(name="label", negated=True),)

    label_features = features

    def node(self, name: Token, *choices: Tests) -> Node:
        return Node(str(name), choices or ((),))

    def edge(self, name: Token | None, head: Token, tests: Tests, dependent: Token) -> Edge:
        return Edge(name and str(name), str(head), str(dependent), tests)

    def incoming(self, tests: Tests, dependent: Token) -> Edge:
        return Edge(None, None, str(dependent), tests)

    def outgoing(self, head: Token, tests: Tests) -> Edge:
        return Edge(None, str(head), None, tests)

    def ancestor(self, first: Token, second: Token) -> Relation:
        return Relation(str(first), "->>", str(second))

    def order(self, first: Token, sign: Token, second: Token) -> Relation:
        if sign in (">", ">>"):
            return Relation(str(second), sign.replace(">", "<"), str(first))
        return Relation(str(first), str(sign), str(second))

    def value_clause(self, reference: Token, sign: Token, test: Test) -> Clause:
        name, attribute = reference.split(".")
        if attribute in MEASURES:
            if len(test.values) != 1 or not re.fullmatch(r"-?\d+", test.values[0]):
                raise ValueError(f"{reference} can only be compared with a number.")
            return self.edge_distance(reference, sign, test.values[0])
        return Node(name, ((test._replace(name=attribute, negated=sign == "<>"),),))

    def comparison(self, first: Token, sign: Token, second: Token) -> Clause:
        (name, attribute), (other, other_attribute) = first.split("."), second.split(".")
        if attribute == other_attribute == "__id__":
            return Distance(other, name, True, str(sign), 0)
        if sign not in ("=", "<>"):
            raise ValueError(f"`{sign}` compares only distances and __id__, not {first}.")
        return Comparison(name, attribute, str(sign), other, other_attribute)

    def edge_distance(self, reference: Token, sign: Token, bound: str) -> Distance:
        name, measure = reference.split(".")
        if measure not in MEASURES:
            raise ValueError(f"`{sign}` compares only distances and __id__, not {reference}.")
        return Distance(name, None, MEASURES[measure], str(sign), int(bound))

    def distance(self, measure: Token, first: Token, second: Token, *rest: Token) -> Distance:
        return Distance(str(first), str(second), MEASURES[measure], str(rest[0]), int(rest[1]))

    def item(self, keyword: Token, *clauses: Clause) -> None:
        if keyword == "pattern":
            self.request.pattern += clauses
        else:
            self.request.filters.append((keyword == "with", list(clauses)))

    def start(self, *items: Any) -> Request:
        return self.request


@cache
def _parser() -> Lark:
    return Lark(Path(__file__).with_name("request.lark").read_text("utf-8"), parser="lalr")


def _syntax_error(text: str, error: UnexpectedInput) -> ValueError:
    at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
    if at_end or error.pos_in_stream is None:
        return ValueError("The request ends too soon. Write it as: pattern { V -[obj]-> O }")
    rest = " ".join(text[error.pos_in_stream :].split())[:25]
    place = f"line {error.line}, column {error.column}"
    return ValueError(f"The request cannot be read from {place}, at “{rest}”.")


def read_request(text: str) -> Request:
    """Parse a request, or say where it is wrong, or which part of Grew it needs that we lack."""
    if len(text) > LONGEST:
        raise ValueError(f"A request can have at most {LONGEST:,} characters.")
    if '"' not in text:  # A word processor may have curled its quotes.
        text = text.translate(TYPED_QUOTES)
    unquoted = QUOTED.sub('""', text)
    for pattern, description in LEFT_OUT.items():
        if re.search(pattern, unquoted):
            raise ValueError(f"This search does not support Grew's {description}.")
    try:
        return _Reader().transform(_parser().parse(text))
    except UnexpectedInput as error:
        raise _syntax_error(text, error) from None
    except VisitError as error:
        raise error.orig_exc from None
