"""Model-labelled cases of ordinary French, for the bundled pipeline. "¶" marks a boundary."""

from itertools import accumulate

import pytest

from spacy_lexaff.lang.boundaries import by_language
from spacy_lexaff.lang.text_words import OPEN, START

from ...helpers import assert_pass_rate, python, words

SENTENCES = [
    "Il a crié : « Sortez d'ici ! » ¶Nous sommes partis.",
    'On lisait : "Fermé le lundi." ¶Tant pis.',
    "Il viendra. ¶(Du moins, il l'a promis.) ¶Attendons.",
    "« Où vas-tu ? » demanda sa mère. ¶« Dehors ! » répondit Léo.",
    "— Tu dors ? ¶— Pas encore, souffla-t-elle.",
    "Il hésitait… ¶Elle trancha.",
    "C'était... comment dire... bizarre.",
    "Voir le fig. 3 et les pp. 12-14, ainsi que Mme. Roux, av. Foch.",
    "Comptez 5 min. par face. ¶Salez ensuite.",
    "Il achète des clous, des vis, etc. ¶Ensuite il bricole.",
    "L'art. R. 412-6 C. route s'applique ici. ¶Le juge l'a dit.",
    "La RATP prolonge la ligne B. ¶Les travaux dureront.",
    "Prenez l'escalier C. ¶Tournez à gauche.",
    "Elle joue en catégorie C. ¶Nadia l'entraîne.",
    "Chauffez à 200°C. ¶Enfournez.",
    "Le prix revient à P. Modiano cette année.",
    "C'est gagné ! 🎉 ¶On fête ça demain.",
    "ok je passe demain. ¶tu seras là ? ¶j'apporte le pain",
    "Ma sœur - une vraie sportive - court tous les jours.",
    "À emporter :\n¶- une gourde\n¶- un chapeau\n¶- de la crème solaire",
    "1) Coupez le courant.\n¶2) Dévissez le cache.\n¶(c) Rangez tout.",
    "Paul Morin\n¶8 avenue des Tilleuls\n¶69003 Lyon",
    "Conditions de vente\n¶Les prix sont indiqués en euros.",
    "Bien à vous,\n¶Claire Petit",
    "Les habitants du quartier ont adressé au\nPréfet une pétition qui a déjà\n300 noms.",
    "La réunion qui devait se tenir jeudi\naura lieu la semaine prochaine.",
    "Courses\n¶tomates\n¶huile d'olive\n¶riz",
]


def test_sentences(nlp):
    def check(text):
        return [sent.text_with_ws for sent in nlp(text.replace("¶", "")).sents] == text.split("¶")

    assert_pass_rate(SENTENCES, check, 0.9)


LEMMAS = [
    ("Je suis à Nantes.", "suis", "être"),
    ("Elle vit à Rennes.", "vit", "vivre"),
    ("Ce roman a plu à ma mère.", "plu", "plaire"),
    ("Il a plu toute la nuit.", "plu", "pleuvoir"),
    ("Il ouvre la fenêtre.", "ouvre", "ouvrir"),
    ("Son fils dort.", "fils", "fils"),
    ("Ils répondirent sans hésiter.", "répondirent", "répondre"),
    ("Ils vainquirent leur peur.", "vainquirent", "vaincre"),
    ("Ils retweetaient nos messages.", "retweetaient", "retweeter"),
    ("Des molécules clastogènes.", "clastogènes", "clastogène"),
    ("Part-elle demain ?", "-elle", "lui"),
    ("Mange-t-elle ici ?", "-t-elle", "lui"),
    ("Lève-toi !", "-toi", "toi"),
    ("Il te parle.", "te", "toi"),
    ("Les boeufs et les œufs.", "œufs", "œuf"),
    ("Nous avons deja dejeune.", "dejeune", "déjeuner"),
    ("Les client·e·s attendent.", "client·e·s", "client"),
    ("Mon beau-\nfrère arrive.", "beau-\nfrère", "beau-frère"),
    ("Il y a bcp de monde.", "bcp", "beaucoup"),
]


def test_the_rules_alone_never_contradict_a_boundary(nlp):
    settled = 0
    for text in SENTENCES:
        doc, parts = nlp.make_doc(text.replace("¶", "")), text.split("¶")
        starts = set(accumulate(map(len, parts[:-1])))
        for token, mark in list(zip(doc, by_language(doc)))[1:]:
            if mark != OPEN and not token.is_space:
                assert (mark == START) == (token.idx in starts), (text, token)
                settled += token.idx in starts
    assert settled >= 15


def test_lemmas(nlp):
    def check(case):
        text, word, wanted = case
        return [token.lemma_ for token in nlp(text) if token.text == word] == [wanted]

    assert_pass_rate(LEMMAS, check, 0.89)


TAGS = [
    ("Sylvie lit le journal.", "Sylvie", "PROPN Gender=Fem"),
    ("Pierre lit le journal.", "Pierre", "PROPN Gender=Masc"),
    ("j'ai vu mathilde hier", "mathilde", "PROPN Gender=Fem"),
    ("Épluchez les carottes.", "Épluchez", "VERB Mood=Imp"),
    ("Soyez à l'heure.", "Soyez", "Mood=Imp"),
    ("Il ferma la porte et descendit.", "descendit", "VERB Tense=Past"),
    ("Il faut que nous fassions vite.", "fassions", "Mood=Sub"),
    ("On voulait qu'il partît.", "partît", "Mood=Sub Tense=Imp"),
    ("Les espèces rares déclinent.", "espèces", "NOUN Gender=Fem Number=Plur"),
    ("Bon appétit 🍕", "🍕", "SYM"),
    ("À plus tard ;-)", ";-)", "SYM"),
    ("Le train part à 07:12 demain.", "07:12", "NUM"),
    ("NE PAS TOUCHER LES FILS ELECTRIQUES.", "ELECTRIQUES", "ADJ"),
    ("Ce soir-là, il pleuvait.", "-là", "ADV"),
]


def test_tags_and_features(nlp):
    def check(case):
        text, word, wanted = case
        (token,) = [token for token in nlp(text) if token.text == word]
        return set(wanted.split()) <= {token.pos_, *token.morph} and token.tag_ == token.pos_

    assert_pass_rate(TAGS, check, 0.85)


@pytest.mark.parametrize(
    "typed",
    [
        "Eric a véri\u00adfié les chiﬀres de l'Etat aﬁn de conclure.",
        "Éric a véri-\nfié les chif-\r\nfres de l'État afin de conclure.",
        "\x1b[1mÉric\x1b[0m a vérifié\x07 les chiffres de l'État afin de conclure.",
    ],
)
def test_damaged_text_gets_the_analysis_of_clean_text(nlp, typed):
    clean = nlp("Éric a vérifié les chiffres de l'État afin de conclure.")
    assert nlp(typed).text == typed and words(nlp(typed))[1:] == words(clean)[1:]


def test_the_shared_cases(shared):
    folder = shared / "cases"
    printed = python(folder / "check.py", folder / "ordinary-text.jsonl", text=True).stdout
    passed, total = map(int, printed.split()[-2].split("/"))
    assert passed >= 0.95 * total
