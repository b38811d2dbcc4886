title: "The papers' experiments"
description: >-
  Most steps read what the root project's `all` left under `out`. Paths are absolute, or relative
  to this folder. README.md has the results.

vars:
  data: "../../assets/treebank"
  out: "../../output/sequoia"
  lang: "fr"
  raw: ""
  # For `compare` and `tune`: a second test file, and more trees to fit the learned reranker on.
  other_test: ""
  also: ""
  voters: ""
  peer_steps: 4000
  class_steps: 1000
  # A lexicon with senses.
  class_lexicon: "../../output/sequoia/lexicon.bin"
  # The harvests' sizes in words.
  sizes: "0,1000000,3000000,10000000"
  # For `meaning`: the pipeline, its optional inputs, and 1 to find senses too.
  model: "${vars.out}/pipeline"
  expressions: ""
  noun_verbs: ""
  senses: 0
  # For `morphemes`: a Korean CoNLL-U file, and 1 to put its words together again.
  korean: ""
  fold: 0

commands:
  - name: compare
    help: "Compare the papers' methods and the learned ones"
    script:
      - >-
        python -m spacy_lexaff workflow reproduce "${vars.out}/parser" "${vars.out}/lexicon.bin"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/methods.json"
        "test=${vars.out}/corpus/test.conllu" "other=${vars.other_test}"
        --folds "${vars.out}/jackknife" --also "${vars.also}"

  - name: tune
    help: "Tune a pipeline that also has the feature-based method, and any voters"
    script:
      - >-
        python -m spacy_lexaff workflow tune "${vars.out}/parser" "${vars.out}/lexicon.bin"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/all-methods" --folds "${vars.out}/jackknife"
        --also "${vars.also}" --voters "${vars.voters}" --binned

  - name: peer
    help: "Train and score spaCy's own parser on the same treebank"
    script:
      - >-
        python -m spacy_lexaff workflow train spacy_parser.cfg "${vars.out}/peer" --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --training.max_steps ${vars.peer_steps}
      - >-
        python -m spacy_lexaff evaluate "${vars.out}/corpus/test.conllu"
        --model "${vars.out}/peer/model-last" --json "${vars.out}/peer.json"

  - name: sizes
    help: "Score the lexical components with harvests of each size"
    script:
      - python -m spacy_lexaff workflow harvest-sizes "${vars.out}" "${vars.raw}" ${vars.sizes}

  - name: classes
    help: "Compare forms, lemmas and word classes on Sequoia's medical text"
    script:
      - python -m spacy_lexaff workflow convert "${vars.data}" "${vars.out}/whole"
      - >-
        python -m spacy_lexaff workflow generalize classes.cfg "${vars.out}/parser"
        "${vars.class_lexicon}" "${vars.out}/corpus/train.conllu" "${vars.out}/classes"
        "in_domain=${vars.out}/corpus/test.conllu"
        "medical_dev=${vars.out}/whole/train.conllu=emea-fr-dev"
        "medical_dev=${vars.out}/whole/dev.conllu=emea-fr-dev"
        "medical_dev=${vars.out}/whole/test.conllu=emea-fr-dev"
        "medical_test=${vars.out}/whole/train.conllu=emea-fr-test"
        "medical_test=${vars.out}/whole/dev.conllu=emea-fr-test"
        "medical_test=${vars.out}/whole/test.conllu=emea-fr-test"
        --steps ${vars.class_steps}

  - name: meaning
    help: "Give a pipeline roles, expressions and further views for its word sketches"
    script:
      - >-
        python -m spacy_lexaff workflow meaning "${vars.model}" "${vars.raw}" "${vars.out}/with-meaning"
        --expressions "${vars.expressions}" --noun-verbs "${vars.noun_verbs}" --senses ${vars.senses}

  - name: morphemes
    help: "Take particles and endings off the words of a Korean treebank"
    script:
      - python -m spacy_lexaff workflow morphemes "${vars.korean}" "${vars.out}/morphemes.conllu" --fold ${vars.fold}
