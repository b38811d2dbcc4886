title: "The bundled English pipeline"
description: >-
  The variables with which projects/recipe builds en_lexaff_md. README.md gives the inputs and the
  costs. Paths are absolute, or relative to this folder.

vars:
  # The folder of UD English EWT, the folder of the raw text, and Universal NER's dev file.
  treebank: "../../corpora/treebanks/UD_English-EWT"
  raw: "../../corpora/raw-en"
  entities: "../../corpora/UNER_English-EWT/dev.iob2"
  encoder: "FacebookAI/roberta-base"
  # A finished teacher, such as en_lexaff_trf, to take in place of training one.
  trained_teacher: ""
  recognizer: "en_core_web_trf"
  # Further files of entities, with spaces between them.
  more_entities: ""
  # With "no-lookups", the lemmatizer learns from the treebank alone.
  lookups: "lookups"
  english: "../../output/english"
  bundle: "../../spacy_lexaff/bundled/en"
  pipelines: "../../pipelines"
  taught_weights: "wiki*=5 forum*=7 magazine*=6 news*=1 travel*=1.5 science*=1.2 government*=1 blog*=1 parliament*=1"
  held_words: 400000
  taught_words: 5000000
  later_words: 4000000
  senter_words: 60000
  senter_steps: 3000
  start_steps: 2500
  teacher_steps: 2400
  label_chunks: 0
  draft_steps: 2500
  student_steps: 15000
  width: 320
  student_width: 0
  polish_steps: 0
  entity_epochs: 5
  recognizer_epochs: 3
  preference_steps: 12000
  workers: 2
  gpu: -1

assets:
  - dest: "${vars.treebank}/en_ewt-ud-train.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/r2.16/en_ewt-ud-train.conllu"
    checksum: "fa9865539033efcf99ea90f8b93d6646"
  - dest: "${vars.treebank}/en_ewt-ud-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/r2.16/en_ewt-ud-dev.conllu"
    checksum: "cb1da95ff28a449cb9bc286c922e15e1"
  - dest: "${vars.treebank}/../UD_English-GUM/en_gum-ud-train.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_English-GUM/r2.16/en_gum-ud-train.conllu"
  - dest: "${vars.treebank}/../UD_English-GUM/en_gum-ud-dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_English-GUM/r2.16/en_gum-ud-dev.conllu"

workflows:
  all: [build, publish]

commands:
  - name: build
    help: "Mark entities, and run every step of the recipe but those that publish"
    script:
      - &variables >-
        python ../hand_over.py save "${vars.english}/variables.json" lang=en data@data.yml scheme=ud-en
        assets@project.yml meta@../../assets/english-meta.yml "out@${vars.english}" "raw@${vars.raw}"
        "treebanks@${vars.treebank}/.." "bundle@${vars.bundle}" "entities@${vars.english}/named"
        "more_entities@${vars.english}/more" "final_entities@${vars.english}/uner"
        "encoder?${vars.encoder}" "table_encoder?${vars.encoder}"
        finished=tuned senter_run=6 finish_epochs=2 table_size=52000 spare_rows=10000
        everyday@../../assets/english-everyday.txt "later_text@${vars.english}/later.txt"
        lookups=${vars.lookups} held_words=${vars.held_words} taught_words=${vars.taught_words}
        senter_words=${vars.senter_words} senter_steps=${vars.senter_steps} gpu=${vars.gpu}
        start_steps=${vars.start_steps} teacher_steps=${vars.teacher_steps} workers=${vars.workers}
        label_chunks=${vars.label_chunks} student_steps=${vars.student_steps}
        polish_steps=${vars.polish_steps} preference_steps=${vars.preference_steps}
        entity_epochs=${vars.entity_epochs} recognizer_epochs=${vars.recognizer_epochs}
        "taught_weights=${vars.taught_weights}" width=${vars.width}
        student_width=${vars.student_width} draft_steps=${vars.draft_steps}
        "trained_teacher?${vars.trained_teacher}" teacher_meta@../../assets/english-teacher-meta.yml
        "pipelines@${vars.pipelines}" "licences=CC-BY-SA-4.0.txt CC-BY-4.0.txt WordNet-3.0.txt"
      - python ../hand_over.py recipe data "+${vars.english}/variables.json"
      - &sample-later >-
        python -m spacy_lexaff workflow sample "${vars.raw}" --words ${vars.later_words}
        --weights "${vars.taught_weights}" --without "${vars.english}/text/held.txt"
        --without "${vars.english}/text/taught.txt" --output "${vars.english}/later.txt"
      - &mark-treebank >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}"
        "${vars.english}/gold/main.conllu" --output "${vars.english}/named"
      - &mark-more >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}" ${vars.more_entities}
        --output "${vars.english}/more"
      - &mark-entities >-
        python -m spacy_lexaff workflow recognize "${vars.recognizer}" "${vars.entities}"
        --output "${vars.english}/uner"
      - python ../hand_over.py recipe up-to-tune "+${vars.english}/variables.json"

  - name: publish
    help: "Replace the bundle"
    script:
      - *variables
      - python ../hand_over.py recipe publish "+${vars.english}/variables.json"

  # Parts of `build`.
  - name: data
    help: "The recipe's `data` and `tables`"
    script:
      - *variables
      - python ../hand_over.py recipe data,tables "+${vars.english}/variables.json"

  - name: start
    help: "The recipe's `start`"
    script:
      - *variables
      - python ../hand_over.py recipe start "+${vars.english}/variables.json"

  - name: teacher
    help: "Mark entities, and run the recipe's steps from `teacher` to `whole-teacher`"
    script:
      - *variables
      - *mark-treebank
      - *mark-more
      - *mark-entities
      - python ../hand_over.py recipe teacher,second-teacher,whole-teacher "+${vars.english}/variables.json"

  - name: labels
    help: "The recipe's `labels`"
    script:
      - *variables
      - *sample-later
      - python ../hand_over.py recipe labels "+${vars.english}/variables.json"

  - name: student
    help: "The recipe's `draft`, `student` and `polish`"
    script:
      - *variables
      - python ../hand_over.py recipe draft,student,polish "+${vars.english}/variables.json"

  - name: harvest
    help: "The recipe's `harvest`"
    script:
      - *variables
      - python ../hand_over.py recipe harvest "+${vars.english}/variables.json"

  - name: polish
    help: "The recipe's `polish`"
    script:
      - *variables
      - python ../hand_over.py recipe polish "+${vars.english}/variables.json"

  - name: entities
    help: "The recipe's `entities`"
    script:
      - *variables
      - python ../hand_over.py recipe entities "+${vars.english}/variables.json"

  - name: tune
    help: "The recipe's `tune` and `publish`"
    script:
      - *variables
      - python ../hand_over.py recipe tune,publish "+${vars.english}/variables.json"
