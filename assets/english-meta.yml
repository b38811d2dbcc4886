# The bundled pipeline's meta. It was trained on these sources, and holds none of their sentences.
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
  - {name: "GUM 11.1, its academic, court, news, interview, biography and travel texts", author: "Amir Zeldes and the annotators at Georgetown University", license: "CC BY 4.0; the texts CC BY 2.5, CC BY 4.0 and CC BY-SA 3.0"}
  - {name: Broad Twitter Corpus, author: "Derczynski, Bontcheva and Roberts", license: CC BY 4.0}
  - {name: WNUT 2017, author: "Derczynski, Nichols, van Erp and Limsopatham", license: CC BY 4.0}
  - {name: wikigold, author: "Balasuriya, Ringland, Nothman, Murphy and Curran", license: CC BY 4.0}
  - {name: "en_core_web_trf, for model-labelled entities", author: Explosion, license: MIT}
  - {name: "WordNet 3.0, for lemmas, through spacy-lookups-data", author: "Princeton University; Explosion", license: WordNet 3.0 licence and MIT}
  - {name: English Wikipedia, author: its contributors, license: CC BY-SA 3.0}
  - {name: Stack Exchange, author: its users, license: CC BY-SA 3.0}
  - {name: Open American National Corpus, author: "Nancy Ide, Keith Suderman", license: OANC terms}
  - {name: Europarl, author: "European Parliament; Philipp Koehn", license: European Parliament reuse notice}
  - {name: OneStopEnglish, author: "Sowmya Vajjala, Ivana Lučić", license: CC BY-SA 4.0}
  - {name: The 18F blog, author: US General Services Administration, license: CC0}
  - {name: LitBank, author: "David Bamman, Olivia Lewke, Anya Mansoor", license: CC BY 4.0}
  - {name: GAP, author: "Kellie Webster, Marta Recasens, Vera Axelrod, Jason Baldridge", license: Apache 2.0}
  - {name: "Fichier des prénoms, for genders", author: INSEE, license: Licence Ouverte}
