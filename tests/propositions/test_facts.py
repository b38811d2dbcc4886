"""The rules for facts and enhanced arcs, on model-written trees, and then on the pipelines."""

import csv
import io
import json
import math
import random

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span

import spacy_lexaff
from spacy_lexaff.annotations.lookup import parsed_sentences
from spacy_lexaff.grammar.enhanced import EnhancedGraph
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.grammar.universal import universal_tree
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.propositions.confidence import Rule, chance
from spacy_lexaff.propositions.extraction import tree_facts
from spacy_lexaff.treebank.sentence import Word

from ..commands import run
from ..conftest import SAMPLE, SPANISH, WEB
from ..helpers import assert_pass_rate, python


def tree(text, lang="en"):
    """Each word is form[=lemma]/POS/head/label[/features]."""
    rows = [[*word.split("/"), ""] for word in text.split()]
    names, pos, heads, deps, feats = zip(*(row[:5] for row in rows))
    return Doc(
        spacy.blank(lang).vocab,
        words=[name.split("=")[0] for name in names],
        lemmas=[name.split("=")[-1] for name in names],
        pos=list(pos),
        heads=list(map(int, heads)),
        deps=list(deps),
        morphs=list(feats),
    )


def shown(doc):
    return [
        f"{fact.lemma}({', '.join(f'{role}: {span}' for role, span, _ in fact.arguments)})"
        for fact in doc._.facts
    ]


CONTROL = "Ann/PROPN/1/nsubj {}/VERB/1/ROOT Bob/PROPN/1/obj to/PART/4/mark go/VERB/1/xcomp"
RELATIVE = "cats/NOUN/0/ROOT that/PRON/3/obj we/PRON/3/nsubj feed/VERB/0/acl:relcl"
SHARED = (
    "Ann/PROPN/1/nsubj buys/VERB/1/ROOT and/CCONJ/3/cc sells/VERB/1/conj cars/NOUN/1/obj "
    "and/CCONJ/6/cc vans/NOUN/4/conj"
)
PASSIVE = (
    "it/PRON/2/nsubj:pass was/AUX/2/aux:pass seen=see/VERB/2/ROOT by/ADP/4/case Jo/PROPN/2/obl"
)
BOTH = "subject: Ann, object: cars, object: vans"


@pytest.mark.parametrize(
    "text, expected",
    [
        (PASSIVE, ["see(object: it, subject: Jo)"]),
        (  # as spaCy's own English pipelines label it
            "Jo/X/1/nsubj ate/VERB/1/ROOT it/PRON/1/dobj in/ADP/1/prep Rome/PROPN/3/pobj",
            ["ate(subject: Jo, object: it, in: Rome)"],
        ),
        (RELATIVE, ["feed(subject: we, object: cats)"]),
        (
            "cats/NOUN/0/ROOT we/PRON/2/nsubj feed/VERB/0/acl:relcl",
            ["feed(subject: we, object: cats)"],
        ),
        (SHARED, [f"buys({BOTH})", f"sells({BOTH})"]),
        ("he/PRON/1/nsubj gave=give/VERB/1/ROOT up/ADP/1/compound:prt", ["give up(subject: he)"]),
        (
            "Jo/PROPN/0/ROOT ,/PUNCT/2/punct mayor/NOUN/0/appos",
            ["be(subject: Jo, attribute: mayor)"],
        ),
        (
            "Jo/PROPN/3/nsubj is=be/AUX/3/cop in/ADP/3/case Rome/PROPN/3/ROOT",
            ["be(subject: Jo, in: Rome)"],
        ),
        ("cats/NOUN/0/ROOT fed=feed/VERB/0/acl/Tense=Past|VerbForm=Part", ["feed(object: cats)"]),
    ],
)
def test_arguments_have_the_roles_of_the_active_voice(text, expected):
    assert shown(tree(text)) == expected


@pytest.mark.parametrize("verb, goer", [("promise", "Ann"), ("persuade", "Bob"), ("blick", "Bob")])
def test_control(verb, goer):
    assert shown(tree(CONTROL.format(verb)))[1] == f"go(subject: {goer})"


@pytest.mark.parametrize("verb, goer", [("promettre", "Anne"), ("demander", "Paul")])
def test_french_control(verb, goer):
    text = f"Anne/X/1/nsubj {verb}/VERB/1/ROOT à/ADP/3/case Paul/X/1/obl:arg venir/VERB/1/xcomp"
    assert shown(tree(text, "fr"))[1] == f"venir(subject: {goer})"


def test_a_causatives_agent_needs_no_label_of_its_own():
    text = "Jo/X/2/nsubj:caus fait/AUX/2/aux:caus lire/VERB/2/ROOT ça/X/2/obj:agent par/ADP/5/case"
    assert shown(tree(text + " Luc/PROPN/2/obl:mod", "fr")) == [
        "lire(causer: Jo, object: ça, subject: Luc)"
    ]


def test_an_adverbial_that_serves_as_a_preposition():
    text = "Jo/X/1/nsubj part/VERB/1/ROOT à/ADP/1/advmod cause/NOUN/2/fixed de/ADP/5/case"
    (fact,) = (doc := tree(text + " Luc/X/2/obl:arg", "fr"))._.facts
    assert shown(doc) == ["part(subject: Jo, à cause de: Luc)"]
    assert fact.parts[-1] == "à cause de Luc"


def test_a_causative_and_a_pronominal_verb():
    text = "Anne/X/2/nsubj:caus fait/AUX/2/aux:caus rire/VERB/2/ROOT Paul/X/2/obj:agent"
    assert shown(tree(text, "fr")) == ["rire(causer: Anne, subject: Paul)"]
    text = "il/PRON/2/nsubj se/PRON/2/expl:pv tait=taire/VERB/2/ROOT"
    assert shown(tree(text, "fr")) == ["se taire(subject: il)"]


def test_parts_are_the_texts_own_strings():
    assert tree(PASSIVE)._.facts[0].parts == ("it", "was seen by", "Jo")
    assert str(tree(SHARED)._.facts[1]) == "(Ann; sells; cars and vans)"


@pytest.mark.parametrize(
    "text, expected",
    [
        ("he/PRON/1/nsubj left/VERB/1/ROOT", (False, "asserted", None)),
        ("he/PRON/2/nsubj never/ADV/2/advmod left/VERB/2/ROOT", (True, "asserted", None)),
        ("nobody/PRON/1/nsubj left/VERB/1/ROOT", (True, "asserted", None)),
        (
            "he/PRON/3/nsubj not/PART/3/advmod only/ADV/3/advmod left/VERB/3/ROOT",
            (False, "asserted", None),
        ),
        ("he/PRON/1/nsubj left/VERB/1/ROOT ?/PUNCT/1/punct", (False, "asked", None)),
        ("he/PRON/2/nsubj may/AUX/2/aux leave/VERB/2/ROOT", (False, "supposed", None)),
        ("if/SCONJ/2/mark he/PRON/2/nsubj left/VERB/2/ROOT", (False, "supposed", None)),
        (
            "Jo/PROPN/1/nsubj say/VERB/1/ROOT he/PRON/3/nsubj left/VERB/1/ccomp",
            (False, "reported", "Jo"),
        ),
        ("Jo/X/1/nsubj hope/VERB/1/ROOT he/X/3/nsubj left/VERB/1/ccomp", (False, "supposed", None)),
    ],
)
def test_negation_and_status(text, expected):
    fact = tree(text)._.facts[-1]
    assert (fact.negated, fact.status, fact.source and fact.source.text) == expected


@pytest.mark.parametrize(
    "noun, status", [("rumour", "reported"), ("idea", "supposed"), ("fact", "asserted")]
)
def test_a_nouns_clause_need_not_hold(noun, status):
    text = f"{noun}/NOUN/0/ROOT that/SCONJ/3/mark Jo/X/3/nsubj left/VERB/0/acl/VerbForm=Fin"
    assert [fact.status for fact in tree(text)._.facts] == [status]


def test_enhanced_arcs():
    assert [token._.enhanced for token in tree(RELATIVE)][:2] == [
        [(0, "root"), (3, "obj")],
        [(0, "ref")],
    ]
    doc = tree(SHARED)
    assert doc[0]._.enhanced == [(1, "nsubj"), (3, "nsubj")]
    assert doc[6]._.enhanced == [(1, "obj"), (4, "conj:and")]
    assert tree(PASSIVE)[4]._.enhanced == [(2, "obl:by")]
    assert tree(CONTROL.format("ask"))[2]._.enhanced == [(1, "obj"), (4, "nsubj:xsubj")]


def test_spacys_labels_are_recast():
    rows = [("Jo", "PROPN", 1, "nsubj"), ("be", "AUX", 1, "root"), ("glad", "ADJ", 1, "acomp")]
    rows += [("in", "ADP", 1, "prep"), ("Rome", "PROPN", 3, "pobj")]
    words = [Word(form, form, pos, head=head, label=label) for form, pos, head, label in rows]
    lists = conventions_for("en").clause_words
    recast = universal_tree(words, load_scheme("spacy-en"), lists)
    arcs = [(2, "nsubj"), (2, "cop"), (2, "root"), (4, "case"), (2, "obl")]
    assert [(word.head, word.label) for word in recast.words] == arcs
    assert {3, 4} <= set(recast.origins[4])
    with pytest.raises(ValueError, match="no `universal` table"):
        universal_tree(words, load_scheme("ftb"), lists)


def spacy_facts(text):
    """Each word is form[=lemma]/POS/tag/head/label[/features], in spaCy's English scheme."""
    words = []
    for item in text.split():
        name, pos, tag, head, label, feats = [*item.split("/"), "_"][:6]
        form, lemma = name.split("=")[0], name.split("=")[-1]
        words.append(Word(form, lemma, pos, tag, feats, int(head), label))
    lists = conventions_for("en").clause_words
    return tree_facts(universal_tree(words, load_scheme("spacy-en"), lists))


def test_a_contracted_modal_is_finite_without_its_feature():
    (fact,) = spacy_facts(
        "we/PRON/PRP/2/nsubj 'll=will/AUX/MD/2/aux/VerbType=Mod go/VERB/VB/2/root/VerbForm=Inf"
    )
    assert (fact.status, fact.tense.time) == ("asserted", "future")


@pytest.mark.parametrize("comma, arguments", [(",", 1), ("then", 2)])
def test_a_name_that_is_addressed_is_no_argument(comma, arguments):
    (fact,) = spacy_facts(
        f"Jo/PROPN/NNP/3/npadvmod {comma}/X/X/3/dep we/PRON/PRP/3/nsubj left/VERB/VBD/3/root"
    )
    assert len(fact.arguments) == arguments


@pytest.mark.parametrize(
    "first, status",
    [
        ("hey/INTJ/3/discourse", "asked"),
        ("why/ADV/3/advmod/PronType=Int", "asked"),
        ("then/ADV/3/advmod", "asserted"),
        ("nor/CCONJ/3/cc", "asserted"),
    ],
)
def test_a_question_needs_no_mark(first, status):
    (fact,) = tree(f"{first} did=do/AUX/3/aux you/PRON/3/nsubj call/VERB/3/ROOT")._.facts
    assert fact.status == status


@pytest.mark.parametrize(
    "mood, noun, count", [("Imp", "file", 1), ("Imp", "lawyer", 2), ("Ind", "file", 2)]
)
def test_the_name_that_ends_a_request_describes_no_thing(mood, noun, count):
    doc = tree(
        f"send/VERB/0/ROOT/Mood={mood} the/DET/2/det {noun}/NOUN/0/obj ,/PUNCT/4/punct "
        "Jo/PROPN/2/appos"
    )
    assert len(doc._.facts) == count


def test_joint_probabilities_are_sums_over_trees(nlp):
    (sentence,) = parsed_sentences(nlp("Il voit la fille du voisin avec un chien de race."), "test")
    forest, deps = sentence.forest, [5, 8, 10]

    def arcs(tree):
        return [(tree.heads[i], tree.labels[i].split(":")[0]) for i in deps]

    trees = forest.kbest(5000)
    for own in trees[:6]:
        total = sum(math.exp(t.score - forest.log_partition) for t in trees if arcs(t) == arcs(own))
        assert next(forest.joint_probs(own, [deps])) == pytest.approx(total, abs=0.015)


def test_other_readings_and_stored_docs(nlp):
    docs = list(nlp.pipe((SAMPLE / "raw.txt").read_text("utf-8").splitlines()[:60]))
    best, more = ([str(f) for d in docs for f in spacy_lexaff.facts(d, p)] for p in (None, 0))
    assert set(best) < set(more)
    stored = DocBin(store_user_data=True).from_bytes(
        DocBin(docs=docs, store_user_data=True).to_bytes()
    )
    assert [str(f) for d in stored.get_docs(spacy.blank("fr").vocab) for f in d._.facts] == best
    assert nlp("")._.facts == nlp(" \n")._.facts == []
    with pytest.raises(ValueError, match="parsed Doc"):
        spacy_lexaff.facts(nlp.make_doc("Il dort."))


@pytest.mark.parametrize("model", ["en", WEB], ids=["ud", "spacy"])
def test_english_triples(model):
    nlp = spacy_lexaff.load(model)
    cases = [
        ("The bridge was destroyed by a storm.", "a storm destroy The bridge"),
        ("The book that she wrote is long.", "she write The book"),
        ("We asked him to sign the form.", "him sign the form"),
        ("Ann opened the box and ate the cake.", "Ann eat the cake"),
        ("They found a letter written by the king.", "the king write a letter"),
    ]

    def check(case):
        (text, expected), found = case, []
        for fact in nlp(text)._.facts:
            roles = {role: span.text for role, span, _ in fact.arguments}
            found.append(f"{roles.get('subject')} {fact.lemma} {roles.get('object')}")
        return expected in found

    assert_pass_rate(cases, check, 0.79)


def test_the_command_gives_ids_and_offsets():
    text = '  Bonjour. Marie  lit un "livre".'
    record = json.dumps({"id": "a7", "text": text})
    (fact,) = map(json.loads, run("facts", "--format", "jsonl", input=record).stdout.splitlines())
    assert fact["id"] == "a7" and len(fact["arguments"]) == 2
    assert all(text[a["start"] : a["end"]] == a["text"] for a in fact["arguments"])
    (row,) = csv.DictReader(io.StringIO(run("facts", input=record).stdout), delimiter="\t")
    assert (row["subject"], row["lemma"], row["object"]) == ("Marie", "lire", 'un "livre"')
    assert run("facts", input="").stdout.startswith("id\t")


def test_the_page_lists_facts(nlp):
    assert "<td>Marie<td><b>lit</b><td>un livre" in spacy_lexaff.render(nlp("Marie lit un livre."))


@pytest.mark.parametrize(
    "lang, model, text, label",
    [
        ("fr", "fr", "Il part parce qu'il pleut à Lyon et à Nice.", "advcl:parce_que"),
        ("en", "en", "She sat anigh the door and read, pace her aunt.", "conj:and"),
        ("es", SPANISH, "El hombre cuyo coche fue robado vive en Lugo.", "obl:en"),
    ],
    ids=["fr", "en", "es"],
)
def test_enhanced_conllu_is_valid_by_default(lang, model, text, label, tmp_path):
    path = tmp_path / "out.conllu"
    run("parse", "--enhanced", "--model", model, "--output", path, input=text)
    report = python("-m", "udtools.cli", "--lang", lang, "--level", 4, path, text=True)
    assert "***" in report.stderr + report.stdout
    assert "edeprel" not in report.stderr + report.stdout
    full = run("parse", "--enhanced", "--all-markers", "--model", model, input=text).stdout
    assert f":{label}" in full


def test_a_fixed_marker_has_one_spelling():
    text = "part/VERB/0/ROOT parce/ADV/3/mark {}=que/SCONJ/1/fixed pleut/VERB/0/advcl"
    for form in ("que", "qu'", "qu’"):
        assert tree(text.format(form), "fr")[3]._.enhanced == [(0, "advcl:parce_que")]


def test_relative_words_that_own_a_noun_or_head_their_clause():
    text = "hombre/NOUN/0/ROOT cuyo/DET/2/det coche/NOUN/3/nsubj arde/VERB/0/acl"
    assert [t._.enhanced for t in tree(text, "es")][:2] == [
        [(0, "root"), (2, "nmod")],
        [(0, "ref")],
    ]
    doc = tree("chairman/NOUN/0/ROOT which/PRON/0/acl:relcl he/PRON/1/nsubj is=be/AUX/1/cop")
    assert doc[1]._.enhanced == [(0, "acl:relcl"), (0, "ref")]
    assert doc[2]._.enhanced == [(0, "nsubj")]
    assert shown(doc) == ["be(subject: he, attribute: chairman)"]


def test_a_fronted_phrase_comes_after_the_object():
    text = "On/ADP/1/case Monday/PROPN/3/obl Jo/PROPN/3/nsubj opened/VERB/3/ROOT it/PRON/3/obj"
    assert tree(text)._.facts[0].parts == ("Jo", "opened", "it", "On Monday")


def test_the_personal_a_stays_with_its_object():
    text = "Ana/PROPN/1/nsubj vio/VERB/1/ROOT a/ADP/3/case Luis/PROPN/1/obj"
    assert tree(text, "es")._.facts[0].parts == ("Ana", "vio", "a Luis")


def test_se_fue_is_a_form_of_irse():
    text = "Ana/PROPN/2/nsubj se/PRON/2/expl:pv fue=ser/AUX/2/ROOT"
    assert shown(tree(text, "es")) == ["irse(subject: Ana)"]


def test_a_name_is_not_cut_in_two():
    text = "Marsh/PROPN/3/nsubj {}/CCONJ/2/cc Dunn/PROPN/0/conj won/VERB/3/ROOT"
    assert shown(tree(text.format("&"))) == ["won(subject: Marsh & Dunn)"]
    doc = tree(text.format("and"))
    assert shown(doc) == ["won(subject: Marsh, subject: Dunn)"]
    doc.ents = [Span(doc, 0, 3, "ORG")]
    assert shown(doc) == ["won(subject: Marsh and Dunn)"]


def test_a_quotation_reaches_over_its_sentences():
    doc = spacy_lexaff.load("en")("“Reed took the cash. He hid it,” Ann said. Reed left town.")
    statuses = {fact.lemma: fact.status for fact in doc._.facts}
    assert statuses == dict(take="reported", hide="reported", say="asserted", leave="asserted")
    assert [f.status for s in doc.sents for f in spacy_lexaff.facts(s)] == [*statuses.values()]


def test_a_doubtful_rule_lowers_the_chance():
    assert chance(1, Rule.HEADLINE, (1, 1)) < chance(1, Rule.LISTED, (1, 1)) < 1
    assert chance(0.25, Rule.TREE, (0.9, 0.5)) == pytest.approx(0.45)


def test_a_subject_is_not_passed_down_an_endless_chain():
    chain = " ".join(f"try/VERB/{i}/xcomp" for i in range(1, 1500))
    found = tree(f"Jo/PROPN/1/nsubj try/VERB/1/ROOT {chain}")._.facts
    assert found[3].parts[0] == "Jo" and found[-1].parts[0] == ""


UD = """nsubj nsubj:pass csubj obj iobj obl obl:agent xcomp ccomp advcl acl acl:relcl conj cc cop
aux case mark advmod appos expl parataxis punct fixed det""".split()
SPACY = "nsubj dobj dative prep agent pobj pcomp attr acomp conj cc ccomp relcl aux expl".split()


@pytest.mark.parametrize(
    "scheme, labels", [("ud-en", UD), ("spacy-en", SPACY)], ids=["ud", "spacy"]
)
def test_any_tree_gives_facts_inside_its_sentence(scheme, labels):
    loaded = load_scheme(scheme)
    rng, lists, total = random.Random(0), conventions_for("en").clause_words, 0
    forms, tags = 'be that not say if by , " go'.split(), "VERB AUX NOUN ADP PRON PUNCT".split()
    for _ in range(3000):
        order = rng.sample(range(size := rng.randint(1, 9)), size)
        words = [Word(form := rng.choice(forms), form, rng.choice(tags)) for _ in order]
        for place, i in enumerate(order):
            words[i].head = rng.choice(order[:place] or [i])
            words[i].label = rng.choice(labels) if place else "root"
        recast = universal_tree(words, loaded, lists)
        assert sorted(recast.top_down) == list(range(size))
        assert all(EnhancedGraph(recast).arcs())
        for fact in tree_facts(recast):
            total += 1
            assert all(0 <= start < end <= size for part in fact.parts for start, end in part)
            assert all(start <= head < end for _, head, (start, end) in fact.arguments)
    assert total > 1000
