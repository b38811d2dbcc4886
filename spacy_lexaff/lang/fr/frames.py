"""A verb's frame as a French dictionary would write it: "parler de N à N"."""

from ...grammar.frames import arguments_of
from ...grammar.patterns import EXTRA
from .words import CLAUSE_WORDS

MARKERS = {"obj": "", "att": "", "ats": "", "ato": "", "de_obj": "de ", "a_obj": "à "}
FILLERS = {"VINF": "INF", "V": "que…", "ADJ": "ADJ", "VPP": "PARTICIPE", "VPR": "PARTICIPE"}
ORDER = [*MARKERS, "p_obj"]


def frame_words(verb: str, frame: str) -> str | None:
    """The subject and the verb's form are left out. So is a participle that is used alone."""
    arguments = arguments_of(frame)
    functions = {function for function, _ in arguments}
    if frame.startswith("VPP") and not functions & {"suj", "aux_pass", "obj", "refl"}:
        return None
    parts = [CLAUSE_WORDS.pronominal(verb) if "refl" in functions else verb]
    for function, category in sorted(
        (a for a in arguments if a[0] in ORDER), key=lambda a: ORDER.index(a[0])
    ):
        filler = FILLERS.get(category, "N")
        marker = MARKERS.get(function, "PRÉP ")
        parts.append(f"{marker}ce que…" if marker and filler == "que…" else marker + filler)
    parts += [f"{name[1:].replace('_', ' ')} N" for name, _ in arguments if name[0] == EXTRA]
    return " ".join(parts) + (" (passif)" if "aux_pass" in functions else "")
