# The meta of es_lexaff_md. It was trained on these sources, and holds none of their sentences.
spacy_version: ">=3.8.0,<3.9.0"
description: >-
  Spanish sentences, UPOS, morphology, lemmas and UD dependencies, and entities, with word vectors,
  a lexical-affinity reranker and a subcategorization-frame corrector.
author: The spacy_lexaff maintainers
license: CC BY-SA 4.0; see the sources
sources:
  - {name: AnCora 3.0.1, author: "Mariona Taulé, M. Antònia Martí, Marta Recasens; CLiC, Barcelona", license: ODbL 1.0 and DbCL 1.0}
  - {name: UD Spanish AnCora (dev), author: "Héctor Martínez Alonso, Daniel Zeman", license: "CC BY 4.0, to which its maintainers moved it from the GPL 3.0 that our copy names"}
  - {name: UD Spanish GSD (dev), author: "Miguel Ballesteros, Héctor Martínez Alonso, Ryan McDonald, Elena Pascual, Natalia Silveira, Daniel Zeman, Joakim Nivre", license: CC BY-SA 4.0}
  - {name: "XLM-RoBERTa base, as the teacher's encoder and for word vectors", author: "Alexis Conneau, Kartikay Khandelwal et al.; Facebook AI", license: MIT}
  - {name: Spanish Wikipedia, author: its contributors, license: CC BY-SA 3.0}
  - {name: "spacy-lookups-data, for the dictionary of forms", author: Explosion, license: MIT}
  - {name: ELTeC-spa, author: "the European Literary Text Collection, COST Action Distant Reading", license: public domain}
  - {name: Tatoeba, author: its contributors, license: CC BY 2.0}
  - {name: "Fichier des prénoms, for genders", author: INSEE, license: Licence Ouverte}
