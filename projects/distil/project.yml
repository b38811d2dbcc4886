title: "Distil any spaCy pipeline"
description: >-
  From a teacher pipeline and raw text to a pipeline of ours with the teacher's annotations.
  docs/distilling.md describes the variables. Paths are absolute, or relative to this folder.

vars:
  teacher: ""
  lang: "xx"
  raw: ""
  # Shares of the raw files by name, and any text to keep out of training.
  weights: ""
  without: ""
  # Two cheaper pipelines with the teacher's labels, whose disagreements choose more sentences.
  first: ""
  second: ""
  keep: 0.35
  # Words of raw text: a random sample to label, and one for the cheaper pipelines to choose from.
  sample_words: 1500000
  sample_chunks: 0
  choice_words: 2000000
  dev_words: 30000
  tune_words: 150000
  harvest_words: 0
  # The encoder's tables: a spaCy pipeline's vectors, and a Hugging Face encoder's.
  vectors: ""
  encoder: ""
  table_size: 0
  scheme: "auto"
  steps: 10000
  senter_steps: 3000
  width: 400
  min_count: 2
  meta: ""
  workers: 2
  out: "../../output/distilled"
  name: "lexaff_distilled"
  version: "0.1.0"
  build: "wheel"

workflows:
  all: [samples, choose, labels, tables, senter, student, assemble, lexicon, tune, package]

commands:
  - name: samples
    help: "Take samples of the raw text that have no sentence in common"
    script:
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --weights "${vars.weights}"
        --words ${vars.sample_words} --spare 0.25 --without "${vars.without}"
        --output "${vars.out}/text/sample.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --weights "${vars.weights}"
        --words ${vars.dev_words} --spare 0.5 --without "${vars.without}"
        --without "${vars.out}/text/sample.txt" --output "${vars.out}/text/dev.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --weights "${vars.weights}"
        --words ${vars.tune_words} --without "${vars.without}" --without "${vars.out}/text/sample.txt"
        --without "${vars.out}/text/dev.txt" --output "${vars.out}/text/tune.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --weights "${vars.weights}"
        --words ${vars.choice_words} --without "${vars.without}" --without "${vars.out}/text/sample.txt"
        --without "${vars.out}/text/dev.txt" --without "${vars.out}/text/tune.txt"
        --output "${vars.out}/text/choice.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --weights "${vars.weights}"
        --words ${vars.harvest_words} --without "${vars.without}" --without "${vars.out}/text/dev.txt"
        --without "${vars.out}/text/tune.txt" --output "${vars.out}/text/harvest.txt"
    outputs: ["${vars.out}/text"]

  # The steps without `outputs` always run, and resume by themselves.
  - name: choose
    help: "Choose the sentences on which two cheaper pipelines disagree"
    script:
      - >-
        python -m spacy_lexaff workflow choose "${vars.out}/text/choice.txt" "${vars.out}/chosen"
        --first "${vars.first}" --second "${vars.second}" --keep ${vars.keep} --workers ${vars.workers}

  - name: labels
    help: "Let the teacher label the samples and the chosen sentences"
    script:
      - >-
        python -m spacy_lexaff workflow teach "${vars.teacher}" "${vars.out}/text/sample.txt"
        "${vars.out}/labels/sample" --chunks ${vars.sample_chunks} --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow teach "${vars.teacher}" "${vars.out}/text/dev.txt"
        "${vars.out}/dev" --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow teach "${vars.teacher}" "${vars.out}/chosen"
        "${vars.out}/labels/chosen" --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow teach "${vars.teacher}" "${vars.out}/text/tune.txt"
        "${vars.out}/tune" --workers ${vars.workers}

  - name: tables
    help: "Make the encoder's word tables"
    script:
      - >-
        python -m spacy_lexaff workflow word-tables "${vars.out}/tables" --lang ${vars.lang}
        --text "${vars.out}/text/harvest.txt" --vectors "${vars.vectors}" --keep-scale
        --encoder "${vars.encoder}" --words ${vars.table_size}
    deps: ["${vars.out}/text/harvest.txt"]
    outputs: ["${vars.out}/tables"]

  - name: senter
    help: "Train the sentence recognizer on the teacher's paragraphs"
    script:
      - >-
        python -m spacy_lexaff workflow train ../../configs/senter.cfg "${vars.out}/senter"
        --nlp.lang ${vars.lang} --paths.train "${vars.out}/labels/sample" --paths.dev "${vars.out}/dev"
        --components.senter.model.tok2vec.norms false
        --corpora.train.run 12 --training.max_steps ${vars.senter_steps}
    deps: ["${vars.out}/labels/sample", "../../configs/senter.cfg"]
    outputs: ["${vars.out}/senter/model-last"]

  - name: student
    help: "Train the encoder, tagger, parser, lemmatizer and recognizer"
    script:
      - >-
        python -m spacy_lexaff workflow train ../../configs/student.cfg "${vars.out}/student"
        --nlp.lang ${vars.lang} --paths.train "${vars.out}/labels" --paths.dev "${vars.out}/dev"
        --paths.tables "${vars.out}/tables" --paths.checkpoint "${vars.out}/student.checkpoint"
        --training.max_steps ${vars.steps} --components.tok2vec.model.width ${vars.width}
    deps: ["${vars.out}/labels", "${vars.out}/tables", "../../configs/student.cfg"]
    outputs: ["${vars.out}/student/model-last"]

  - name: assemble
    help: "Join them with the teacher's tokenizer, and calibrate the parser"
    script:
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/student/model-last" "${vars.out}/dev"
        "${vars.out}/parser" --senter "${vars.out}/senter/model-last" --scheme "${vars.scheme}"
        --tokenizer "${vars.teacher}" --vector-text "${vars.out}/text/harvest.txt"
    deps: ["${vars.out}/student/model-last", "${vars.out}/senter/model-last"]
    outputs: ["${vars.out}/parser"]

  - name: lexicon
    help: "Count the raw text with the student, and build the lexicon"
    script:
      - >-
        python -m spacy_lexaff workflow harvest "${vars.out}/parser" "${vars.out}/harvest"
        --raw "${vars.out}/text/harvest.txt" --also-tau 1 --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow lexicon "${vars.out}/lexicon.bin" --lang ${vars.lang}
        --harvest "${vars.out}/harvest" --tau 1 --rank 32 --min-count ${vars.min_count}

  - name: tune
    help: "Fit the reranker and the corrector on the student's disagreements with the teacher"
    script:
      - >-
        python -m spacy_lexaff workflow tune "${vars.out}/parser" "${vars.out}/lexicon.bin"
        "${vars.out}/dev" "${vars.out}/pipeline" --also "${vars.out}/tune" --meta "${vars.meta}"
        --report "${vars.out}/tuning.json"
    deps: ["${vars.out}/parser", "${vars.out}/lexicon.bin", "${vars.out}/tune"]
    outputs: ["${vars.out}/pipeline"]

  - name: package
    help: "Make an installable package of the pipeline"
    script:
      - >-
        python -m spacy_lexaff workflow package "${vars.out}/pipeline" "${vars.out}/packages"
        ${vars.name} --version ${vars.version} --build ${vars.build}
