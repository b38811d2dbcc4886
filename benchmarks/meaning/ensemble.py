"""An ensemble of small parsers on a small treebank, from gold words.

    python benchmarks/meaning/ensemble.py TRAIN.conllu DEV.conllu TEST.conllu LANG FOLDER

The parsers differ in their seeds. They are joined in two ways: by the mean of their probabilities,
and as voters for the first one's reranker, whose weights are learned on dev.
"""

import sys
from pathlib import Path

from spacy.cli.train import train

from spacy_lexaff.corpus.gold import gold_analysis, read_gold
from spacy_lexaff.evaluation.parsed_dev_set import ParsedDevSet
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.lexicon.building import treebank_lexicon
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.rerank.revision import RerankInput
from spacy_lexaff.training.fitting import fit_learned
from spacy_lexaff.training.labelling.ensemble import mean_forest

CONFIG = Path(__file__).parents[2] / "configs/parser.cfg"
PARSERS, STEPS, WIDTH = 3, 500, 200


def main(train_file: str, dev_file: str, test_file: str, lang: str, folder: str) -> None:
    models = [Path(folder, str(seed), "model-last") for seed in range(PARSERS)]
    for seed, model in enumerate(models):
        settings = {"paths.train": train_file, "paths.dev": dev_file, "system.seed": seed}
        settings |= {"nlp.lang": lang, "training.max_steps": STEPS, "corpora.train.contracted": 0}
        settings["components.tok2vec.model.width"] = WIDTH
        if not model.exists():
            train(CONFIG, model.parent, overrides=settings)
    scheme = load_scheme()
    gold, dev, test = (read_gold(Path(file)) for file in (train_file, dev_file, test_file))
    trials = [ParsedDevSet.parse(load_model(model), test, scheme) for model in models]
    print("Each alone:", *(f"{dev_set.las:.1f}" for dev_set in trials))
    inputs = [
        RerankInput(scheme, own[0].terms, mean_forest([parsed.forest for parsed in own]))
        for own in zip(*(dev_set.inputs for dev_set in trials))
    ]
    print(f"Their mean: {ParsedDevSet(inputs, trials[0].golds).las:.1f}")
    voters = {
        str(i): {"@misc": "spacy-lexaff.PipelineVoter.v1", "model": str(model)}
        for i, model in enumerate(models[1:])
    }
    for name, own in (("without voters", {}), ("with the others as voters", voters)):
        nlp = load_model(models[0])
        reranker = nlp.add_pipe("lexaff_reranker", config={"voters": own, "method": "learned"})
        reranker.set_lexicon(treebank_lexicon(scheme, (gold_analysis(s, scheme) for s in gold)))
        fitted, dev_set = (ParsedDevSet.parse(nlp, part, scheme, reranker) for part in (dev, test))
        reranker.learned = fit_learned(fitted, reranker.affinities, ())
        print(
            f"The first, reranked {name}: {dev_set.after(reranker.revise(dev_set.inputs)).las:.1f}"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
