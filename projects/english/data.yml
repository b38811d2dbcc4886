# The English pipeline's gold data, in the format of projects/recipe/README.md.
dev: "*/en_ewt-ud-dev.conllu"
treebanks:
  - {files: "*/en_ewt-ud-train.conllu", senter: 1}
  # Only the genres whose texts allow commercial use.
  - files: "*/en_gum*-ud-train.conllu"
    dev: "*/en_gum*-ud-dev.conllu"
    ids: GUM_(academic|bio|court|interview|news|voyage)_
    teacher: 2
    student: 2
    senter: 1
