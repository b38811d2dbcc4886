# The English pipeline's gold data, in the format of projects/recipe/README.md.
dev: "*/en_ewt-ud-dev.conllu"
treebanks:
  - {files: "*/en_ewt-ud-train.conllu", senter: 1}
