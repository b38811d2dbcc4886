import unicodedata

import pytest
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
        ("bravo👍🏽👩‍💻", "bravo|👍🏽|👩‍💻"),
    ],
)
def test_tokens(nlp, text, tokens, apostrophe, form):
    text, tokens = (unicodedata.normalize(form, s.replace("'", apostrophe)) for s in (text, tokens))
    assert "|".join(token.text for token in nlp.make_doc(text)) == tokens


@given(st.text(st.sampled_from("aeltL'’- .\n\u00a0\u0301019,é") | st.characters(codec="utf-8")))
def test_the_text_is_never_altered(nlp, text):
    assert nlp.make_doc(text).text == text
