title: "The papers' comparisons"
description: >-
  Each step reads what the root project's `all` left under `out`. Paths are absolute, or relative
  to this folder. README.md has the results.

vars:
  data: "../../assets/treebank"
  out: "../../output/sequoia"
  lang: "fr"
  # For `compare`: a second test file, and more trees to fit the learned reranker on.
  other_test: ""
  also: ""
  peer_steps: 4000
  class_steps: 1000
  # A lexicon with senses.
  class_lexicon: "../../output/sequoia/lexicon.bin"

commands:
  - name: compare
    help: "Compare the papers' methods and the learned ones"
    script:
      - >-
        python -m spacy_lexaff workflow reproduce "${vars.out}/parser" "${vars.out}/lexicon.bin"
        "${vars.out}/corpus/dev.conllu" "${vars.out}/methods.json" --folds "${vars.out}/jackknife"
        --test "test=${vars.out}/corpus/test.conllu" --test "other=${vars.other_test}"
        --also "${vars.also}"

  - name: peer
    help: "Train and score spaCy's own parser on the same treebank"
    script:
      - >-
        python -m spacy_lexaff workflow train ../../configs/spacy_parser.cfg "${vars.out}/peer" --nlp.lang ${vars.lang}
        --paths.train "${vars.out}/corpus/train.conllu" --paths.dev "${vars.out}/corpus/dev.conllu"
        --training.max_steps ${vars.peer_steps}
      - >-
        python -m spacy_lexaff evaluate "${vars.out}/corpus/test.conllu"
        --model "${vars.out}/peer/model-last" --json "${vars.out}/peer.json"

  - name: classes
    help: "Compare forms, lemmas and word classes on Sequoia's medical text (set leave_out to emea)"
    script:
      - >-
        python -m spacy_lexaff workflow convert "${vars.data}" "${vars.out}/whole"
      - >-
        python -m spacy_lexaff workflow generalize ../../configs/classes.cfg "${vars.out}/parser"
        "${vars.class_lexicon}" "${vars.out}/corpus/train.conllu" "${vars.out}/classes"
        --test "in_domain=${vars.out}/corpus/test.conllu"
        --test "medical_dev=${vars.out}/whole/train.conllu=emea-fr-dev"
        --test "medical_dev=${vars.out}/whole/dev.conllu=emea-fr-dev"
        --test "medical_dev=${vars.out}/whole/test.conllu=emea-fr-dev"
        --test "medical_test=${vars.out}/whole/train.conllu=emea-fr-test"
        --test "medical_test=${vars.out}/whole/dev.conllu=emea-fr-test"
        --test "medical_test=${vars.out}/whole/test.conllu=emea-fr-test"
        --training.max_steps ${vars.class_steps}
