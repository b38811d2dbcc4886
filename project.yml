title: "spacy_lexaff: from a treebank and raw text to a packaged pipeline"
description: >-
  The workflow `all` trains a pipeline on a treebank. The workflow `teach` builds one from a
  teacher's labels, as the shipped ones are built. Override a variable with `--vars.NAME VALUE`.
  docs/training.md describes both.

vars:
  # Any folder with a *train, a *dev and a *test.conllu file.
  data: "assets/treebank"
  # Another treebank, which `spacy project assets --extra` fetches into assets/treebank/NAME.
  treebank: "UD_English-EWT"
  tag: "r2.16"
  prefix: "en_ewt-ud"
  leave_out: ""
  lang: "fr"
  # With "auto", these are the language's own, or else they come from the treebank.
  scheme: "auto"
  auxiliaries: "auto"
  # Optional resources: "" means none.
  raw: ""
  raw_words: 0
  vectors: ""
  lefff: ""
  table_text: ""
  dictionary: ""
  wordnet: ""
  hypernyms: ""
  also: ""
  entities: ""
  # The affinities' ambiguity threshold (0, 0.2, 0.4 or 1), and the rank of their low-rank model.
  tau: 1.0
  rank: 32
  # Training. With a Hugging Face encoder's name or folder, the parser is built on that.
  steps: 4500
  senter_steps: 1000
  width: 400
  batch_words: 600
  rate: 0.003
  decoder: "projective"
  transformer: ""
  transformer_steps: 1400
  gpu: -1
  folds: 3
  fold_steps: 2400
  # The pipeline that `harvest`, `tune` and `entities` start from.
  model: "${vars.out}/parser"
  # Output.
  out: "output/sequoia"
  name: "lexaff_sequoia"
  version: "0.1.0"
  build: "wheel"
  meta: ""
  # For `teach`: a recipe file, and 1 to run it at toy size.
  recipe: ""
  trial: 0
  # Processes for labelling and harvesting. With 0, there is one for each core.
  workers: 0

directories: ["assets", "configs", "output"]

assets:
  - dest: "assets/treebank/fr_sequoia-ud-train.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-train.conllu"
    checksum: "f94ba492f910c9ab867a3f67b472dd2c"
  - dest: "assets/treebank/fr_sequoia-ud-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-dev.conllu"
    checksum: "5c606f80b13ca6935ad74b7459c54b3c"
  - dest: "assets/treebank/fr_sequoia-ud-test.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-test.conllu"
    checksum: "cd00903569177b97a42bf4e4b7143db3"
  - dest: "assets/treebank/${vars.treebank}/${vars.prefix}-train.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/${vars.treebank}/${vars.tag}/${vars.prefix}-train.conllu"
    extra: true
  - dest: "assets/treebank/${vars.treebank}/${vars.prefix}-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/${vars.treebank}/${vars.tag}/${vars.prefix}-dev.conllu"
    extra: true
  - dest: "assets/treebank/${vars.treebank}/${vars.prefix}-test.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/${vars.treebank}/${vars.tag}/${vars.prefix}-test.conllu"
    extra: true

workflows:
  all: [convert, train, jackknife, harvest, lexicon, tune, package, evaluate]
  lexical: [convert, harvest, lexicon, tune, package, evaluate]
  teach: [prepare, teacher, label, student, finish]

# The steps without `outputs` always start, and skip by themselves the long work that is done.
commands:
  - name: convert
    help: "Verify and check the treebank"
    script:
      - >-
        python -m spacy_lexaff workflow convert "${vars.data}" "${vars.out}/corpus"
        --project project.yml --leave-out "${vars.leave_out}" --lang ${vars.lang}

  - name: train
    help: "Train the tagger, lemmatizer, parser and sentence recognizer, and calibrate on dev"
    script:
      - >-
        python -m spacy_lexaff workflow word-tables "${vars.out}/tables" --lang ${vars.lang}
        --vectors "${vars.vectors}" --lefff "${vars.lefff}" --text "${vars.table_text}"
      - >-
        python -m spacy_lexaff workflow train configs/parser.cfg "${vars.out}/trained"
        --transformer "${vars.transformer}" --transformer-steps ${vars.transformer_steps}
        --decoder ${vars.decoder} --gpu-id ${vars.gpu} --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --paths.tables "${vars.out}/tables" --paths.dictionary "${vars.out}/tables/lemmas.tsv"
        --paths.checkpoint "${vars.out}/trained.checkpoint"
        --training.max_steps ${vars.steps} --training.batcher.size ${vars.batch_words}
        --training.optimizer.learn_rate.rate ${vars.rate}
        --components.tok2vec.model.width ${vars.width}
      - >-
        python -m spacy_lexaff workflow train configs/senter.cfg "${vars.out}/senter" --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --paths.checkpoint "${vars.out}/senter.checkpoint" --training.max_steps ${vars.senter_steps}
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/trained/model-last"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/parser"
        --senter "${vars.out}/senter/model-last" --scheme "${vars.scheme}"
        --treebank "${vars.out}/corpus/train.conllu"
        --multiwords "${vars.out}/corpus/train.conllu" --consistent "${vars.out}/corpus/train.conllu"
    deps: ["${vars.out}/corpus", "configs/parser.cfg", "configs/senter.cfg"]
    outputs: ["${vars.out}/parser"]

  - name: jackknife
    help: "Train parsers on parts of the treebank, whose errors teach the lexical components"
    script:
      - >-
        python -m spacy_lexaff workflow train-folds configs/parser.cfg "${vars.out}/jackknife"
        --folds ${vars.folds} --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --paths.tables "${vars.out}/tables" --paths.dictionary "${vars.out}/tables/lemmas.tsv"
        --training.max_steps ${vars.fold_steps} --training.batcher.size ${vars.batch_words}
        --training.optimizer.learn_rate.rate ${vars.rate}
        --components.tok2vec.model.width ${vars.width}

  - name: harvest
    help: "Parse the raw text, and count which words go together"
    script:
      - >-
        python -m spacy_lexaff workflow harvest "${vars.model}" "${vars.out}/harvest"
        --raw "${vars.raw}" --words ${vars.raw_words} --scheme "${vars.scheme}"
        --also-tau 0 --also-tau 0.4 --also-tau 1 --workers ${vars.workers}

  - name: lexicon
    help: "Build the lexicon"
    script:
      - >-
        python -m spacy_lexaff workflow lexicon "${vars.out}/lexicon.bin" --scheme "${vars.scheme}"
        --treebank "${vars.out}/corpus/train.conllu" --harvest "${vars.out}/harvest"
        --valency "${vars.dictionary}" --auxiliaries "${vars.auxiliaries}" --lang ${vars.lang}
        --tau ${vars.tau} --rank ${vars.rank} --wordnet "${vars.wordnet}" --hypernyms "${vars.hypernyms}"

  - name: tune
    help: "Add the reranker and the corrector, and choose their methods and thresholds on dev"
    script:
      - >-
        python -m spacy_lexaff workflow tune "${vars.model}" "${vars.out}/lexicon.bin"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/pipeline" --folds "${vars.out}/jackknife"
        --also "${vars.also}" --meta "${vars.meta}" --report "${vars.out}/tuning.json"

  - name: package
    help: "Make an installable package of the pipeline"
    script:
      - >-
        python -m spacy_lexaff workflow package "${vars.out}/pipeline" "${vars.out}/packages"
        ${vars.name} --version ${vars.version} --build ${vars.build}

  - name: evaluate
    help: "Score the pipeline on the test set, from gold words and from raw text"
    script:
      - >-
        python -m spacy_lexaff evaluate "${vars.out}/corpus/test.conllu" --model "${vars.out}/pipeline"
        --json "${vars.out}/test.json" --report "${vars.out}/test.html"
      - >-
        python -m spacy_lexaff evaluate "${vars.out}/corpus/test.conllu" --model "${vars.out}/pipeline"
        --raw --json "${vars.out}/test-raw.json"

  - name: entities
    help: "Give a pipeline a new entity recognizer, and leave its parses as they are"
    script:
      - python -m spacy_lexaff workflow entities "${vars.model}" "${vars.entities}" "${vars.out}/with-entities"

  - name: references
    help: "Give a pipeline a new resolver, from the texts that a recipe names"
    script:
      - python -m spacy_lexaff workflow references "${vars.model}" "${vars.recipe}" "${vars.out}/references"

  - name: prepare
    help: "Mix a recipe's treebanks, sample its raw text, and train a first parser"
    script:
      - python -m spacy_lexaff workflow teach prepare "${vars.recipe}" --trial ${vars.trial} --workers ${vars.workers}

  - name: teacher
    help: "Train the teacher on a pretrained encoder"
    script:
      - python -m spacy_lexaff workflow teach teacher "${vars.recipe}" --trial ${vars.trial} --gpu ${vars.gpu}

  - name: label
    help: "Let the teacher label raw text"
    script:
      - python -m spacy_lexaff workflow teach label "${vars.recipe}" --trial ${vars.trial} --workers ${vars.workers}

  - name: student
    help: "Train the small pipeline on the teacher's labels"
    script:
      - python -m spacy_lexaff workflow teach student "${vars.recipe}" --trial ${vars.trial}

  - name: finish
    help: "Give the student its lexicon, then package and score it"
    script:
      - >-
        python -m spacy_lexaff workflow teach finish "${vars.recipe}" --trial ${vars.trial}
        --workers ${vars.workers} --build ${vars.build}

  - name: publish
    help: "Replace the pipelines that this repository ships with a recipe's result"
    script:
      - python -m spacy_lexaff workflow teach publish "${vars.recipe}" --trial ${vars.trial} --build ${vars.build}
