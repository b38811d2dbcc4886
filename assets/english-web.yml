# The recipe of en_lexaff_web_md, which imitates en_core_web_trf. docs/training.md lists what it needs.
lang: en
scheme: spacy-en
text:
  raw: corpora/raw-en
  taught_words: 2400000
  held_words: 120000
  harvest_words: 15000000
  weights: &weights
    {forum*: 5, forum_stackexchange_2*: 2.5, magazine*: 8, news*: 8, wiki*: 1.5, blog*: 0.8, travel*: 0.8,
     general_tatoeba*: 0.5, government*: 0.7, science*: 0.8, parliament*: 0.8}
  harvest_weights: *weights
  # The text has little business news, and no contracts.
  first: [quarter, quarterly, earnings, shares, Inc, Corp, shall]
  # benchmarks/agreement.py reads the text that is set aside from these.
  test_files: [forum_stackexchange.txt.xz, magazine_oanc_slate.txt.xz, news_onestop.txt.xz, wiki_en_1.txt.xz,
               travel_oanc.txt.xz, science_oanc.txt.xz, government_oanc.txt.xz, parliament_europarl.txt.xz]
words: {vectors: en_core_web_md, encoder: FacebookAI/roberta-base, size: 52000}
teacher: {pipeline: en_core_web_trf}
labels:
  chunks: 260
  choosers: [en_core_web_md, en_core_web_sm]
  choice_words: 1700000
  keep: 0.35
  everyday: assets/english-everyday.txt
student: {width: 320, optimizer: soap, steps: 12000}
lexicon: {preference_steps: 0}
references:
  sources:
    # The twelve texts of GUM's dev set are too few to choose a threshold on.
    - {file: corpora/treebanks/UD_English-GUM-open/en_gum_open-ud-train.conllu, weight: 3, hold_out: 3}
    - {file: corpora/coreference/LitBank/train.jsonl.xz, partial: true}
    - {file: corpora/coreference/GAP/train.jsonl.xz, weight: 2}
  dev: corpora/treebanks/UD_English-GUM-open/en_gum_open-ud-dev.conllu
  first_names: corpora/first-names.tsv
  silver_words: 2500000
  silver_weights: {"*": 0, wiki*: 2, magazine*: 2, news*: 2, government*: 0.5}
package:
  name: lexaff_web_md
  version: 0.2.0
  meta: assets/english-web-meta.yml
  licences: [CC-BY-SA-4.0.txt, WordNet-3.0.txt]
