"""Conjugating a verb, from the few of its forms that show its irregular stems."""

import re
from collections.abc import Collection, Iterator

PERSONS = [f"Number={number}|Person={person}" for number in ("Sing", "Plur") for person in "123"]
PRESENT, SUBJUNCTIVE = "Mood=Ind|Tense=Pres", "Mood=Sub|Tense=Pres"
IMPERFECT, PRETERITE = "Mood=Ind|Tense=Imp", "Mood=Ind|Tense=Past"
IRREGULAR = {
    "ser": {
        PRESENT: "soy eres es somos sois son",
        SUBJUNCTIVE: "sea seas sea seamos seáis sean",
        IMPERFECT: "era eras era éramos erais eran",
        PRETERITE: "fui fuiste fue fuimos fuisteis fueron",
    },
    "ir": {
        PRESENT: "voy vas va vamos vais van",
        SUBJUNCTIVE: "vaya vayas vaya vayamos vayáis vayan",
        IMPERFECT: "iba ibas iba íbamos ibais iban",
        PRETERITE: "fui fuiste fue fuimos fuisteis fueron",
    },
    "haber": {
        PRESENT: "he has ha hemos habéis han",
        SUBJUNCTIVE: "haya hayas haya hayamos hayáis hayan",
    },
    "saber": {PRESENT: "sé sabes sabe sabemos sabéis saben"},
    "estar": {
        PRESENT: "estoy estás está estamos estáis están",
        SUBJUNCTIVE: "esté estés esté estemos estéis estén",
    },
    "dar": {
        PRESENT: "doy das da damos dais dan",
        SUBJUNCTIVE: "dé des dé demos deis den",
        PRETERITE: "di diste dio dimos disteis dieron",
    },
    "ver": {
        PRESENT: "veo ves ve vemos veis ven",
        SUBJUNCTIVE: "vea veas vea veamos veáis vean",
        IMPERFECT: "veía veías veía veíamos veíais veían",
        PRETERITE: "vi viste vio vimos visteis vieron",
    },
}
COMMANDS = {"decir": "di", "hacer": "haz", "ir": "ve", "poner": "pon", "salir": "sal"}
COMMANDS |= {"ser": "sé", "tener": "ten", "venir": "ven"}
COMPOUND_COMMANDS = {"poner": "pón", "tener": "tén", "venir": "vén", "hacer": "haz"}
OTHER_FORMS = {
    "haber": [("hay", f"{PRESENT}|{PERSONS[2]}")],
    "ser": [("sos", f"{PRESENT}|{PERSONS[1]}")],
    "ir": [("vamos", f"Mood=Imp|{PERSONS[3]}")],
}
STRESSED = str.maketrans("aei", "áéí")
DIPHTHONGS = {"e": "ie", "o": "ue"}
LAST_VOWEL = re.compile(r"[eo](?=[^aeiou]+$)")
SOFTENED = {"c": "qu", "g": "gu", "z": "c"}  # how a stem of the first conjugation ends before "e"
# These end other tenses, whose short forms could be taken for the present's.
NOT_PRESENT = "aban", "aran", "aren", "asen", "aréis", "ían", "ieran", "ieren", "iesen"
# By the ending of the infinitive, which compounds share.
IRREGULAR_PARTICIPLES = {"abrir": "abierto", "cubrir": "cubierto", "morir": "muerto"}
IRREGULAR_PARTICIPLES |= {"olver": "uelto", "poner": "puesto", "scribir": "scrito"}
IRREGULAR_PARTICIPLES |= {"romper": "roto", "decir": "dicho", "hacer": "hecho", "freír": "frito"}
IRREGULAR_PARTICIPLES |= {"facer": "fecho", "imprimir": "impreso"}
REGULAR_PARTICIPLES = "corromper", "bendecir", "maldecir"
Paradigm = dict[str, list[str]]


def _with(stem: str, endings: str) -> list[str]:
    return [stem + ending for ending in endings.split()]


def _stem(known: Collection[str], ending: str, regular: str, spread: int = 2) -> str:
    """Find the stem that a verb has before an ending. It is about as long as the regular one."""
    stems = [form.removesuffix(ending) for form in known if form.endswith(ending)]
    likely = [stem for stem in stems if 0 < len(stem) <= len(regular) + spread]
    return min(likely, key=lambda stem: (len(stem), stem), default=regular)


def _presents(lemma: str, known: Collection[str]) -> Paradigm:
    stem, vowel = lemma[:-2], lemma[-2]
    own, other = ("a", "e") if vowel == "a" else ("e", "a")
    other_tenses = {stem + ending for ending in NOT_PRESENT}
    if lemma.endswith(("tener", "venir")):
        other_tenses.add(stem)  # the command "ten" ends like a third person
    known = [form for form in known if form not in other_tenses]
    stressed = _stem(known, f"{own}n", stem)
    if vowel == "a":
        # Another verb may own the forms that show it, as "sentir" owns "sientan".
        broken = LAST_VOWEL.sub(lambda match: DIPHTHONGS[match[0]], stem)
        if broken != stem and any(form.startswith(broken) for form in known):
            stressed = broken
            known = [form for form in known if form not in _with(stem, "an en")]
    softened = stressed[:-1] + SOFTENED.get(stressed[-1], stressed[-1])
    subjunctive = _stem(known, f"{other}n", softened if vowel == "a" else stressed)
    unstressed = _stem(known, f"{other.translate(STRESSED)}is", subjunctive)
    second_plural = "ís" if vowel in "ií" else f"{vowel.translate(STRESSED)}is"
    return {
        PRESENT: [
            (stressed if vowel == "a" else subjunctive) + "o",
            *_with(stressed, f"{own}s {own}"),
            *_with(stem, f"{vowel}mos {second_plural}"),
            f"{stressed}{own}n",
        ],
        SUBJUNCTIVE: [
            *_with(subjunctive, f"{other} {other}s {other}"),
            *_with(unstressed, f"{other}mos {other.translate(STRESSED)}is"),
            f"{subjunctive}{other}n",
        ],
    }


def _preterite(lemma: str, known: Collection[str]) -> list[str]:
    stem, vowel = lemma[:-2], lemma[-2]
    plural = _stem(known, "ron", stem + ("a" if vowel == "a" else "ie"), spread=4)
    if plural.endswith("a"):
        first = stem[:-1] + SOFTENED.get(stem[-1], stem[-1]) + "é"
        return [first, *_with(stem, "aste ó amos asteis aron")]
    strong = _stem(known, "isteis", stem, spread=3)
    if strong != stem:  # "supe", "dije"
        third = strong[:-1] + "z" if strong.endswith("ic") else strong
        return [
            *_with(strong, "e iste"),
            f"{third}o",
            *_with(strong, "imos isteis"),
            f"{plural}ron",
        ]
    i = "í" if stem[-1] in "aeo" else "i"
    middle = _with(stem + i, "mos steis")
    return [f"{stem}í", f"{stem}{i}ste", f"{plural[:-1]}ó", *middle, f"{plural}ron"]


def _tenses(lemma: str, known: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    """Give each tense with its six persons."""
    imperfect = "aba abas aba ábamos abais aban" if lemma[-2] == "a" else "ía ías ía íamos íais ían"
    paradigm = {tense: forms.split() for tense, forms in IRREGULAR.get(lemma, {}).items()}
    if lemma != "ir":
        regular = {IMPERFECT: _with(lemma[:-2], imperfect), PRETERITE: _preterite(lemma, known)}
        paradigm = _presents(lemma, known) | regular | paradigm
    yield from paradigm.items()
    future = _stem(known, "rán", lemma[:-1].replace("í", "i"))
    yield "Mood=Ind|Tense=Fut", _with(future, "ré rás rá remos réis rán")
    yield "Mood=Cnd", _with(future, "ría rías ría ríamos ríais rían")
    past = paradigm[PRETERITE][5].removesuffix("ron")
    stressed = past[:-1] + past[-1].translate(STRESSED)
    for mark in ("ra", "se"):
        forms = [past + mark + ending for ending in ("", "s", "", "mos", "is", "n")]
        forms[3] = f"{stressed}{mark}mos"
        yield "Mood=Sub|Tense=Imp", forms


def _command(lemma: str, third_person: str) -> str:
    for ending, command in COMPOUND_COMMANDS.items():
        if lemma.endswith(ending) and lemma != ending:
            return lemma.removesuffix(ending) + command
    return COMMANDS.get(lemma, third_person)


def _finite_forms(lemma: str, known: Collection[str]) -> Iterator[tuple[str, str]]:
    tenses = list(_tenses(lemma, known))
    for tense, forms in tenses:
        yield from zip(forms, (f"{tense}|{person}" for person in PERSONS))
    present, subjunctive = dict(tenses)[PRESENT], dict(tenses)[SUBJUNCTIVE]
    commands = [_command(lemma, present[2]), *subjunctive[2:4], f"{lemma[:-1]}d", subjunctive[5]]
    yield from zip(commands, (f"Mood=Imp|{person}" for person in PERSONS[1:]))
    if lemma not in IRREGULAR or lemma == "saber":  # the forms that go with "vos"
        stressed = lemma[:-2] + lemma[-2].translate(STRESSED)
        yield f"{stressed}s", f"{PRESENT}|{PERSONS[1]}"
        yield stressed, f"Mood=Imp|{PERSONS[1]}"
    yield from OTHER_FORMS.get(lemma, ())


def _gerund(lemma: str, known: Collection[str]) -> str:
    if lemma[-2] == "a":
        return f"{lemma[:-1]}ndo"
    gerunds = sorted(form for form in known if form.endswith(("iendo", "yendo", "ñendo", "llendo")))
    return max(gerunds, key=len, default="yendo" if lemma == "ir" else f"{lemma[:-2]}iendo")


def participle_of(lemma: str) -> str:
    """Give a verb's past participle, in the masculine singular."""
    if lemma in ("ver", "prever", "entrever"):
        return lemma.removesuffix("er") + "isto"
    for ending, participle in IRREGULAR_PARTICIPLES.items():
        if lemma.endswith(ending) and lemma not in REGULAR_PARTICIPLES:
            return lemma.removesuffix(ending) + participle
    stem = lemma[:-2]
    return stem + ("ado" if lemma[-2] == "a" else "ído" if stem[-1:] in tuple("aeo") else "ido")


def conjugate(lemma: str, known: Collection[str]) -> Iterator[tuple[str, str]]:
    """Give all the forms of a verb with their features. Those that are `known` may be few."""
    for form, features in _finite_forms(lemma, known):
        yield form, "|".join(sorted([*features.split("|"), "VerbForm=Fin"]))
    yield lemma, "VerbForm=Inf"
    yield _gerund(lemma, known), "VerbForm=Ger"
    for gender, vowel in (("Masc", "o"), ("Fem", "a")):
        for number, mark in (("Sing", ""), ("Plur", "s")):
            features = f"Gender={gender}|Number={number}|Tense=Past|VerbForm=Part"
            yield participle_of(lemma)[:-1] + vowel + mark, features
