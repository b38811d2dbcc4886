# The meta of en_lexaff_web_md. It was trained on these sources, and holds none of their sentences.
spacy_version: ">=3.8.0,<3.9.0"  # or spaCy warns in any release before the one that trained it
description: >-
  English in the conventions of spaCy's own pipelines: tokens, sentences, Penn tags, morphology,
  lemmas, dependencies, 18 entity types and word vectors. It was taught by en_core_web_trf on
  model-labelled raw text, and has n-best parses, a lexical-affinity reranker and a
  subcategorization-frame corrector.
author: The spacy_lexaff maintainers
license: CC BY-SA 4.0; see the sources
sources:
  - {name: "en_core_web_trf 3.8.0, the teacher, which was trained on OntoNotes 5 with the ClearNLP conversion, and takes lemmas from WordNet 3.0", author: Explosion, license: MIT}
  - {name: "en_core_web_md and en_core_web_sm 3.8.0, to choose sentences", author: Explosion, license: MIT}
  - {name: "Explosion Vectors, from en_core_web_md", author: Explosion, license: CC0}
  - {name: "RoBERTa base, for a word table", author: "Yinhan Liu, Myle Ott et al.; Facebook AI", license: MIT}
  - {name: "WordNet 3.0, through the teacher's lemmas", author: Princeton University, license: WordNet 3.0 licence}
  - {name: Closed Stack Exchange sites, author: their users, license: CC BY-SA 3.0}
  - {name: English Wikipedia, author: its contributors, license: CC BY-SA 3.0}
  - {name: "Open American National Corpus: Slate, science, government and travel", author: "Nancy Ide, Keith Suderman", license: OANC terms}
  - {name: OneStopEnglish, author: "Sowmya Vajjala, Ivana Lučić; onestopenglish.com", license: CC BY-SA 4.0}
  - {name: The 18F site, author: "18F, US General Services Administration", license: CC0}
  - {name: Europarl v7, author: "The European Parliament; Philipp Koehn; Majid Laali and Leila Kosseim", license: The European Parliament's reuse notice}
  - {name: Tatoeba, author: its contributors, license: CC BY 2.0}
  - {name: "GUM 11.1, its academic, court, news, interview, biography and travel texts, for references", author: "Amir Zeldes and the annotators at Georgetown University", license: "CC BY 4.0; the texts CC BY 2.5, CC BY 4.0 and CC BY-SA 3.0"}
  - {name: LitBank, author: "David Bamman, Olivia Lewke, Anya Mansoor", license: CC BY 4.0}
  - {name: GAP, author: "Kellie Webster, Marta Recasens, Vera Axelrod, Jason Baldridge", license: Apache 2.0}
  - {name: "Fichier des prénoms, for genders", author: INSEE, license: Licence Ouverte}
