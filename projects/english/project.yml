title: "The bundled English pipeline"
description: >-
  README.md gives the inputs and the costs. Paths are absolute, or relative to this folder.

vars:
  # The folder of UD English EWT, the folder of the raw text, and Universal NER's dev file.
  treebank: "../../corpora/treebanks/UD_English-EWT"
  raw: "../../corpora/raw-en"
  entities: "../../corpora/UNER_English-EWT/dev.iob2"
  encoder: "FacebookAI/roberta-base"
  recognizer: "dslim/bert-base-NER"
  # With "no-lookups", the lemmatizer learns from the treebank alone.
  lookups: "lookups"
  english: "../../output/english"
  bundle: "../../spacy_lexaff/bundled/en"
  held_words: 160000
  taught_words: 3000000
  senter_words: 60000
  senter_steps: 3000
  start_steps: 2500
  teacher_steps: 800
  label_chunks: 20
  student_steps: 6000
  polish_steps: 700
  recognizer_epochs: 6
  workers: 2
  gpu: -1

workflows:
  all: [data, start, teacher, labels, student, harvest, polish, entities, tune]

commands:
  - name: data
    help: "Sample the raw text, and make the word tables"
    script:
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.held_words}
        --output "${vars.english}/held.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.taught_words}
        --without "${vars.english}/held.txt" --output "${vars.english}/taught.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --without "${vars.english}/held.txt"
        --output "${vars.english}/harvest.txt"
      - >-
        python -m spacy_lexaff workflow word-tables "${vars.english}/tables" --lang en
        --text "${vars.raw}" --encoder "${vars.encoder}" --${vars.lookups}
    outputs: ["${vars.english}/harvest.txt", "${vars.english}/tables"]

  - name: start
    help: "Train a senter and a small parser on the treebank"
    script:
      - >-
        python -m spacy_lexaff workflow sentences "${vars.english}/held.txt" --lang en --run 24
        --treebank "${vars.treebank}/en_ewt-ud-train.conllu" --words ${vars.senter_words}
        --output "${vars.english}/sentences.conllu"
      - >-
        python -m spacy_lexaff workflow train ../../configs/senter.cfg "${vars.english}/senter"
        --nlp.lang en
        --paths.train "${vars.english}/sentences.conllu" --corpora.train.run 6
        --components.lexaff_senter.model.tok2vec.min_count 3 --training.dropout 0.35
        --components.lexaff_senter.model.tok2vec.word_dropout 0.4
        --paths.dev "${vars.treebank}/en_ewt-ud-dev.conllu" --training.max_steps ${vars.senter_steps}
      - >-
        python -m spacy_lexaff workflow train ../../configs/parser.cfg "${vars.english}/base"
        --nlp.lang en
        --paths.train "${vars.treebank}/en_ewt-ud-train.conllu" --paths.tables "${vars.english}/tables"
        --paths.dev "${vars.treebank}/en_ewt-ud-dev.conllu" --training.max_steps ${vars.start_steps}
        --paths.dictionary "${vars.english}/tables/lemmas.tsv"
      - >-
        python -m spacy_lexaff workflow assemble "${vars.english}/base/model-last"
        "${vars.treebank}/en_ewt-ud-dev.conllu" "${vars.english}/start" --scheme ud-en
        --senter "${vars.english}/senter/model-last"
    deps: ["${vars.english}/tables", "../../configs/parser.cfg", "../../configs/senter.cfg"]
    outputs: ["${vars.english}/start"]

  - name: teacher
    help: "Train a parser on a pretrained encoder"
    script:
      - >-
        python -m spacy_lexaff workflow train ../../configs/transformer.cfg "${vars.english}/parser"
        --nlp.lang en
        --paths.train "${vars.treebank}/en_ewt-ud-train.conllu"
        --paths.dev "${vars.treebank}/en_ewt-ud-dev.conllu"
        --components.lexaff_encoder.model.name "${vars.encoder}"
        --training.batcher.size 900 --training.batcher.buffer 400
        --training.max_steps ${vars.teacher_steps} --gpu-id ${vars.gpu}
    deps: ["${vars.treebank}", "../../configs/transformer.cfg"]
    outputs: ["${vars.english}/parser"]

  # The steps without `outputs` always run, and resume by themselves.
  - name: labels
    help: "Label trees with the teacher, and entities with the recognizer"
    script:
      - >-
        python -m spacy_lexaff workflow label "${vars.english}/start" "${vars.english}/held.txt"
        "${vars.english}/held" --teacher "${vars.english}/parser/model-last" --student-share 0
        --keep 0.5 --chunks 2 --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow label "${vars.english}/start" "${vars.english}/taught.txt"
        "${vars.english}/trees" --teacher "${vars.english}/parser/model-last" --keep 0.5
        --student-share 0.1 --chunks ${vars.label_chunks} --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}" "${vars.english}/trees"
        --share 0.2 --output "${vars.english}/labels"
      - >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}" "${vars.entities}"
        "${vars.treebank}/en_ewt-ud-train.conllu" --output "${vars.english}/gold"

  - name: student
    help: "Train on the teacher's odds, the entities and the treebank, and calibrate"
    script:
      - >-
        python -m spacy_lexaff workflow retrain "${vars.english}/start" "${vars.english}/labels"
        "${vars.english}/trained" --steps ${vars.student_steps} --batch-words 1600 --rate 0.002
        --dropout 0.25 --blend "${vars.english}/gold" --share 0.4 --retyped 0.04
        --spare-rows 4000 --entities 96
      - >-
        python -m spacy_lexaff workflow assemble "${vars.english}/trained"
        "${vars.treebank}/en_ewt-ud-dev.conllu" "${vars.english}/student" --scheme ud-en
        --consistent "${vars.treebank}/en_ewt-ud-train.conllu" --vector-text "${vars.english}/harvest.txt"

  - name: harvest
    help: "Count the raw text with the student, and build the lexicon"
    script:
      - >-
        python -m spacy_lexaff harvest "${vars.english}/harvest.txt" --model "${vars.english}/student"
        --output "${vars.english}/harvest" --also-tau 1 --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow lexicon "${vars.english}/lexicon.bin" --tau 1 --rank 32
        --harvest "${vars.english}/harvest" --scheme ud-en --lang en
        --treebank "${vars.treebank}/en_ewt-ud-train.conllu"

  - name: polish
    help: "End on the treebank, and calibrate"
    script:
      - >-
        python -m spacy_lexaff workflow retrain "${vars.english}/student" "${vars.english}/labels"
        "${vars.english}/polished" --steps ${vars.polish_steps} --batch-words 1600 --rate 0.0007
        --dropout 0.25 --blend "${vars.english}/gold" --share 0.85 --retyped 0.04
      - >-
        python -m spacy_lexaff workflow assemble "${vars.english}/polished"
        "${vars.treebank}/en_ewt-ud-dev.conllu" "${vars.english}/calibrated" --scheme ud-en

  - name: entities
    help: "Train a new recognizer, which also reads the words, on the finished encoder"
    script:
      - >-
        python -m spacy_lexaff workflow label "${vars.english}/start" "${vars.english}/held.txt"
        "${vars.english}/parsed" --chunks 2 --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}" "${vars.english}/parsed"
        --output "${vars.english}/named"
      - >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}" "${vars.entities}"
        --output "${vars.english}/uner"
      - >-
        python -m spacy_lexaff workflow entities "${vars.english}/calibrated" "${vars.english}/uner"
        "${vars.english}/recognizing" --also "${vars.english}/gold" --also "${vars.english}/uner"
        --also "${vars.english}/named" --epochs ${vars.recognizer_epochs} --finish 3

  - name: tune
    help: "Fit the lexical components, and replace the bundle"
    script:
      - >-
        python -m spacy_lexaff workflow tune "${vars.english}/recognizing" "${vars.english}/lexicon.bin"
        "${vars.treebank}/en_ewt-ud-dev.conllu" "${vars.english}/tuned"
        --also "${vars.english}/held" --report "${vars.english}/tuning.json"
      - >-
        python ../bundle.py "${vars.english}/tuned" "${vars.bundle}" ../../assets/english-meta.yml
        "${vars.treebank}/en_ewt-ud-dev.conllu" "${vars.treebank}" "${vars.raw}" "${vars.entities}"
