title: "One recipe for every language"
description: >-
  From treebanks, raw text and a pretrained encoder to a small pipeline and its teacher. README.md
  describes the variables. Paths are absolute, or relative to this folder.

vars:
  lang: "xx"
  data: ""
  treebanks: "../../corpora/treebanks"
  raw: ""
  out: "../../output/recipe"
  # Optional: "" means none.
  assets: ""
  trained_teacher: ""
  second_encoder: ""
  vectors: ""
  table_encoder: ""
  forms: ""
  names: ""
  everyday: ""
  later_text: ""
  entities: ""
  more_entities: ""
  final_entities: "${vars.entities}"
  dictionary: ""
  wordnet: ""
  hypernyms: ""
  expressions: ""
  noun_verbs: ""
  meta: ""
  teacher_meta: ""
  licences: ""
  encoder: "FacebookAI/xlm-roberta-base"
  lookups: "no-lookups"
  scheme: "auto"
  # Shares of the raw files by name, and the samples' sizes in words. A size of 0 is all the text.
  taught_weights: ""
  taught_first: ""
  harvest_weights: ""
  named_weights: ""
  meaning_weights: ""
  held_words: 600000
  taught_words: 6000000
  harvest_words: 0
  sample_words: 2000000
  senter_words: 900000
  named_words: 200000
  meaning_words: 3000000
  table_size: 0
  vector_width: 0
  patterns: 3000
  # Training.
  teacher_steps: 2400
  second_steps: 1600
  senter_steps: 2000
  senter_run: 1
  start: "${vars.out}/start"
  start_steps: 2000
  draft_steps: 3500
  student_steps: 9000
  optimizer: "adam"
  draft_rate: 0.0025
  student_rate: 0.0018
  polish_steps: 0
  polish_on: "student"
  polish_rate: 0.0005
  run_on: 0
  width: 400
  student_width: 0
  rows: 12000
  spare_rows: 16000
  gold_share: 0.2
  keep: 0.5
  parsed_chunks: 11
  label_chunks: 0
  entity_epochs: 6
  recognizer_epochs: 6
  finish_epochs: 0
  preference_steps: 12000
  min_count: 2
  workers: 2
  gpu: -1
  # Where `publish` writes: a pipeline's folder, and a folder of packages.
  finished: "whole"
  bundle: "${vars.out}/published"
  pipelines: "${vars.out}/pipelines"
  version: "0.1.0"

workflows:
  up-to-tune: [data, tables, start, teacher, second-teacher, whole-teacher, labels, draft, student, polish, entities, harvest, tune]
  build: [data, tables, start, teacher, second-teacher, whole-teacher, labels, draft, student, polish, entities, harvest, tune, meaning]
  all: [data, tables, start, teacher, second-teacher, whole-teacher, labels, draft, student, polish, entities, harvest, tune, meaning, publish, publish-teacher]

commands:
  - name: data
    help: "Mix the treebanks, and take samples of the raw text"
    script:
      - >-
        python -m spacy_lexaff workflow gold "${vars.data}" "${vars.treebanks}" "${vars.out}/gold"
        --lang ${vars.lang} --patterns ${vars.patterns} --assets "${vars.assets}"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.held_words} --spare 0.5
        --weights "${vars.taught_weights}" --output "${vars.out}/text/held.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.taught_words}
        --weights "${vars.taught_weights}" --without "${vars.out}/text/held.txt"
        --prefer "${vars.taught_first}" --output "${vars.out}/text/taught.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.harvest_words}
        --weights "${vars.harvest_weights}" --without "${vars.out}/text/held.txt"
        --output "${vars.out}/text/harvest.txt"
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.sample_words}
        --output "${vars.out}/text/sample.txt"
    deps: ["${vars.data}"]
    outputs: ["${vars.out}/gold", "${vars.out}/text"]

  - name: tables
    help: "Make the student's word tables"
    script:
      - >-
        python -m spacy_lexaff workflow word-tables "${vars.out}/tables" --lang ${vars.lang}
        --text "${vars.out}/text/harvest.txt" --vectors "${vars.vectors}" --lefff "${vars.forms}"
        --encoder "${vars.table_encoder}" --words ${vars.table_size} --${vars.lookups}
    deps: ["${vars.out}/text/harvest.txt"]
    outputs: ["${vars.out}/tables"]

  - name: start
    help: "Train the senter and a first parser on the treebanks, and build the dictionary"
    script:
      - >-
        python -m spacy_lexaff workflow sentences "${vars.out}/text/sample.txt" --lang ${vars.lang}
        --treebank "${vars.out}/gold/senter.conllu" --words ${vars.senter_words} --run ${vars.senter_run}
        --output "${vars.out}/sentences.conllu"
      - >-
        python -m spacy_lexaff workflow train ../../configs/senter.cfg "${vars.out}/senter"
        --nlp.lang ${vars.lang} --paths.train "${vars.out}/sentences.conllu"
        --paths.dev "${vars.out}/gold/dev.conllu" --paths.checkpoint "${vars.out}/senter.checkpoint"
        --training.max_steps ${vars.senter_steps} --corpora.train.run ${vars.senter_run}
        --components.senter.model.tok2vec.min_count 20
      - >-
        python -m spacy_lexaff workflow train ../../configs/parser.cfg "${vars.out}/first"
        --nlp.lang ${vars.lang} --paths.train "${vars.out}/gold/student.conllu"
        --paths.labels "${vars.out}/gold/labels.conllu" --paths.dev "${vars.out}/gold/dev.conllu"
        --paths.tables "${vars.out}/tables" --paths.dictionary "${vars.out}/tables/lemmas.tsv"
        --paths.checkpoint "${vars.out}/first.checkpoint" --training.max_steps ${vars.start_steps}
        --components.tok2vec.model.width ${vars.width}
        --components.tok2vec.model.rows ${vars.rows} --components.lexaff_encoder.model.min_count 10
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/first/model-last" "${vars.out}/gold/dev.conllu"
        "${vars.out}/base" --senter "${vars.out}/senter/model-last" --scheme "${vars.scheme}"
        --treebank "${vars.out}/gold/main.conllu" --multiwords "${vars.out}/gold/written.conllu"
        --hosts "${vars.out}/text/harvest.txt"
      - >-
        python -m spacy_lexaff workflow label "${vars.out}/base" "${vars.out}/text/sample.txt"
        "${vars.out}/parsed" --chunks ${vars.parsed_chunks} --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow dictionary "${vars.out}/text/harvest.txt" --lang ${vars.lang}
        --forms "${vars.forms}" --names "${vars.names}" --parsed "${vars.out}/parsed"
        --treebank "${vars.out}/gold/written.conllu" --treebank "${vars.out}/gold/patterns.conllu"
        --output "${vars.out}/dictionary"
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/base" "${vars.out}/gold/dev.conllu"
        "${vars.out}/start" --dictionary "${vars.out}/dictionary" --scheme "${vars.scheme}"
        --treebank "${vars.out}/gold/main.conllu"
    deps: ["${vars.out}/gold", "${vars.out}/tables", "../../configs/senter.cfg", "../../configs/parser.cfg"]
    outputs: ["${vars.out}/start"]

  - name: teacher
    help: "Train a parser on the pretrained encoder"
    script:
      - >-
        python -m spacy_lexaff workflow train-teacher "${vars.encoder}" "${vars.out}/gold"
        "${vars.out}/teacher" --lang ${vars.lang} --steps ${vars.teacher_steps} --gpu-id ${vars.gpu}
        --trained "${vars.trained_teacher}"
    deps: ["${vars.out}/gold", "../../configs/teacher.cfg"]
    outputs: ["${vars.out}/teacher/model-last"]

  - name: second-teacher
    help: "Train one on the second encoder, if there is one"
    script:
      - >-
        python -m spacy_lexaff workflow train-teacher "${vars.second_encoder}" "${vars.out}/gold"
        "${vars.out}/second" --lang ${vars.lang} --steps ${vars.second_steps} --gpu-id ${vars.gpu}
    deps: ["${vars.out}/gold", "../../configs/teacher.cfg"]
    outputs: ["${vars.out}/second/model-last"]

  - name: whole-teacher
    help: "Give the teacher the senter and the dictionary, and train its entity recognizer"
    script:
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/teacher/model-last"
        "${vars.out}/gold/dev.conllu" "${vars.out}/assembled-teacher" --scheme "${vars.scheme}"
        --senter "${vars.out}/senter/model-last" --dictionary "${vars.out}/dictionary"
        --treebank "${vars.out}/gold/main.conllu" --multiwords "${vars.out}/gold/written.conllu"
        --hosts "${vars.out}/text/harvest.txt" --lemmatizer "${vars.out}/start"
        --consistent "${vars.out}/gold/written.conllu"
      - >-
        python -m spacy_lexaff workflow entities "${vars.start}" "${vars.entities}"
        "${vars.out}/whole-teacher" --teacher "${vars.out}/assembled-teacher" --width 256 --rows 0
        --epochs ${vars.entity_epochs} --reuse
    deps: ["${vars.out}/teacher/model-last", "${vars.out}/start"]
    outputs: ["${vars.out}/whole-teacher"]

  # The steps without `outputs` always run, and resume by themselves.
  - name: labels
    help: "Let the teachers label the sentences that the first parser is least sure of"
    script:
      - >-
        python -m spacy_lexaff workflow label "${vars.start}" "${vars.out}/text/taught.txt"
        "${vars.out}/labels" --teacher "${vars.out}/whole-teacher" --helper "${vars.out}/second/model-last"
        --student-share 0 --keep ${vars.keep} --chunks ${vars.label_chunks} --workers ${vars.workers}
        --annotated "${vars.entities}" --turns
      - >-
        python -m spacy_lexaff workflow label "${vars.start}" "${vars.everyday}"
        "${vars.out}/everyday" --teacher "${vars.out}/whole-teacher" --helper "${vars.out}/second/model-last"
        --student-share 0 --keep 1
      - >-
        python -m spacy_lexaff workflow label "${vars.start}" "${vars.out}/text/held.txt"
        "${vars.out}/held" --teacher "${vars.out}/assembled-teacher" --helper "${vars.out}/second/model-last"
        --student-share 0 --keep ${vars.keep} --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow label "${vars.start}" "${vars.later_text}"
        "${vars.out}/later" --teacher "${vars.out}/whole-teacher" --helper "${vars.out}/second/model-last"
        --student-share 0 --keep ${vars.keep} --workers ${vars.workers} --turns

  - name: draft
    help: "Train the first parser further, on the teachers' odds and the treebanks"
    script:
      - >-
        python -m spacy_lexaff workflow narrow "${vars.start}" "${vars.out}/narrowed"
        --width ${vars.student_width}
      - >-
        python -m spacy_lexaff workflow retrain "${vars.out}/narrowed" "${vars.out}/labels"
        "${vars.out}/drafted" --steps ${vars.draft_steps} --batch-words 1600
        --optimizer ${vars.optimizer} --rate ${vars.draft_rate}
        --dropout 0.15 --blend "${vars.out}/gold/student.conllu" --blend "${vars.out}/everyday"
        --share ${vars.gold_share} --retyped 0.06 --rewritten 0.07 --spare-rows ${vars.spare_rows} --entities 96
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/drafted" "${vars.out}/gold/dev.conllu"
        "${vars.out}/draft" --scheme "${vars.scheme}" --treebank "${vars.out}/gold/main.conllu"
    deps: ["${vars.out}/labels", "${vars.out}/everyday", "${vars.start}", "../../configs/distil.cfg"]
    outputs: ["${vars.out}/drafted", "${vars.out}/draft"]

  - name: student
    help: "Train the draft for longer, in the same way"
    script:
      - >-
        python -m spacy_lexaff workflow retrain "${vars.out}/drafted" "${vars.out}/labels"
        "${vars.out}/trained" --steps ${vars.student_steps} --batch-words 1600
        --optimizer ${vars.optimizer} --rate ${vars.student_rate}
        --dropout 0.15 --blend "${vars.out}/gold/student.conllu" --blend "${vars.out}/everyday"
        --share ${vars.gold_share} --retyped 0.06 --rewritten 0.07 --more "${vars.out}/later"
    deps: ["${vars.out}/labels", "${vars.out}/later", "${vars.out}/drafted", "../../configs/distil.cfg"]
    outputs: ["${vars.out}/trained"]

  - name: polish
    help: "End on the treebanks, if `polish_steps` is not 0, and calibrate"
    script:
      - >-
        python -m spacy_lexaff workflow retrain "${vars.out}/trained" "${vars.out}/labels"
        "${vars.out}/polished" --steps ${vars.polish_steps} --batch-words 1600 --rate ${vars.polish_rate}
        --dropout 0.25 --blend "${vars.out}/gold/${vars.polish_on}.conllu" --blend "${vars.out}/everyday"
        --share 0.7 --retyped 0.06 --rewritten 0.07 --run-on ${vars.run_on} --more "${vars.out}/later"
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/polished" "${vars.out}/gold/dev.conllu"
        "${vars.out}/student" --scheme "${vars.scheme}" --treebank "${vars.out}/gold/main.conllu"
        --consistent "${vars.out}/gold/written.conllu" --vector-text "${vars.out}/text/harvest.txt"
        --vector-width ${vars.vector_width}
    deps: ["${vars.out}/trained"]
    outputs: ["${vars.out}/student"]

  - name: entities
    help: "Train a new recognizer, which also reads the words, on the finished encoder"
    script:
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.named_words}
        --weights "${vars.named_weights}" --output "${vars.out}/named.txt"
      - >-
        python -m spacy_lexaff workflow entities "${vars.out}/student" "${vars.final_entities}"
        "${vars.out}/recognizing" --also "${vars.entities}" --also "${vars.more_entities}"
        --also "${vars.out}/later" --finish ${vars.finish_epochs} --raw "${vars.out}/named.txt"
        --epochs ${vars.recognizer_epochs} --width 128 --rows 10000
    deps: ["${vars.out}/student"]
    outputs: ["${vars.out}/recognizing"]

  - name: harvest
    help: "Count the raw text with the draft, and build the lexicon"
    script:
      - >-
        python -m spacy_lexaff workflow harvest "${vars.out}/draft" "${vars.out}/harvest"
        --raw "${vars.out}/text/harvest.txt" --also-tau 1 --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow lexicon "${vars.out}/counts.bin" --tau 1 --lang ${vars.lang}
        --harvest "${vars.out}/harvest" --treebank "${vars.out}/gold/main.conllu"
        --min-count ${vars.min_count} --dictionary "${vars.dictionary}"
        --wordnet "${vars.wordnet}" --hypernyms "${vars.hypernyms}"
      - >-
        python -m spacy_lexaff workflow preferences "${vars.out}/counts.bin" "${vars.out}/harvest"
        "${vars.out}/lexicon.bin" --tables "${vars.out}/tables" --steps ${vars.preference_steps}
    deps: ["${vars.out}/draft", "${vars.out}/text/harvest.txt"]
    outputs: ["${vars.out}/lexicon.bin"]

  - name: tune
    help: "Fit the reranker and the corrector on the student's disagreements with the teachers"
    script:
      - >-
        python -m spacy_lexaff workflow tune "${vars.out}/recognizing" "${vars.out}/lexicon.bin"
        "${vars.out}/gold/tuning.conllu" "${vars.out}/tuned" --also "${vars.out}/held"
        --report "${vars.out}/tuning.json"
    deps: ["${vars.out}/recognizing", "${vars.out}/lexicon.bin", "${vars.out}/held"]
    outputs: ["${vars.out}/tuned"]

  - name: meaning
    help: "Add roles, the sketches' further views and any expressions, and renew any dictionary"
    script:
      - >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.meaning_words}
        --weights "${vars.meaning_weights}" --output "${vars.out}/meaning.txt"
      - >-
        python -m spacy_lexaff workflow label "${vars.out}/tuned" "${vars.out}/meaning.txt"
        "${vars.out}/meaning" --workers ${vars.workers}
      - >-
        python -m spacy_lexaff workflow meaning "${vars.out}/tuned" "${vars.out}/with-meaning"
        --parsed "${vars.out}/meaning" --expressions "${vars.expressions}"
        --noun-verbs "${vars.noun_verbs}"
      - >-
        python -m spacy_lexaff workflow dictionary "${vars.out}/text/harvest.txt" --lang ${vars.lang}
        --forms "${vars.forms}" --names "${vars.names}" --parsed "${vars.out}/meaning"
        --treebank "${vars.out}/gold/written.conllu" --treebank "${vars.out}/gold/patterns.conllu"
        --output "${vars.out}/last-dictionary"
      - >-
        python -m spacy_lexaff workflow assemble "${vars.out}/with-meaning" "${vars.out}/gold/dev.conllu"
        "${vars.out}/whole" --dictionary "${vars.out}/last-dictionary" --scheme "${vars.scheme}"
        --treebank "${vars.out}/gold/main.conllu"
    deps: ["${vars.out}/tuned"]
    outputs: ["${vars.out}/whole"]

  - name: publish
    help: "Save the student with its credits, its dev scores and its inputs' checksums"
    script:
      - >-
        python ../bundle.py "${vars.out}/${vars.finished}" "${vars.bundle}" "${vars.meta}"
        "${vars.out}/gold/dev.conllu" "${vars.out}/gold/sources.txt" "${vars.raw}" "${vars.entities}"
        "${vars.more_entities}" "${vars.final_entities}" "${vars.dictionary}" "${vars.wordnet}"
        "${vars.hypernyms}" "${vars.expressions}"

  - name: publish-package
    help: "After `publish`, make the student the package LANG_lexaff_md"
    script:
      - >-
        python -m spacy_lexaff workflow package "${vars.bundle}" "${vars.out}/packages"
        lexaff_md --version ${vars.version} --build none
      - python ../publish.py "${vars.out}/packages" "${vars.pipelines}" ${vars.licences}

  - name: publish-teacher
    help: "Save the teacher with the same details, as the package LANG_lexaff_trf"
    script:
      - >-
        python ../bundle.py "${vars.out}/whole-teacher" "${vars.out}/described-teacher"
        "${vars.teacher_meta}" "${vars.out}/gold/dev.conllu" "${vars.out}/gold/sources.txt"
        "${vars.entities}"
      - >-
        python -m spacy_lexaff workflow package "${vars.out}/described-teacher" "${vars.out}/packages"
        lexaff_trf --version ${vars.version} --build none
      - python ../publish.py "${vars.out}/packages" "${vars.pipelines}" ${vars.licences}
