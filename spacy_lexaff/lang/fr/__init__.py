"""French, in the conventions of UD French Sequoia. The rules load on first use."""

from pathlib import Path

from ...grammar.scheme import schemes
from ..conventions import Conventions, languages

CODE = "fr"
SCHEMES = Path(__file__).parent / "schemes"

# "ud" serves any UD treebank, but its frames are named in French and know French prepositions.
schemes.register("ud", func=lambda: SCHEMES / "ud.yml")
schemes.register("ftb", func=lambda: SCHEMES / "ftb.yml")


@languages.register(CODE)
def french() -> Conventions:
    from . import contractions, dictionaries, morphology, patterns, tokenizer, treebanks

    return Conventions(
        tokenizer=tokenizer.french_tokenizer(),
        expand=contractions.expand_french,
        auxiliaries=("être", "avoir"),
        harmonize=treebanks.harmonize,
        patterns=patterns.generate,
        valency=dictionaries.valency_frames,
        morphology=morphology.read_lefff_forms,
    )
