# The bundled pipeline's meta. It was trained on these sources, and holds none of their sentences.
name: lexaff_md
version: 0.1.0
spacy_version: ">=3.8.0,<3.9.0"  # or spaCy warns in any release before the one that trained it
description: >-
  English sentences, UPOS and Penn tags, morphology, lemmas and dependencies in the conventions of
  UD English EWT, and entities, with a lexical-affinity reranker and a subcategorization-frame
  corrector.
author: The spacy_lexaff maintainers
license: CC BY-SA 4.0; see the sources
sources:
  - {name: UD English EWT 2.16, author: "Natalia Silveira, Timothy Dozat, Christopher Manning, Sebastian Schuster, Ethan Chi, John Bauer, Miriam Connor, Marie-Catherine de Marneffe, Nathan Schneider, Sam Bowman, Hanzhi Zhu, Daniel Galbraith", license: CC BY-SA 4.0}
  - {name: Universal NER English EWT (dev), author: "Mayhew, Blevins, Liu, Šuppa, Gonen, Imperial, Karlsson, Lin, Ljubešić, Miranda, Plank, Riabi and Pinter, and the project's annotators", license: CC BY-SA 4.0}
  - {name: "RoBERTa base, as the teacher's encoder and for word vectors", author: "Yinhan Liu, Myle Ott et al.; Facebook AI", license: MIT}
  - {name: "dslim/bert-base-NER, for model-labelled entities", author: David S. Lim, license: MIT}
  - {name: "WordNet 3.0, for lemmas, through spacy-lookups-data", author: "Princeton University; Explosion", license: WordNet 3.0 licence and MIT}
  - {name: English Wikipedia, author: its contributors, license: CC BY-SA 3.0}
