"""A verb's frame as a French dictionary would write it: "parler de N à N"."""

from ...grammar.frames import arguments_of

ELIDING = tuple("aàâeéèêiîoôuûh")
MARKERS = {"obj": "", "att": "", "ats": "", "ato": "", "de_obj": "de ", "a_obj": "à "}
FILLERS = {"VINF": "INF", "V": "que…", "ADJ": "ADJ", "VPP": "PARTICIPE", "VPR": "PARTICIPE"}
ORDER = [*MARKERS, "p_obj"]


def frame_words(verb: str, frame: str) -> str | None:
    """The subject and the verb's form are left out. So is a participle that is used alone."""
    arguments = arguments_of(frame)
    functions = {function for function, _ in arguments}
    if frame.startswith("VPP") and not functions & {"suj", "aux_pass", "obj", "refl"}:
        return None
    pronoun = "s'" if verb.startswith(ELIDING) else "se "
    parts = [pronoun + verb if "refl" in functions else verb]
    for function, category in sorted(
        (a for a in arguments if a[0] in ORDER), key=lambda a: ORDER.index(a[0])
    ):
        filler = FILLERS.get(category, "N")
        marker = MARKERS.get(function, "PRÉP ")
        parts.append(f"{marker}ce que…" if marker and filler == "que…" else marker + filler)
    return " ".join(parts) + (" (passif)" if "aux_pass" in functions else "")
