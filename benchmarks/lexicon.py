"""What the lexical components owe to the counts, and how many listed verbs are no verbs.

    python benchmarks/lexicon.py MODEL TEST.conllu...

The control keeps the components' weights, and takes away all that was learned from raw text.
"""

import sys
from dataclasses import replace
from pathlib import Path

from spacy.language import Language

from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import mended_phrases, stages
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
        nlp.get_pipe("lemmatizer").dictionary.inflections,
    )
    rows = [row for noun in NOUNS for row in profile([lexicon], noun)["affinities"]]
    verbs = [row["governor"] for row in rows if row["configuration"] in ("OBJ", "SBJ", "PASS")]
    real = [
        any(r.pos == "VERB" and r.lemma == v for r in forms.readings(v))
        for v in (v.replace("œ", "oe") for v in verbs)
    ]
    return f"top verbs that are no verbs: {100 - 100 * sum(real) / len(real):.1f}% of {len(real)}"


def main(model: str, *tests: str) -> None:
    nlp, gold = load_model(model), [s for test in tests for s in read_gold(Path(test))]
    if nlp.lang == "fr":
        print(false_verbs(nlp))
    for name in ("lexicon", "control"):
        found = stages(nlp, gold, raw=False)
        before, after = (found[stage].scores["las"] for stage in ("parser", SUBCAT))
        phrases = mended_phrases(found["parser"], found[SUBCAT])
        print(
            f"{name}: LAS {before:.2f} to {after:.2f}, {(after - before) / (100 - before):.1%} "
            f"fewer errors; {phrases['mended']:.1f}% of {phrases['wrong_before']} phrases mended"
        )
        old, new = found["parser"], found[SUBCAT]
        print(
            f"  SAS {old.scores['sas']:.1f} to {new.scores['sas']:.1f}; heads: "
            f"{(new.head & ~old.head).sum()} mended, {(old.head & ~new.head).sum()} broken"
        )
        for pipe in lexical_pipes(nlp):
            frames = Counts.from_rows(
                row for row in pipe.lexicon.frames.rows() if row[0] != HARVEST
            )
            pipe.set_lexicon(replace(pipe.lexicon.without_pairs(), frames=frames))


if __name__ == "__main__":
    main(*sys.argv[1:])
