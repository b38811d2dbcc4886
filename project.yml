title: "spacy_lexaff: from a treebank and raw text to a packaged pipeline"
description: >-
  `spacy project assets` fetches the treebank, and `spacy project run all` builds a pipeline from
  it. Override a variable with `--vars.NAME VALUE`. docs/training.md describes them all.

vars:
  # Sequoia's checksums. `convert` verifies them, as a mismatch does not stop `spacy project`.
  train_md5: &train_md5 "f94ba492f910c9ab867a3f67b472dd2c"
  dev_md5: &dev_md5 "5c606f80b13ca6935ad74b7459c54b3c"
  test_md5: &test_md5 "cd00903569177b97a42bf4e4b7143db3"
  # Another treebank, which `spacy project assets --extra` fetches into assets/treebank/NAME.
  treebank: "UD_English-EWT"
  tag: "r2.16"
  prefix: "en_ewt-ud"
  # Any folder with a *train, a *dev and a *test.conllu file.
  data: "assets/treebank"
  leave_out: ""
  lang: "fr"
  # With "auto", these are the language's own, or else they come from the treebank.
  scheme: "auto"
  auxiliaries: "auto"
  # Optional resources: "" means none.
  raw: ""
  raw_words: 0
  # The ambiguity threshold of the affinities: 0, 0.2, 0.4 or 1.
  tau: 1.0
  rank: 32
  vectors: ""
  lefff: ""
  table_text: ""
  dictionary: ""
  wordnet: ""
  hypernyms: ""
  meta: ""
  # Training. With a Hugging Face encoder's name or folder, the parser is built on that.
  transformer: ""
  transformer_steps: 1400
  gpu: -1
  # projective, crossing, or auto: where many sentences have crossing arcs, the better on dev.
  decoder: "projective"
  steps: 4500
  senter_steps: 1000
  folds: 3
  fold_steps: 2400
  also: ""
  width: 400
  batch_words: 600
  rate: 0.003
  # Output.
  out: "output/sequoia"
  name: "lexaff_sequoia"
  version: "0.1.0"
  build: "wheel"
  # Handed over to projects/papers.
  other_test: ""
  peer_steps: 4000
  class_steps: 1000
  class_lexicon: "output/sequoia/lexicon.bin"
  # Handed over to projects/french.
  treebanks: "corpora/treebanks"
  french_raw: "corpora/raw"
  french: "output/french"

directories: ["assets", "configs", "output"]

assets:
  - dest: "assets/treebank/fr_sequoia-ud-train.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-train.conllu"
    checksum: *train_md5
  - dest: "assets/treebank/fr_sequoia-ud-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-dev.conllu"
    checksum: *dev_md5
  - dest: "assets/treebank/fr_sequoia-ud-test.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-test.conllu"
    checksum: *test_md5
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
  all: [convert, tables, train, assemble, jackknife, harvest, lexicon, tune, evaluate, package]
  reproduce: [convert, tables, train, assemble, jackknife, harvest, lexicon, compare]
  generalize: [convert, tables, train, assemble, classes]
  french: [french-data, french-teachers, french-distil, french-student, french-tune, french-meaning]

commands:
  - name: convert
    help: "Verify and check the treebank"
    script:
      - >-
        python -m spacy_lexaff workflow convert "${vars.data}" "${vars.out}/corpus"
        --leave-out "${vars.leave_out}" --lang ${vars.lang}
        --checksum=assets/treebank/fr_sequoia-ud-train.conllu=${vars.train_md5}
        --checksum=assets/treebank/fr_sequoia-ud-dev.conllu=${vars.dev_md5}
        --checksum=assets/treebank/fr_sequoia-ud-test.conllu=${vars.test_md5}

  - name: tables
    help: "Make the encoder's word tables from vectors, the Lefff and raw text"
    script:
      - >-
        python -m spacy_lexaff workflow word-tables "${vars.out}/tables"
        --vectors "${vars.vectors}" --lefff "${vars.lefff}" --text "${vars.table_text}" --lang ${vars.lang}
    outputs: ["${vars.out}/tables"]

  - name: train
    help: "Train the tagger, lemmatizer and parser, and the sentence recognizer"
    script:
      - >-
        python -m spacy_lexaff workflow train configs/parser.cfg "${vars.out}/trained"
        --transformer "${vars.transformer}" --transformer-steps ${vars.transformer_steps}
        --decoder ${vars.decoder} --gpu-id ${vars.gpu} --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --paths.tables "${vars.out}/tables" --paths.dictionary "${vars.out}/tables/lemmas.tsv"
        --training.max_steps ${vars.steps} --training.batcher.size ${vars.batch_words}
        --training.optimizer.learn_rate.rate ${vars.rate}
        --components.tok2vec.model.width ${vars.width}
      - >-
        python -m spacy_lexaff workflow train configs/senter.cfg "${vars.out}/senter" --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --training.max_steps ${vars.senter_steps}
    deps: ["${vars.out}/corpus", "${vars.out}/tables", "configs/parser.cfg", "configs/senter.cfg"]
    outputs: ["${vars.out}/trained/model-last", "${vars.out}/senter/model-last"]

  - name: assemble
    help: "Join the two, and calibrate the parser on dev"
    script:
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/trained/model-last"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/parser"
        --senter "${vars.out}/senter/model-last" --scheme "${vars.scheme}"
        --treebank "${vars.out}/corpus/train.conllu"
        --multiwords "${vars.out}/corpus/train.conllu" --consistent "${vars.out}/corpus/train.conllu"
    deps: ["${vars.out}/trained/model-last", "${vars.out}/senter/model-last", "${vars.out}/corpus"]
    outputs: ["${vars.out}/parser"]

  # The steps without `outputs` always run, and resume by themselves.
  - name: jackknife
    help: "Train parsers on parts of the treebank, for the learned methods"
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
    help: "Parse the raw text, and count"
    script:
      - >-
        python -m spacy_lexaff workflow harvest "${vars.out}/parser" "${vars.out}/harvest"
        --raw "${vars.raw}" --words ${vars.raw_words} --compare

  - name: lexicon
    help: "Build the lexicon"
    script:
      - >-
        python -m spacy_lexaff workflow lexicon "${vars.out}/lexicon.bin" --scheme "${vars.scheme}"
        --treebank "${vars.out}/corpus/train.conllu" --harvest "${vars.out}/harvest"
        --dictionary "${vars.dictionary}" --auxiliaries "${vars.auxiliaries}" --lang ${vars.lang}
        --tau ${vars.tau} --rank ${vars.rank} --wordnet "${vars.wordnet}" --hypernyms "${vars.hypernyms}"

  - name: tune
    help: "Add the reranker and the corrector, and choose their methods and thresholds on dev"
    script:
      - >-
        python -m spacy_lexaff workflow tune "${vars.out}/parser" "${vars.out}/lexicon.bin"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/pipeline" --folds "${vars.out}/jackknife"
        --also "${vars.also}" --meta "${vars.meta}" --report "${vars.out}/tuning.json"
    deps: ["${vars.out}/parser", "${vars.out}/lexicon.bin", "${vars.out}/jackknife"]
    outputs: ["${vars.out}/pipeline"]

  - name: evaluate
    help: "Score the pipeline on the test set, from gold words and from raw text"
    script:
      - >-
        python -m spacy_lexaff evaluate "${vars.out}/corpus/test.conllu" --model "${vars.out}/pipeline"
        --json "${vars.out}/test.json" --report "${vars.out}/test.html"
      - >-
        python -m spacy_lexaff evaluate "${vars.out}/corpus/test.conllu" --model "${vars.out}/pipeline"
        --raw --json "${vars.out}/test-raw.json"

  - name: package
    help: "Make an installable package of the pipeline"
    script:
      - >-
        python -m spacy_lexaff workflow package "${vars.out}/pipeline" "${vars.out}/packages"
        ${vars.name} --version ${vars.version} --build ${vars.build}

  # The steps of the projects under projects/, which can be run from here too.
  - name: compare
    help: "Hands over to `compare` of projects/papers"
    script:
      - >-
        python projects/hand_over.py papers compare "out@${vars.out}" "other_test@${vars.other_test}"
        "also@${vars.also}"

  - name: peer
    help: "Hands over to `peer` of projects/papers"
    script:
      - >-
        python projects/hand_over.py papers peer "out@${vars.out}"
        lang=${vars.lang} peer_steps=${vars.peer_steps}

  - name: classes
    help: "Hands over to `classes` of projects/papers"
    script:
      - >-
        python projects/hand_over.py papers classes "out@${vars.out}" "data@${vars.data}"
        "class_lexicon@${vars.class_lexicon}" class_steps=${vars.class_steps}

  - name: french-data
    help: "Hands over to `data` of projects/french"
    script:
      - >-
        python projects/hand_over.py french data "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"

  - name: french-teachers
    help: "Hands over to `teacher` of projects/french"
    script:
      - >-
        python projects/hand_over.py french teacher "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"

  - name: french-distil
    help: "Hands over to `labels` of projects/french"
    script:
      - >-
        python projects/hand_over.py french labels "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"

  - name: french-student
    help: "Hands over to `student` of projects/french"
    script:
      - >-
        python projects/hand_over.py french student "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"

  - name: french-tune
    help: "Hands over to `entities`, `harvest` and `tune` of projects/french"
    script:
      - >-
        python projects/hand_over.py french entities "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"
      - >-
        python projects/hand_over.py french harvest "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"
      - >-
        python projects/hand_over.py french tune "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"

  - name: french-meaning
    help: "Hands over to `meaning` of projects/french"
    script:
      - >-
        python projects/hand_over.py french meaning "french@${vars.french}"
        "treebanks@${vars.treebanks}" "french_raw@${vars.french_raw}"
