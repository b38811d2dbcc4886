"""A verb's frame as a learner's dictionary would write it: "provide N with N"."""

from ...grammar.frames import arguments_of
from ...grammar.patterns import EXTRA, PARTICLE

SLOTS = {"particle": "PARTICLE", "iobj": "N", "obj": "N", "clause": "that…"}
PREDICATES = {"VINF": "INF", "V": "INF", "VPR": "-ING", "VPP": "PARTICIPLE", "ADJ": "ADJ"}
UNSHOWN = ("subj", "aux_pass")
ORDER = ["particle", "iobj", "obj", "pred"]


def frame_words(verb: str, frame: str) -> str | None:
    """The subject and the verb's form are left out. So is a participle that is used alone."""
    arguments = dict(arguments_of(frame))
    if frame.startswith("VPP") and not arguments.keys() & {*UNSHOWN, "obj"}:
        return None
    parts = [verb]
    for function in sorted(arguments, key=lambda f: ORDER.index(f) if f in ORDER else len(ORDER)):
        if function == "pred":
            parts.append(PREDICATES.get(arguments[function], "N"))
        elif function == PARTICLE and arguments[function].islower():
            parts.append(arguments[function])
        elif function not in UNSHOWN:
            parts.append(SLOTS.get(function, f"{function.removeprefix(EXTRA).replace('_', ' ')} N"))
    return " ".join(parts) + (" (passive)" if "aux_pass" in arguments else "")
