# The recipe of es_lexaff_md and es_lexaff_trf. docs/training.md lists what it needs.
lang: es
gold:
  fine_tags: false
  treebanks:
    - {files: UD_Spanish-AnCora/*dev.conllu*, teacher: 2, student: 2, senter: 2, hold_out: 10}
    - {files: UD_Spanish-GSD/*dev.conllu*, harmonize: true, hold_out: 10}
  test: UD_Spanish-AnCora/*test.conllu*
  downloads:
    UD_Spanish-AnCora/642d3bc39e95aa2bec6bd799e53a604f46cc77be/es_ancora-ud-dev.conllu: a1cf1645fc81eec36204bc384dbd6624
    UD_Spanish-AnCora/642d3bc39e95aa2bec6bd799e53a604f46cc77be/es_ancora-ud-test.conllu: 3ed6e8d174fe217405305107ba6d1a51
    UD_Spanish-GSD/57c045644664e5c1e169263cc4e3b95e40c078ba/es_gsd-ud-dev.conllu: 1ebaad910aec27306b6a5d124de6bb73
text:
  raw: corpora/raw-es
  taught_words: 2000000
  held_words: 400000
  # Wikipedia has few questions or commands, so the lines with these words are labelled first.
  first: [¿, ¡, me, te, yo, tú, mi, tu, usted, os]
words: {encoder: FacebookAI/xlm-roberta-base, size: 60000, lookups: true}
# To skip its training, add `pipeline: es_lexaff_trf`.
teacher: {encoder: FacebookAI/xlm-roberta-base, steps: 1600}
labels: {everyday: assets/spanish-everyday.txt}
student:
  draft_steps: 1800
  steps: 7000
  # With a larger share, the student learns the few gold trees by heart.
  gold_share: 0.12
  polish_steps: 300
  polish_on: main
  polish_rate: 0.001
  # XLM-R cuts many Spanish words into pieces, so `.vector` comes from the raw text's table.
  vector_width: 64
package:
  version: 0.2.0
  meta: assets/spanish-meta.yml
  teacher_meta: assets/spanish-teacher-meta.yml
  licences: [CC-BY-SA-4.0.txt, CC-BY-4.0.txt]
