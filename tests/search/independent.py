"""Twenty requests, each with a plain Python count of its matches in CoNLL-U.

Nothing here uses the package, so the counts check its reader, its storage and its matcher.
"""

import re
from itertools import permutations
from types import SimpleNamespace


def read(path):
    """Give each sentence's words. A word has its `head` or None, and its `children`."""
    for block in path.read_text("utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if re.match(r"\d+\t", line)]
        words = []
        for i, (_, form, lemma, upos, _, feats, _, label, *_) in enumerate(rows):
            feats = dict(pair.split("=") for pair in feats.split("|") if pair != "_")
            fields = {"form": form, "lemma": lemma, "upos": upos, "label": label}
            words.append(SimpleNamespace(i=i, feats=feats, children=[], head=None, **fields))
        for word, row in zip(words, rows):
            if row[6] != "0":
                word.head = words[int(row[6]) - 1]
                word.head.children.append(word)
        yield words


def under(word, *labels):
    return [child for child in word.children if child.label in labels]


def depth_below(word, upos):
    return 0 if not word.head else (word.head.upos == upos) + depth_below(word.head, upos)


def crossings(word, words):
    left, right = sorted((word.i, word.head.i))
    spans = [sorted((other.i, other.head.i)) for other in words if other.head]
    return sum(left < a < right < b or a < left < b < right for a, b in spans)


def differ(word, other, name):
    return name in word.feats and name in other.feats and word.feats[name] != other.feats[name]


# For each request, the number of its matches that a word `w` of the sentence `s` stands for.
REQUESTS = {
    "pattern { V [upos=VERB] }": lambda w, s: w.upos == "VERB",
    'pattern { N -[det]-> D; D [lemma="le"] }': lambda w, s: w.label == "det" and w.lemma == "le",
    "pattern { V [Mood=Ind|Sub, Tense<>Pres, Number, !Gender] }": lambda w, s: (
        w.feats.get("Mood") in ("Ind", "Sub")
        and w.feats.get("Tense", "Pres") != "Pres"
        and "Number" in w.feats
        and "Gender" not in w.feats
    ),
    'pattern { A [form=re".*ment\\|très"] }': lambda w, s: (
        w.form.endswith("ment") or w.form == "très"
    ),
    "pattern { W [form=/l(e|a)/i] }": lambda w, s: w.form.lower() in ("le", "la"),
    'pattern { V -[xcomp]-> I; I [VerbForm=Inf]; I -[mark]-> M; M [lemma="de"] }': lambda w, s: (
        (w.label, w.feats.get("VerbForm")) == ("xcomp", "Inf")
        and sum(mark.lemma == "de" for mark in under(w, "mark"))
    ),
    "pattern { V -[nsubj|nsubj:pass]-> S; V << S }": lambda w, s: (
        w.label in ("nsubj", "nsubj:pass") and w.head.i < w.i
    ),
    "pattern { N -[amod]-> A; A < N }": lambda w, s: w.label == "amod" and w.head.i == w.i + 1,
    "pattern { V [upos=VERB] } without { V -[1=nsubj]-> S } without {V-[obj]->*}": lambda w, s: (
        w.upos == "VERB" and not any(re.match("nsubj|obj$", child.label) for child in w.children)
    ),
    "pattern { V [upos=VERB] } without { V -[nsubj]-> S; V -[obj]-> O }": lambda w, s: (
        w.upos == "VERB" and not (under(w, "nsubj") and under(w, "obj"))
    ),
    "pattern { N -[amod]-> A; N -[amod]-> B }": lambda w, s: len(
        list(permutations(under(w, "amod"), 2))
    ),
    "pattern { N -[nmod]-> A } without { N -[nmod]-> B }": lambda w, s: len(under(w, "nmod")) == 1,
    "pattern { N [upos=NOUN]; N -[^det|amod|case]-> X }": lambda w, s: (
        w.upos == "NOUN" and len(w.children) - len(under(w, "det", "amod", "case"))
    ),
    "pattern { X -[1=obl, 2<>mod]-> Y }": lambda w, s: (
        w.label.startswith("obl:") and w.label != "obl:mod"
    ),
    "pattern { A -[conj]-> B; A.Number <> B.Number }": lambda w, s: (
        w.label == "conj" and differ(w, w.head, "Number")
    ),
    "pattern { A[upos=NOUN]; B[upos=NOUN]; A.lemma = B.lemma; A.__id__ < B.__id__ }": lambda w, s: (
        w.upos == "NOUN" and sum((own.upos, own.lemma) == ("NOUN", w.lemma) for own in s[: w.i])
    ),
    "pattern { * -[root]-> R; R [upos=NOUN]|[upos=ADJ] } with { R -[cop]-> C }": lambda w, s: (
        not w.head and w.upos in ("NOUN", "ADJ") and bool(under(w, "cop"))
    ),
    "pattern { e: V -[obj]-> O; e.length > 2 }": lambda w, s: (
        w.label == "obj" and abs(w.i - w.head.i) > 2
    ),
    "pattern { V [upos=VERB]; V ->> P; P [upos=PRON] }": lambda w, s: (
        w.upos == "PRON" and depth_below(w, "VERB")
    ),
    "pattern { e: A$ -> B$; f: C$ -> D$; e >< f }": lambda w, s: bool(w.head) and crossings(w, s),
}


def count(request, sentences):
    return sum(REQUESTS[request](word, words) for words in sentences for word in words)
