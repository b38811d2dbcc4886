import unicodedata

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("apostrophe", "'’")
@pytest.mark.parametrize(
    "text, tokens",
    [
        ("Donne-le-moi !", "Donne|-le|-moi|!"),
        ("A-t-il dîné ?", "A|-t-il|dîné|?"),
        ("Va-t'en, donne-m'en", "Va|-t'|en|,|donne|-m'|en"),
        ("Qu'est-ce qu'écrit-elle", "Qu'|est|-ce|qu'|écrit|-elle"),
        ("du pain au lait des rois", "du|pain|au|lait|des|rois"),
        ("Bar-le-Duc, peut-être, un rendez-vous", "Bar-le-Duc|,|peut-être|,|un|rendez-vous"),
        ("aujourd'hui, c'est-à-dire quelqu'un", "aujourd'hui|,|c'est-à-dire|quelqu'un"),
        ("L'ÉTÉ jusqu'à l'onde", "L'|ÉTÉ|jusqu'|à|l'|onde"),
        ("M. J.-C. Roux (n°3) paie 10 000,50€.", "M.|J.-C.|Roux|(|n°|3|)|paie|10 000,50|€|."),
        ("en 2005 300 lits à 2,5%...", "en|2005|300|lits|à|2,5|%|..."),
        ("«voir https://example.org/a-b?x=1».", "«|voir|https://example.org/a-b?x=1|»|."),
        (
            "ce soir-là, celle-ci, jusque-là, là-haut",
            "ce|soir|-là|,|celle-ci|,|jusque-là|,|là-haut",
        ),
        ("de 9h-10h45 à 18:05, 12km, 3€", "de|9|h|-|10|h|45|à|18:05|,|12|km|,|3|€"),
        ("(mairie.example.fr/plan), devis_v2.odt.", "(|mairie.example.fr/plan|)|,|devis_v2.odt|."),
        ("C'est fini.Il dort.elle lit", "C'|est|fini|.|Il|dort|.|elle|lit"),
        ("@lea, l.b@example.org #lundi", "@lea|,|l.b@example.org|#lundi"),
        ("élu·e·s, citoyen.ne.s, inscrit(e)s", "élu·e·s|,|citoyen.ne.s|,|inscrit(e)s"),
        ("top;) oups :'( ^^ si n<3 (lieu:Paris)", "top|;)|oups|:'(|^^|si|n|<|3|(|lieu|:|Paris|)"),
        ("salles 201 202 203, page 4 250 mots", "salles|201|202|203|,|page|4|250|mots"),
        ("au 0 805 120 340 pour 2 500 000 €", "au|0|805|120|340|pour|2 500 000|€"),
        ("7\n300 mots", "7|\n|300|mots"),
        ("la muni-\ncipalité, dit-\nelle", "la|muni-\ncipalité|,|dit|-\nelle"),
        ("la zone C. Il lit P. Valéry", "la|zone|C|.|Il|lit|P.|Valéry"),
        ("l'art. R. 12 et l'art. Il", "l'|art.|R.|12|et|l'|art|.|Il"),
        ("bravo👍🏽👩‍💻", "bravo|👍🏽|👩‍💻"),
    ],
)
def test_tokens(nlp, text, tokens, apostrophe, form):
    text, tokens = (unicodedata.normalize(form, s.replace("'", apostrophe)) for s in (text, tokens))
    assert "|".join(token.text for token in nlp.make_doc(text)) == tokens


@given(st.text(st.sampled_from("aeltL'’- .\n\u00a0\u0301019,é") | st.characters(codec="utf-8")))
def test_the_text_is_never_altered(nlp, text):
    assert nlp.make_doc(text).text == text


@pytest.mark.parametrize(
    "attribute, yes, no",
    [
        (
            "like_num",
            "25 000|1 024,5|soixante-et-onze|quatre-vingts|3e|neuvième|½",
            "cent-ans|1,2,3",
        ),
        ("like_url", "example.net|https://a.example/b", "devis.pdf|élu.e.s|a@example.org|J.-C."),
        ("is_stop", "-t-il|-nous|l’|ELLE", "maison|-"),
        ("is_space", "\x07|\x1b[31m", "m|\u200b"),
        ("is_punct", "!|«", ":)|🙂"),
    ],
)
def test_lexical_attributes(nlp, attribute, yes, no):
    assert [w for w in yes.split("|") if not getattr(nlp.vocab[w], attribute)] == []
    assert [w for w in no.split("|") if getattr(nlp.vocab[w], attribute)] == []


def test_norms(nlp):
    doc = nlp("L’Ecole eﬃcace des élu·e·s, bcp trop dé-\ncentralisée, l'arc-\nen-ciel")
    assert " ".join(token.norm_ for token in doc) == (
        "l' école efficace des élus , beaucoup trop décentralisée , l' arc-en-ciel"
    )


def test_the_first_version_cuts_as_it_did():
    config = {"nlp": {"tokenizer": {"@tokenizers": "spacy-lexaff.FrenchTokenizer.v1"}}}
    doc = spacy.blank("fr", config=config)("Ce soir-là à 9h30, plan B. 7\n300")
    assert [t.text for t in doc] == ["Ce", "soir-là", "à", "9h30", ",", "plan", "B.", "7\n300"]
