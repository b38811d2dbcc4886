# The meta of en_lexaff_trf. The raw text gave it only its senter.
spacy_version: ">=3.8.0,<3.9.0"
description: >-
  English sentences, UPOS and Penn tags, morphology, lemmas and dependencies in the conventions of
  UD English EWT, and entities, on RoBERTa base, which is fetched by its name on first use.
author: The spacy_lexaff maintainers
license: CC BY-SA 4.0; see the sources
sources:
  - {name: UD English EWT 2.16, author: "Natalia Silveira, Timothy Dozat, Christopher Manning, Sebastian Schuster, Ethan Chi, John Bauer, Miriam Connor, Marie-Catherine de Marneffe, Nathan Schneider, Sam Bowman, Hanzhi Zhu, Daniel Galbraith", license: CC BY-SA 4.0}
  - {name: "RoBERTa base", author: "Yinhan Liu, Myle Ott et al.; Facebook AI", license: MIT}
  - {name: "GUM 11.1, its academic, court, news, interview, biography and travel texts", author: "Amir Zeldes and the annotators at Georgetown University", license: "CC BY 4.0; the texts CC BY 2.5, CC BY 4.0 and CC BY-SA 3.0"}
  - {name: "en_core_web_trf, for model-labelled entities", author: Explosion, license: MIT}
  - {name: "WordNet 3.0, for lemmas, through spacy-lookups-data", author: "Princeton University; Explosion", license: WordNet 3.0 licence and MIT}
  - {name: English Wikipedia, author: its contributors, license: CC BY-SA 3.0}
  - {name: Stack Exchange, author: its users, license: CC BY-SA 3.0}
  - {name: Open American National Corpus, author: "Nancy Ide, Keith Suderman", license: OANC terms}
  - {name: Europarl, author: "European Parliament; Philipp Koehn", license: European Parliament reuse notice}
  - {name: OneStopEnglish, author: "Sowmya Vajjala, Ivana Lučić", license: CC BY-SA 4.0}
  - {name: The 18F blog, author: US General Services Administration, license: CC0}
