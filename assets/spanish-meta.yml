# The meta of es_lexaff_md. It was trained on these sources, and holds none of their sentences.
spacy_version: ">=3.8.0,<3.9.0"
description: >-
  Spanish sentences, UPOS, morphology, lemmas and dependencies in the conventions of UD Spanish
  AnCora, with word vectors, a lexical-affinity reranker and a subcategorization-frame corrector.
  It has no entities.
author: The spacy_lexaff maintainers
license: CC BY-SA 4.0; see the sources
sources:
  - {name: UD Spanish AnCora (dev), author: "Héctor Martínez Alonso, Daniel Zeman", license: "CC BY 4.0, to which its maintainers moved it from the GPL 3.0 that our copy names"}
  - {name: UD Spanish GSD (dev), author: "Miguel Ballesteros, Héctor Martínez Alonso, Ryan McDonald, Elena Pascual, Natalia Silveira, Daniel Zeman, Joakim Nivre", license: CC BY-SA 4.0}
  - {name: "XLM-RoBERTa base, as the teacher's encoder and for word vectors", author: "Alexis Conneau, Kartikay Khandelwal et al.; Facebook AI", license: MIT}
  - {name: Spanish Wikipedia, author: its contributors, license: CC BY-SA 3.0}
  - {name: "spacy-lookups-data, for lemmas", author: Explosion, license: MIT}
