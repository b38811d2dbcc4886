title: "en_lexaff_web_md, the student of en_core_web_trf"
description: >-
  README.md gives the inputs and the costs. Paths are absolute, or relative to this folder.

vars:
  raw: "../../corpora/raw-en"
  web: "../../output/web"
  # A step or workflow of projects/distil.
  step: "all"
  weights: >-
    forum*=5 forum_stackexchange_2*=2.5 magazine*=8 news*=8 wiki*=1.5 blog*=0.8 travel*=0.8
    government*=0.7 science*=0.8 parliament*=0.8 LICENSE*=0 SOURCE*=0
  genres: >-
    forum_stackexchange magazine_oanc_slate news_onestop wiki_en_1 travel_oanc science_oanc
    government_oanc parliament_europarl
  test_words: 12000
  workers: 2

workflows:
  all: [test-text, distil, publish]

commands:
  - name: test-text
    help: "Set some text of each genre aside"
    script:
      - python test_text.py "${vars.raw}" "${vars.web}/test" ${vars.test_words} ${vars.genres}
    outputs: ["${vars.web}/test"]

  - name: distil
    help: "Run projects/distil with this pipeline's settings"
    script:
      - >-
        python ../hand_over.py distil ${vars.step} "raw@${vars.raw}" "out@${vars.web}"
        "without@${vars.web}/test" "weights=${vars.weights}" meta@../../assets/english-web-meta.yml
        teacher=en_core_web_trf lang=en first=en_core_web_md second=en_core_web_sm scheme=spacy-en
        vectors=en_core_web_md encoder=FacebookAI/roberta-base table_size=52000
        sample_words=2400000 sample_chunks=170 choice_words=1700000 tune_words=120000
        harvest_words=15000000 steps=10000 name=lexaff_web_md build=none workers=${vars.workers}

  - name: publish
    help: "Replace the package in pipelines/"
    script:
      - >-
        python ../publish.py "${vars.web}/packages" ../../pipelines
        CC-BY-SA-4.0.txt WordNet-3.0.txt
