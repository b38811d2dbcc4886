"""Opening wordnets, and the dictionaries whose formats a language knows."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..grammar.scheme import Scheme
from ..lang.conventions import Morphology, conventions_for
from ..lexicon.senses import Wordnet
from ..morphology.spelling import normalize
from ..util.errors import InputError
from ..util.tables import read_table
from ..util.text import read_lines

SYNSET = re.compile(r"\d{8}-[nvars]")


def _fields(path: Path, encoding: str | None) -> Iterator[tuple[str, list[str]]]:
    """Yield the place and the tab-separated fields of each line that is not blank or a comment."""
    for number, line in enumerate(read_lines(path, encoding), 1):
        if line.strip() and not line.startswith("#"):
            yield f"{path}, line {number}", [field.strip() for field in line.split("\t")]


def read_valency(
    path: Path, scheme: Scheme, lang: str, encoding: str | None = None
) -> set[tuple[str, str]]:
    """The (verb, frame) pairs that a valency dictionary allows."""
    if not (pairs := conventions_for(lang).need("valency")(_fields(path, encoding), scheme)):
        raise InputError(f"{path} holds no verb in the format of a valency dictionary.")
    return pairs


def read_morphology(path: Path, lang: str, encoding: str | None = None) -> Morphology:
    lines = enumerate(read_lines(path, encoding), 1)
    rows = ((f"{path}, line {number}", line.split("\t")) for number, line in lines if line.strip())
    return conventions_for(lang).need("morphology")(rows)


def read_first_names(path: Path, encoding: str | None = None) -> Iterator[tuple[str, int, int]]:
    """Names, with the numbers of boys and of girls who were given each. A heading is skipped."""

    def is_header(cells: list[str]) -> bool:
        return len(cells) == 3 and all(cell.strip()[:1].isalpha() for cell in cells)

    lines = read_lines(path, encoding)
    for place, cells in read_table(lines, str(path), is_header, comments=True).rows:
        name, *numbers = map(str.strip, cells)
        if len(numbers) != 2 or not all(map(str.isdecimal, numbers)):
            raise InputError(f"{place}: expected a name, its boys and its girls.")
        yield name, int(numbers[0]), int(numbers[1])


def read_wordnet(lemmas: Path, hypernyms: Path, encoding: str | None = None) -> Wordnet:
    """An Open Multilingual Wordnet tab file, and a file of child and parent synsets."""
    senses: dict[tuple[str, str], list[str]] = defaultdict(list)
    for place, fields in _fields(lemmas, encoding):
        if len(fields) < 3 or not fields[2] or not SYNSET.fullmatch(fields[0]):
            raise InputError(f"{place}: expected a synset such as 02084071-n, a type and a lemma.")
        if fields[1].endswith("lemma"):
            known = senses[fields[0][-1], normalize(fields[2]).lower()]
            if fields[0] not in known:
                known.append(fields[0])
    parents: dict[str, list[str]] = defaultdict(list)
    for place, fields in _fields(hypernyms, encoding):
        if len(fields) < 2 or not all(map(SYNSET.fullmatch, fields[:2])):
            raise InputError(f"{place}: expected a synset and its parent, such as 02084071-n.")
        parents[fields[0]].append(fields[1])
    if not senses or not parents:
        raise InputError(f"{hypernyms if senses else lemmas} holds no synset.")
    return Wordnet(dict(senses), dict(parents))
