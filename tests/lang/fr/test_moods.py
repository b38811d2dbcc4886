"""The subjunctive that is spelt like the indicative."""

import pytest


@pytest.mark.parametrize(
    ("text", "verb", "mood"),
    [
        ("Je préfère que tu restes ici.", "restes", "Sub"),
        ("Il est dommage que les trains circulent mal.", "circulent", "Sub"),
        ("Elle insiste pour que vous veniez.", "veniez", "Sub"),
        ("Bien qu'elle gagne peu, elle épargne.", "gagne", "Sub"),
        ("Quoiqu'elle chante faux, on l'applaudit.", "chante", "Sub"),
        ("Il veille à ce que la porte reste fermée.", "reste", "Sub"),
        ("Il faut que tu partes et que ton frère reste.", "reste", "Sub"),
        ("Je pense que tu restes ici.", "restes", "Ind"),
        ("Tu vois bien que je travaille.", "travaille", "Ind"),
        ("Il a plu, si bien que la rivière déborde.", "déborde", "Ind"),
        ("Il est si content qu'il chante.", "chante", "Ind"),
        ("J'aime les chansons que tu chantes.", "chantes", "Ind"),
        # A form that only the indicative has stays as it was written.
        ("C'est dommage qu'ils sont partis.", "sont", "Ind"),
    ],
)
def test_the_clause_decides_the_mood(nlp, text, verb, mood):
    (token,) = (token for token in nlp(text) if token.text == verb)
    assert token.morph.get("Mood") == [mood] and token.morph.get("Tense") == ["Pres"]
