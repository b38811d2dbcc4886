"""A verb's pattern: its frame, with its particle and the preposition of each phrase under it.

A scheme cannot know which of those the verb selects. `lexicon/selection.py` learns that.
"""

from collections import defaultdict
from collections.abc import Iterator

from ._analysis import Analysis
from .frames import arguments_of, format_frame

EXTRA = "@"  # before a preposition that the scheme's frame does not name
PARTICLE = "particle"  # a pattern gives its lemma in place of a category
NOT_IN_NAMES = frozenset("(),:")


def _names_marker(analysis: Analysis, dep: int, function: str | None) -> bool:
    rules = analysis.scheme.argument_rules[analysis.labels[dep]] if function else ()
    return any("markers" in rule and f"{rule['function']}:" in f"{function}" for rule in rules)


def verb_patterns(analysis: Analysis, pairs: list[tuple]) -> Iterator[tuple[int, str, list[int]]]:
    """Give each verb with its pattern and that pattern's words. `pairs` are the analysis's own."""
    markers = defaultdict[int, dict[int, str]](dict)
    for dep, link, _, _, path, _ in pairs:
        if dep != link and path.startswith("V ") and path.endswith(" N") and "/" in path:
            marker = path[path.index("/") + 1 : -2]
            if NOT_IN_NAMES.isdisjoint(marker) and "NUM" not in (
                analysis.terms[i].category for i in (dep, link)
            ):
                markers[analysis.heads[dep]][dep] = marker
    for verb in analysis.verbs():
        arguments = analysis.arguments(verb)
        extra = {
            dep: f"{EXTRA}{marker}:N"
            for dep, marker in markers.get(verb, {}).items()
            if not _names_marker(analysis, dep, arguments.get(dep))
        }
        functions = [*set(extra.values())]
        for dep, function in arguments.items():
            is_particle = function.startswith(PARTICLE) and analysis.terms[dep].lemma.isalpha()
            functions.append(f"{PARTICLE}:{analysis.terms[dep].lemma}" if is_particle else function)
        yield verb, format_frame(analysis.terms[verb].category, functions), [*arguments, *extra]


def plain_frame(pattern: str) -> str:
    """Give the scheme's own frame for a pattern."""
    arguments = (own for own in arguments_of(pattern) if own[0][0] != EXTRA)
    kept = (f"{name}:{'N' if name == PARTICLE else kind}" for name, kind in arguments)
    return format_frame(pattern.partition("(")[0], kept)
