# The recipe of es_lexaff_md and es_lexaff_trf. docs/training.md lists what it needs.
lang: es
gold:
  fine_tags: false
  treebanks:
    - {files: UD_Spanish-AnCora/*dev.conllu*, teacher: 2, student: 2, hold_out: 3}
    - {files: AnCora/train-xml.tar.xz}
    - {files: UD_Spanish-GSD/*dev.conllu*, harmonize: true, hold_out: 5}
  test: UD_Spanish-AnCora/*test.conllu*
  downloads:
    UD_Spanish-AnCora/642d3bc39e95aa2bec6bd799e53a604f46cc77be/es_ancora-ud-dev.conllu: a1cf1645fc81eec36204bc384dbd6624
    UD_Spanish-AnCora/642d3bc39e95aa2bec6bd799e53a604f46cc77be/es_ancora-ud-test.conllu: 3ed6e8d174fe217405305107ba6d1a51
    UD_Spanish-GSD/57c045644664e5c1e169263cc4e3b95e40c078ba/es_gsd-ud-dev.conllu: 1ebaad910aec27306b6a5d124de6bb73
text:
  raw: corpora/raw-es
  taught_words: 1500000
  held_words: 250000
  sample_words: 1000000
  # Tatoeba and the novels bring everyday sentences, questions and dialogue, which news lacks.
  weights: {wiki*: 1, fiction*: 1, general_tatoeba*: 8}
words: {encoder: FacebookAI/xlm-roberta-base, size: 60000, forms: induced}
first_parser: {steps: 2500, width: 288}
entities: {in_treebanks: true}
# To skip its training, add `pipeline: es_lexaff_trf`.
teacher: {encoder: FacebookAI/xlm-roberta-base, steps: 1200, entity_epochs: 3}
labels: {keep: 0.7, chunks: 15, everyday: assets/spanish-everyday.txt}
student:
  width: 288
  optimizer: soap
  draft_steps: 1200
  draft_rate: 0.003
  steps: 6800
  gold_share: 0.25
  spare_rows: 12000
references:
  sources:
    - {file: corpora/coreference/AnCora/train.jsonl.xz}
  dev: corpora/coreference/AnCora/dev.jsonl.xz
  first_names: corpora/first-names.tsv
  silver_words: 1500000
  silver_weights: {"*": 0, wiki*: 1}
package:
  version: 0.2.0
  meta: assets/spanish-meta.yml
  # XLM-R cuts many Spanish words into pieces, so `.vector` comes from the raw text's table.
  vector_width: 64
  teacher_meta: assets/spanish-teacher-meta.yml
  licences: [CC-BY-SA-4.0.txt, CC-BY-4.0.txt, ODbL-1.0.txt]
