"""Why the corrector preferred one frame to another."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from ...grammar.frames import arguments_of, format_frame, functions_of
from ...lexicon.lexicon import HARVEST, TREEBANK, VALENCY, Lexicon
from .pairs import CLEARLY, MIN_SEEN
from .reasons import NO_LEXICAL, Reason, leading, percents, ranked, seen, times

KINDS = {TREEBANK: "treebank_frames", HARVEST: "frames", VALENCY: "dictionary"}
SOURCES = {TREEBANK: "the treebank", HARVEST: "raw text"}
ENOUGH = 10  # uses of a verb, from which its shares are worth citing
Wording = Callable[[str, str], str | None]  # a verb in a frame, as a dictionary writes it


def _pattern(lexicon: Lexicon, wording: Wording, verb: str, frame: str, rival: str) -> str:
    """Write a frame. What a dictionary leaves out is added only where the `rival` differs."""
    own, other = (wording(verb, f) or verb for f in (frame, rival))
    has_subject = [lexicon.scheme.subject in functions_of(f) for f in (frame, rival)]
    if own == other and has_subject[0] != has_subject[1]:
        return f"'{own}' {'with' if has_subject[0] else 'without'} a subject"
    if sum(function == "obj" for function, _ in arguments_of(frame)) > 1:
        return f"'{verb}' with two objects"
    return f"'{own}'" + (" alone" if own == verb else "")


@lru_cache(maxsize=20_000)
def _shape(wording: Wording, frame: str) -> str | None:
    """Word a frame for any verb. That is quicker than for each of the verbs that have it."""
    return wording("verb", frame)


def _counts_words(
    lexicon: Lexicon, wording: Wording, resource: str, verb: str, old: str, new: str
) -> str | None:
    """Say what a resource holds, if that favours the new frame. Frames that read alike add up."""
    now, was = (_pattern(lexicon, wording, verb, *frames) for frames in ((new, old), (old, new)))
    counts, readings = Counter[str](), {wording(verb, frame) for frame in (old, new)} - {None}
    shapes = {_shape(wording, frame) for frame in (old, new)}
    for frame, count in lexicon.frames.seconds(resource, verb).items():
        if "(" in frame and _shape(wording, frame) in shapes and wording(verb, frame) in readings:
            for rival, wanted in ((old, now), (new, was)):
                counts[wanted] += count * (_pattern(lexicon, wording, verb, frame, rival) == wanted)
    if counts[now] <= counts[was]:
        return None
    if resource == VALENCY:
        return None if counts[was] else f"The dictionary lists {now}, and not {was}."
    if counts[now] < MIN_SEEN:
        return None
    return f"In {SOURCES[resource]}, {now} {seen(counts[now])}, and {was} {times(counts[was])}."


def _share_words(
    lexicon: Lexicon, wording: Wording, resource: str, verb: str, old: str, new: str
) -> str | None:
    """Say that the verb has a function that it gains more often than most verbs, or one that it
    loses less often."""
    get = lexicon.frames.get
    gained, lost = (
        set(arguments_of(a)) - set(arguments_of(b)) for a, b in ((new, old), (old, new))
    )
    for function, kind in (
        sorted(gained ^ lost) if resource in SOURCES and get(resource, verb) >= ENOUGH else ()
    ):
        own, usual = (get(resource, v, function) / get(resource, v) for v in (verb, ""))
        pattern = wording(verb, format_frame("V", [f"{function}:{kind}"]))
        is_gained, is_sole = (
            (function, kind) in gained,
            sum(f == function for f, _ in gained | lost) == 1,
        )
        if (
            is_sole
            and pattern not in (None, verb)
            and (own > CLEARLY * usual if is_gained else CLEARLY * own < usual)
        ):
            shares = percents(own, usual)
            return (
                f"In {SOURCES[resource]}, '{pattern}' fits {'' if is_gained else 'only '}"
                f"{shares[0]} of the verb's uses, against {shares[1]} for verbs in general."
            )
    return None


def supporting_words(
    lexicon: Lexicon, wording: Wording, changes: Sequence[tuple[str, str, str]]
) -> str | None:
    """Cite any counts that favour one of these changes, each a (verb, old frame, new frame).

    Those that are quickest to read come first.
    """
    texts = (
        words(lexicon, wording, resource, *change)
        for words in (_share_words, _counts_words)
        for change in changes
        for resource in (VALENCY, TREEBANK, HARVEST)
    )
    return next(filter(None, texts), None)


def _change_words(lexicon: Lexicon, wording: Wording, verb: str, old: str, new: str) -> str:
    now, was = (_pattern(lexicon, wording, verb, *frames) for frames in ((new, old), (old, new)))
    return f"{now} over {was}" if now != was else f"other words as the arguments of '{verb}'"


def _facts(lexicon: Lexicon, resource: str, verb: str, old: str, new: str) -> dict[str, Any]:
    sides = {"old": old, "new": new}.items()
    counts = {k: {"frame": f, "count": lexicon.frames.get(resource, verb, f)} for k, f in sides}
    return {"verb": verb, "resource": resource, **counts}


def _reason(weight: float, facts: Mapping[str, Any]) -> Reason:
    figures = {side: facts[side]["count"] for side in ("old", "new")}
    return {"kind": KINDS[facts["resource"]], "weight": weight, **figures, "verb": facts["verb"]}


def rule_evidence(
    lexicon: Lexicon,
    wording: Wording,
    resource: str,
    change: tuple[str, str, str],
    lenders: list[str],
) -> dict[str, Any]:
    """Explain a choice by φ or ψ, which ask one resource about (verb, old frame, new frame)."""
    facts, choice = _facts(lexicon, resource, *change), _change_words(lexicon, wording, *change)
    if lenders:
        facts["new"]["neighbours"] = lenders
        text = f"The frames of similar verbs ({', '.join(lenders)}) favour {choice}."
        reasons: list[Reason] = [{"kind": "similar_words", "weight": 1.0}]
        return {"text": text, "reasons": reasons, **facts}
    text = (
        _counts_words(lexicon, wording, resource, *change) or f"The verb's frames favour {choice}."
    )
    return {"text": text, "reasons": [_reason(1.0, facts)], **facts}


def kind_of(feature: str) -> str:
    """The group of one of the learned corrector's features."""
    name = feature.partition(" ")[0]
    return KINDS.get(name, "construction" if name == "frame" else "word_order")


def learned_evidence(
    lexicon: Lexicon,
    wording: Wording,
    parts: Mapping[tuple[str, str, str] | None, Mapping[str, float]],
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
    cited = [inputs[reason["kind"]] for reason in leading(reasons) if reason["kind"] in inputs]
    texts = (
        words(lexicon, wording, *own) for words in (_counts_words, _share_words) for own in cited
    )
    fallback = HARVEST, *next(filter(None, parts))
    resource, *frames = next((inputs[r["kind"]] for r in reasons if "new" in r), fallback)
    lead = (
        "No single count decides, but together they favour"
        if reasons[0]["kind"] in inputs
        else f"{NO_LEXICAL}: the sentence's shape favours"
    )
    text = (
        next(filter(None, texts), None)
        or supporting_words(lexicon, wording, list(filter(None, parts)))
        or f"{lead} {_change_words(lexicon, wording, *frames)}."
    )
    bonus = round(sum(reason["weight"] for reason in found), 3)
    return {"text": text, "reasons": reasons, **_facts(lexicon, resource, *frames), "bonus": bonus}
