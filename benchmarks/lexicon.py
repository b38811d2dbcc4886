"""What the lexical components owe to the counts, and how many listed verbs are no verbs.

    python benchmarks/lexicon.py TEST.conllu [MODEL]

The control keeps the components' weights, and takes the affinities, the low-rank model and the
harvested frames away.
"""

import sys
from dataclasses import replace
from pathlib import Path

from spacy.language import Language

from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.lexicon import HARVEST
from spacy_lexaff.lexicon.profile import profile
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.pipeline.order import SUBCAT, lexical_pipes

NOUNS = (
    "pain eau chien chat maison porte livre lettre voiture table lit café vin fromage école enfant "
    "main argent jardin arbre fenêtre train route chanson robe soupe clé feu pomme cheval"
).split()


def false_verbs(nlp: Language) -> str:
    lexicon, forms = (
        lexical_pipes(nlp)[0].lexicon,
        nlp.get_pipe("lexaff_lemmatizer").dictionary.inflections,
    )
    rows = [row for noun in NOUNS for row in profile([lexicon], noun)["affinities"]]
    verbs = [row["governor"] for row in rows if row["configuration"] in ("OBJ", "SBJ", "PASS")]
    real = [
        any(r.pos == "VERB" and r.lemma == v for r in forms.readings(v))
        for v in (v.replace("œ", "oe") for v in verbs)
    ]
    return f"top verbs that are no verbs: {100 - 100 * sum(real) / len(real):.1f}% of {len(real)}"


def main(test: str, model: str | None = None) -> None:
    nlp, gold = load_model(model), read_gold(Path(test))
    pipes = lexical_pipes(nlp)
    if nlp.lang == "fr":
        print(false_verbs(nlp))
    for name in ("lexicon", "control"):
        found = stages(nlp, gold, raw=False)
        before, after = (found[stage].scores["las"] for stage in ("parser", SUBCAT))
        print(f"{name}: {before:.2f} to {after:.2f}, {(after - before) / (100 - before):.1%} fewer")
        for pipe in pipes:
            frames = Counts.from_rows(
                row for row in pipe.lexicon.frames.rows() if row[0] != HARVEST
            )
            pipe.set_lexicon(
                replace(pipe.lexicon, affinities=Counts.from_rows(), frames=frames, factors=None)
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
