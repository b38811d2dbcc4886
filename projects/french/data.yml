# The French pipeline's gold data, in the format of projects/recipe/README.md.
dev: UD_French-Sequoia/*dev.conllu
treebanks:
  - {files: UD_French-Sequoia/*train.conllu, teacher: 4, student: 3, senter: 5}
  - {files: UD_French-GSD/*dev.conllu, teacher: 4, student: 3, senter: 3, harmonize: true, hold_out: 2}
  - {files: UD_French-Rhapsodie/*.conllu, harmonize: true}
  - {files: UD_French-ParisStories/*.conllu, harmonize: true}
  - {files: UD_French-FQB/*.conllu, harmonize: true}
patterns: ../../assets/french-words.yml
