"""Why the corrector preferred one frame to another."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ...grammar.frames import arguments_of, functions_of
from ...grammar.scheme import Scheme
from ...lexicon.lexicon import DICTIONARY, HARVEST, TREEBANK, Lexicon
from .reasons import Reason, leading, percents, ranked, seen, times

KINDS = {TREEBANK: "treebank_frames", HARVEST: "frames", DICTIONARY: "dictionary"}
SOURCES = {TREEBANK: "the treebank", HARVEST: "the harvested text", DICTIONARY: "the dictionary"}
# By the first label of a function's last rule, and by a realization's category.
FUNCTIONS = {
    "nsubj": "a subject",
    "obj": "an object",
    "dobj": "an object",
    "dative": "an indirect object",
    "prt": "a particle",
    "auxpass": "a passive auxiliary",
    "iobj": "an indirect object",
    "ccomp": "a complement",
    "compound:prt": "a particle",
    "obl:arg": "a prepositional complement",
    "xcomp": "a predicative complement",
    "expl:pv": "a reflexive pronoun",
    "aux:pass": "a passive auxiliary",
}
REALIZATIONS = {"VINF": " (an infinitive)", "V": " (a clause)", "VPP": " (a participle)"}
OTHERS = {
    "construction": "In such doubts, the parser gives this frame less often than it should.",
    "word_order": "The order and labels of the words around the verb are more usual this way.",
}


def function_words(scheme: Scheme, function: str) -> str:
    rules = [rule for rule in scheme.frames["arguments"] if rule["function"] == function]
    if markers := [marker for rule in rules for marker in rule.get("markers", ())]:
        return f"a complement with '{markers[0]}'"
    return FUNCTIONS.get(rules[0]["labels"][0], function) if rules else function


def frame_words(scheme: Scheme, frame: str) -> str:
    parts = []
    for function, category in reversed(arguments_of(frame)):
        words = function_words(scheme, function)
        parts.append(words if "auxiliary" in words else words + REALIZATIONS.get(category, ""))
    return "with " + (" and ".join(parts) or "no argument")


def _counts_words(lexicon: Lexicon, resource: str, verb: str, old: str, new: str) -> str:
    """Say what a resource that favoured the new frame holds, whichever count is larger."""
    get, source = lexicon.frames.get, SOURCES[resource]
    before, after = (get(resource, verb, frame) for frame in (old, new))
    was, now = (frame_words(lexicon.scheme, frame) for frame in (old, new))
    if was == now:
        was, now = f"as {old}", f"as {new}"
    gained, lost = (
        sorted(set(functions_of(a)) - set(functions_of(b))) for a, b in ((new, old), (old, new))
    )
    if resource == DICTIONARY:
        if after > before:
            return f"The dictionary lists '{verb}' {now}, and not {was}."
        held = (
            "lists only the old frame, which points the other way"
            if before > after
            else ("lists both frames" if before else "lists neither frame")
        )
        if allowed := [function for function in gained if get(resource, verb, function)]:
            words = function_words(lexicon.scheme, allowed[0])
            return f"The dictionary gives '{verb}' {words}, though it {held}."
        return f"The functions that the dictionary gives '{verb}' weigh for it, but it {held}."
    both = f"'{verb}' {seen(after)} {now}, and {times(before)} {was}"
    if after > before:
        return f"In {source}, {both}."
    aside = (
        f"Its whole frames {'point the other way' if before > after else 'do not decide'}: {both}."
    )
    for function in gained + lost if get(resource, verb) else ():
        own, usual = (get(resource, v, function) / max(get(resource, v), 1) for v in (verb, ""))
        if own != usual and (own > usual) == (function in gained):
            shares = percents(own, usual)
            return (
                f"In {source}, '{verb}' has {function_words(lexicon.scheme, function)} in "
                f"{shares[0]} of its uses, against {shares[1]} for all verbs. {aside}"
            )
    return f"Against other verbs' in {source}, the frames of '{verb}' favour the change. {aside}"


def _facts(lexicon: Lexicon, resource: str, verb: str, old: str, new: str) -> dict[str, Any]:
    sides = {"old": old, "new": new}.items()
    counts = {k: {"frame": f, "count": lexicon.frames.get(resource, verb, f)} for k, f in sides}
    return {"verb": verb, "resource": resource, **counts}


def _reason(weight: float, facts: Mapping[str, Any]) -> Reason:
    figures = {side: facts[side]["count"] for side in ("old", "new")}
    return {"kind": KINDS[facts["resource"]], "weight": weight, **figures, "verb": facts["verb"]}


def rule_evidence(
    lexicon: Lexicon, resource: str, change: tuple[str, str, str], lenders: list[str]
) -> dict[str, Any]:
    """Explain a choice by φ or ψ, which ask one resource about (verb, old frame, new frame)."""
    facts = _facts(lexicon, resource, *change)
    if lenders:
        facts["new"]["neighbours"] = lenders
        text = f"Verbs like '{change[0]}' were seen {frame_words(lexicon.scheme, change[2])}: "
        reasons: list[Reason] = [{"kind": "similar_words", "weight": 1.0}]
        return {"text": text + ", ".join(lenders) + ".", "reasons": reasons, **facts}
    text = _counts_words(lexicon, resource, *change)
    return {"text": text, "reasons": [_reason(1.0, facts)], **facts}


def kind_of(feature: str) -> str:
    """The group of one of the learned corrector's features."""
    name = feature.partition(" ")[0]
    return KINDS.get(name, "construction" if name == "frame" else "word_order")


def learned_evidence(
    lexicon: Lexicon, parts: Mapping[tuple[str, str, str] | None, Mapping[str, float]]
) -> dict[str, Any]:
    """`parts` has each feature's term of the bonus, by (verb, old frame, new frame) or None.

    The model is linear, so a group's terms add up to what is lost when it is set to neutral.
    """
    weights: dict[str, dict[Any, float]] = defaultdict(lambda: defaultdict(float))
    for change, terms in parts.items():
        for feature, term in terms.items():
            weights[kind_of(feature)][change] += term
    found: list[Reason] = []
    inputs = {}
    for kind, by_change in weights.items():
        found.append({"kind": kind, "weight": sum(by_change.values())})
        for resource in [name for name in KINDS if KINDS[name] == kind]:
            inputs[kind] = resource, *max(by_change, key=by_change.__getitem__)
            found[-1] = _reason(found[-1]["weight"], _facts(lexicon, *inputs[kind]))
    reasons = ranked(found)
    cited = [reason["kind"] for reason in leading(reasons)]
    texts = [OTHERS.get(kind) or _counts_words(lexicon, *inputs[kind]) for kind in cited]
    fallback = HARVEST, *next(filter(None, parts))
    facts = _facts(lexicon, *next((inputs[r["kind"]] for r in reasons if "new" in r), fallback))
    if not inputs.keys() & cited and facts["old"]["count"] > facts["new"]["count"]:
        texts.append(f"The frames in {SOURCES[facts['resource']]} point the other way.")
    bonus = round(sum(reason["weight"] for reason in found), 3)
    return {"text": " ".join(texts), "reasons": reasons, **facts, "bonus": bonus}
