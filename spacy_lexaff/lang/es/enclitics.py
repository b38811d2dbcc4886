"""Contractions, and the pronouns that are written onto a verb: "del", "dámelo", "decirle"."""

import re
from collections.abc import Container, Iterator, Mapping

from spacy.tokens import Token

from ...grammar.clause_words import lemma_set

CONTRACTIONS = {"del": ("de", "el"), "al": ("a", "el")}
CONTRACTIONS |= {"vámonos": ("vamos", "nos"), "estate": ("está", "te")}
CLITICS = re.compile(r"(se)?(te|os)?(me|nos)?(l[aeo]s?)?")
ENDINGS = tuple("se te os me la le lo las les".split())  # of any run of CLITICS
INFINITIVE = re.compile(r"\w{3,}(?:ar|ir|[^vp]er)")
COMMAND = re.compile(r"(\w{3,})[ae]n?")
PLAIN = str.maketrans("áéíóú", "aeiou")
SHORT_INFINITIVES = "dar", "ver", "ser", "ir", "oír", "reír", "decir", "hacer", "poner", "volver"
SHORT_COMMANDS = "da", "di", "haz", "pon", "ten", "ve", "ven", "dé", "den"
# With one pronoun, these commands lose their accent: "mantente", "deme".
ACCENTED_COMMANDS = {
    command.translate(PLAIN): command
    for command in lemma_set(
        "dé abstén detén entretén mantén obtén retén sostén "
        "compón dispón expón impón opón propón repón supón"
    )
}
# These are also nouns, or other verbs' forms. So is any word with a capital inside a sentence.
AMBIGUOUS = lemma_set(
    "vela velas velo velos vente date ponte tente dinos sépalo sépalos cábala estate"
)
NO_COMMANDS = lemma_set("dela delas delo delos deos dese dete")  # mostly slips for "de la"
BEFORE_COMMANDS = {"y", "pero", "pues", "favor", "ahora", "entonces", "luego", "anda", "bueno"}


def hosts(counts: Mapping[str, int]) -> Iterator[str]:
    """Find a text's infinitives, gerunds and commands, by the forms that occur beside them."""
    yield from (*SHORT_INFINITIVES, *SHORT_COMMANDS)
    for word in counts:
        stem, ending = word[:-2], word[-2:]
        if ending in ("ar", "er", "ir", "ír") and len(stem) > 1:
            forms = ("ado", "ando", "aba") if ending == "ar" else ("ido", "iendo", "ía", "en")
            nouns = counts.get(word + "o", 0) + counts.get(word + "no", 0)  # "vivero", "materno"
            is_inflected = sum(stem + form in counts for form in forms) > (len(stem) < 5)
            if is_inflected and nouns < counts[word]:
                yield from (word, word[:-1] + "d", stem + forms[1])
        elif word.endswith(("ando", "iendo", "yendo")) and len(word) > 4:
            yield word
        elif ending in ("an", "en") and stem[1:] and counts.get(word[:-1], 0) > counts[word] > 2:
            yield from (word, word[:-1])


def _is_unseen_host(host: str, clitic: str, known: Container[str]) -> bool:
    """Tell whether this is a regular command of a known verb, or by its shape an infinitive."""
    if command := COMMAND.fullmatch(host):
        return any(command[1] + ending in known for ending in ("ar", "er", "ir"))
    return clitic[0] in "sl" and bool(INFINITIVE.fullmatch(host))


def words(token: str, known: Container[str]) -> tuple[str, ...]:
    """Cut a token in lower case. A verb whose stress would seem to move has gained an accent."""
    last = len(token) - 2 if token.endswith(ENDINGS) else 0
    for end in range(last, max(len(token) - 9, 1), -1):
        if match := CLITICS.fullmatch(token, end):
            clitics, written = tuple(filter(None, match.groups())), token[:end]
            if written in ACCENTED_COMMANDS and len(clitics) == 1 and token not in NO_COMMANDS:
                return ACCENTED_COMMANDS[written], clitics[0]
            host = written if written in known else written.translate(PLAIN)
            is_stressed_last = host[-1] in "rd" or host in SHORT_COMMANDS
            needs_accent = not is_stressed_last or len(clitics) > 1
            is_verb = host in known or _is_unseen_host(host, clitics[0], known)
            if clitics[0] == "os" and not host.endswith(("r", "ndo")):  # "partidos", "dios"
                continue
            if is_verb and (written != host.translate(PLAIN) if needs_accent else written == host):
                return (host, *clitics)
    return CONTRACTIONS.get(token, (token,))


def is_whole(token: Token) -> bool:
    """Tell whether a token that could be cut is a noun or a name here."""
    before = token.doc[token.i - 1] if token.i else None
    if before is None or not before.is_alpha or before.lower_ in BEFORE_COMMANDS:
        return False
    return token.lower_ in AMBIGUOUS or token.is_title and token.lower_ not in CONTRACTIONS
