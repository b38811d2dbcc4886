title: "The Spanish pipeline"
description: >-
  The variables with which projects/recipe builds es_lexaff_md. README.md gives the inputs. Paths
  are absolute, or relative to this folder.

vars:
  treebanks: "../../corpora/treebanks"
  raw: "../../corpora/raw-es"
  out: "../../output/spanish"
  encoder: "FacebookAI/xlm-roberta-base"
  # With "no-lookups", the lemmatizer learns from the treebanks alone.
  lookups: "lookups"
  # A finished teacher, such as es_lexaff_trf, to take in place of training one.
  trained_teacher: ""
  pipelines: "../../pipelines"
  # The recipe's steps or workflows, with commas between them, and more of its variables.
  steps: "up-to-tune"
  more: ""
  # For `sizes`: the harvests' sizes in words, and the lengths of training.
  sizes: "0,1000000,3000000,10000000"
  parser_steps: 2000
  fold_steps: 1100

assets:
  - dest: "${vars.treebanks}/UD_Spanish-AnCora/es_ancora-ud-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_Spanish-AnCora/642d3bc39e95aa2bec6bd799e53a604f46cc77be/es_ancora-ud-dev.conllu"
    checksum: "a1cf1645fc81eec36204bc384dbd6624"
  - dest: "${vars.treebanks}/UD_Spanish-AnCora/es_ancora-ud-test.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_Spanish-AnCora/642d3bc39e95aa2bec6bd799e53a604f46cc77be/es_ancora-ud-test.conllu"
    checksum: "3ed6e8d174fe217405305107ba6d1a51"
  - dest: "${vars.treebanks}/UD_Spanish-GSD/es_gsd-ud-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_Spanish-GSD/57c045644664e5c1e169263cc4e3b95e40c078ba/es_gsd-ud-dev.conllu"
    checksum: "1ebaad910aec27306b6a5d124de6bb73"

workflows:
  sizes: [treebank-parser, harvests]

commands:
  - name: build
    help: "Run the recipe's `steps`"
    script:
      - >-
        python ../hand_over.py recipe ${vars.steps} lang=es data@data.yml assets@project.yml
        "treebanks@${vars.treebanks}" "raw@${vars.raw}" "out@${vars.out}" "encoder?${vars.encoder}"
        "table_encoder?${vars.encoder}" table_size=60000 vector_width=64 lookups=${vars.lookups}
        finished=tuned teacher_steps=1600 width=320
        taught_words=2000000 "taught_first=¿ ¡ me te yo tú mi tu usted os"
        everyday@../../assets/spanish-everyday.txt draft_steps=1800 student_steps=7000
        gold_share=0.12 polish_steps=300 polish_on=main polish_rate=0.001
        held_words=400000 named_words=1000
        meta@../../assets/spanish-meta.yml teacher_meta@../../assets/spanish-teacher-meta.yml
        "pipelines@${vars.pipelines}"
        "licences=CC-BY-SA-4.0.txt CC-BY-4.0.txt" "trained_teacher?${vars.trained_teacher}" ${vars.more}

  - name: treebank-parser
    help: "After the recipe's `start`, train a parser and its jackknife on the treebanks alone"
    script:
      - >-
        python -m spacy_lexaff workflow train ../../configs/parser.cfg "${vars.out}/sizes/trained"
        --nlp.lang es --paths.train "${vars.out}/gold/labels.conllu" --paths.dev "${vars.out}/gold/dev.conllu"
        --training.max_steps ${vars.parser_steps}
      - >-
        python -m spacy_lexaff workflow train-folds ../../configs/parser.cfg "${vars.out}/sizes/jackknife"
        --folds 3 --nlp.lang es --paths.train "${vars.out}/gold/labels.conllu"
        --paths.dev "${vars.out}/gold/dev.conllu" --training.max_steps ${vars.fold_steps}
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/sizes/trained/model-last"
        "${vars.out}/gold/dev.conllu" "${vars.out}/sizes/parser" --senter "${vars.out}/senter/model-last"
        --treebank "${vars.out}/gold/main.conllu" --multiwords "${vars.out}/gold/written.conllu"
        --hosts "${vars.out}/text/harvest.txt"
    deps: ["${vars.out}/gold"]
    outputs: ["${vars.out}/sizes/parser"]

  - name: harvests
    help: "Score that parser's lexical components with harvests of each size"
    script:
      - >-
        python ../harvest_sizes.py "${vars.out}/sizes" "${vars.out}/gold" "${vars.raw}" ${vars.sizes}
        "${vars.treebanks}/UD_Spanish-AnCora/es_ancora-ud-test.conllu"
