# The Spanish pipeline's gold data, in the format of projects/recipe/README.md.
fine_tags: false
treebanks:
  - {files: UD_Spanish-AnCora/*dev.conllu, teacher: 2, student: 2, senter: 2, hold_out: 10}
  - {files: UD_Spanish-GSD/*dev.conllu, senter: 1, harmonize: true, hold_out: 10}
