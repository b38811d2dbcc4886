"""Building the speller's and the dictionary component's data."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ...lang.conventions import Morphology
from ...morphology.analyser import OPEN, MorphAnalyser
from ...morphology.contractions import contract
from ...morphology.inflections import FormAnalysis, Inflections
from ...morphology.lemma_choice import LemmaChoice, context
from ...morphology.respelling import Spellings
from ...morphology.spelling import fold, normalize, unaccented
from ...treebank.sentence import Sentence

WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
DOMINANCE = 4  # an accented word must be this much commoner than its bare spelling
MIN_NAMED, USUAL = 100, 0.85  # a first name's bearers, and the share that makes a gender usual
RAW_WEIGHT = 0.01  # of an untagged occurrence, which only breaks ties between rare lemmas


def count_words(lines: Iterable[str]) -> Counter[str]:
    """Folded words, hyphens included."""
    chunks: Counter[str] = Counter()
    for line in lines:
        chunks.update(line.split())
    counts: Counter[str] = Counter()
    for chunk, count in chunks.items():
        for word in WORD.findall(fold(chunk)):
            counts[word] += count
    return counts


def build_spellings(
    readings: Sequence[FormAnalysis], counts: Counter[str], shorthand: Mapping[str, str]
) -> Spellings:
    forms = {reading.form for reading in readings}
    restored: dict[str, str] = {}
    for form in sorted(forms, key=lambda form: (-counts[form], form)):
        for typed in (unaccented(form), unaccented(form[0]) + form[1:]) if counts[form] else ():
            # Text often leaves a capital's accent out, so those do not count against the word.
            rivals = counts[typed] if typed[1:] != form[1:] or len(form) < 3 else 0
            if typed not in forms and len(typed) > 1 and counts[form] > DOMINANCE * rivals:
                restored.setdefault(typed, form)
    compounds = [
        word
        for word, count in counts.items()
        if "-" in word and (word in forms or count > 5) and count > counts[word.replace("-", "")]
    ]
    return Spellings(dict(sorted(restored.items())), dict(shorthand), sorted(compounds))


def usual_genders(names: Iterable[tuple[str, int, int]], fewest: int = MIN_NAMED) -> dict[str, str]:
    """Give the gender of each first name that has so many bearers, most of them of one gender."""
    boys, girls = Counter[str](), Counter[str]()
    for name, male, female in names:
        boys[unaccented(fold(name))] += male
        girls[unaccented(fold(name))] += female
    return {
        name: "Masc" if boys[name] > girls[name] else "Fem"
        for name, total in sorted((boys + girls).items())
        if total >= fewest and max(boys[name], girls[name]) >= USUAL * total
    }


def _treebank_lemmas(treebanks: Sequence[Sequence[Sentence]], known: Mapping) -> dict:
    """Each form's commonest lemma under each tag, where it is none of the dictionary's."""
    votes: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    both = (form for sentences in treebanks for s in sentences for form in (s, contract(s)))
    for word in (word for sentence in both for word in sentence.words):
        if (
            word.lemma != "_"
            and word.upos not in ("PROPN", "PUNCT", "X")
            and not word.form[0].isdigit()
        ):
            votes[fold(word.form), word.upos][normalize(word.lemma)] += 1
    seen: dict[str, dict[str, str]] = defaultdict(dict)
    for (form, pos), lemmas in sorted(votes.items()):
        lemma, count = lemmas.most_common(1)[0]
        allowed = known.get((form, "VERB" if pos == "AUX" else pos), ())
        # A lone disagreement with the dictionary is more often a typo than a convention.
        lemma = lemma if len(form) > 2 or fold(lemma) != form else form  # symbols vary in case
        if fold(lemma) not in allowed and (count > 2 or not allowed) or pos not in (*OPEN, "AUX"):
            seen[form][pos] = lemma
    return dict(seen)


def _examples(
    dictionary: MorphAnalyser, sentences: Iterable[Sentence], trusted: bool
) -> Iterator[tuple[str, str, list[str]]]:
    """Open-class words whose lemma is `trusted`, or is the only one that fits their tags."""
    known: dict[tuple[str, str, str], tuple] = {}
    for sentence in sentences:
        words = sentence.words
        forms = [fold(word.form) for word in words]
        tree = [w.upos for w in words], [w.head for w in words], [w.label for w in words]
        for i, word in enumerate(words):
            if word.upos in (*OPEN, "AUX"):
                if (key := (forms[i], word.upos, word.feats)) not in known:
                    known[key] = dictionary.analyse(forms[i], *key).options
                if trusted and word.lemma != "_":
                    yield word.upos, fold(word.lemma), context(forms, *tree, i)
                elif len(known[key]) == 1:
                    yield word.upos, known[key][0][0], context(forms, *tree, i)


def build_dictionary(
    morphology: Morphology,
    treebanks: Sequence[Sequence[Sentence]],
    parsed: Iterable[Sentence],
    genders: dict[str, str],
    counts: Counter[str],
) -> MorphAnalyser:
    """The lemmas of `parsed` sentences are ignored: only their tags and trees are used."""
    known: dict[tuple[str, str], set[str]] = defaultdict(set)
    for reading in morphology.readings:
        known[reading.form, reading.pos].add(reading.lemma)
    dictionary = MorphAnalyser(
        Inflections.from_readings(morphology.readings),
        _treebank_lemmas(treebanks, known),
        genders,
        LemmaChoice({}, {}),
        list(morphology.prefixes),
    )
    rivals = {f"{pos} {x}" for (_, pos), lemmas in known.items() if len(lemmas) > 1 for x in lemmas}
    sources = [*((sentences, True) for sentences in treebanks), (parsed, False)]
    examples = (example for source in sources for example in _examples(dictionary, *source))
    choice = LemmaChoice.learn(examples, rivals)
    tags = Counter(form for form, _ in known)
    for (form, pos), lemmas in known.items():
        if tags[form] == len(lemmas) == 1 and counts[form]:
            if (key := f"{pos} {min(lemmas)}") in rivals:
                choice.counts[key] = choice.counts.get(key, 0) + RAW_WEIGHT * counts[form]
    dictionary.choice = choice
    return dictionary
