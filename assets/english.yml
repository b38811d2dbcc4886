# The recipe of en_lexaff_md and en_lexaff_trf. docs/training.md lists what it needs.
lang: en
scheme: ud-en
gold:
  dev: "*/en_ewt-ud-dev.conllu*"
  treebanks:
    - {files: "*/en_ewt-ud-train.conllu*"}
    # Only the genres whose texts allow commercial use.
    - files: "*/en_gum*-ud-train.conllu*"
      dev: "*/en_gum*-ud-dev.conllu*"
      ids: GUM_(academic|bio|court|interview|news|voyage)_
      teacher: 2
      student: 2
  downloads:
    UD_English-EWT/r2.16/en_ewt-ud-train.conllu: fa9865539033efcf99ea90f8b93d6646
    UD_English-EWT/r2.16/en_ewt-ud-dev.conllu: cb1da95ff28a449cb9bc286c922e15e1
    # The shipped pipelines learned from the files of GUM's own repository.
    UD_English-GUM/r2.16/en_gum-ud-train.conllu: null
    UD_English-GUM/r2.16/en_gum-ud-dev.conllu: null
text:
  raw: corpora/raw-en
  taught_words: 5000000
  held_words: 400000
  weights: {wiki*: 5, forum*: 7, magazine*: 6, news*: 1, travel*: 1.5, science*: 1.2, government*: 1, blog*: 1, parliament*: 1}
words: {encoder: FacebookAI/roberta-base, size: 52000, lookups: true}
first_parser: {steps: 2500, senter_steps: 3000, senter_words: 60000, senter_run: 6}
# Universal NER's sentences are EWT's dev set, so only the last recognizer may see them.
entities: {marker: en_core_web_trf, more: [corpora/entities-en], final: corpora/UNER_English-EWT/dev.iob2}
# To skip its training, add `pipeline: en_lexaff_trf`.
teacher: {encoder: FacebookAI/roberta-base, entity_epochs: 5}
labels: {later_words: 4000000, everyday: assets/english-everyday.txt}
student: {draft_steps: 2500, steps: 15000, spare_rows: 10000}
recognizer: {finish_epochs: 2}
references:
  sources:
    - {file: corpora/treebanks/UD_English-GUM-open/en_gum_open-ud-train.conllu, weight: 3}
    - {file: corpora/coreference/LitBank/train.jsonl.xz, partial: true}
    - {file: corpora/coreference/GAP/train.jsonl.xz, weight: 2}
  dev: corpora/treebanks/UD_English-GUM-open/en_gum_open-ud-dev.conllu
  first_names: corpora/first-names.tsv
  silver_words: 2500000
  silver_weights: {"*": 0, wiki*: 2, magazine*: 2, news*: 2, government*: 0.5}
package:
  version: 0.2.0
  meta: assets/english-meta.yml
  teacher_meta: assets/english-teacher-meta.yml
  licences: [CC-BY-SA-4.0.txt, CC-BY-4.0.txt, WordNet-3.0.txt]
  bundle: spacy_lexaff/bundled/en
