# The bundled pipeline's meta. It was trained on these sources, and holds none of their sentences.
spacy_version: ">=3.8.0,<3.9.0"  # or spaCy warns in any release before the one that trained it
description: >-
  French sentences, UPOS, morphology, lemmas and dependencies in the conventions of UD French
  Sequoia, and entities, with a lexical-affinity reranker and a subcategorization-frame corrector.
author: The spacy_lexaff maintainers
license: LGPL-LR and CC BY-SA 4.0; see the sources
sources:
  - {name: UD French Sequoia 2.16, author: "Marie Candito, Djamé Seddah, Guy Perrier, Bruno Guillaume", license: LGPL-LR}
  - {name: UD French GSD (dev), author: "Marie-Catherine de Marneffe, Bruno Guillaume, Ryan McDonald, Alane Suhr, Joakim Nivre, Matias Grioni, Carly Dickerson, Guy Perrier", license: CC BY-SA 4.0}
  - {name: UD French FQB, author: "Djamé Seddah, Marie Candito, Bruno Guillaume", license: LGPL-LR}
  - {name: UD French Rhapsodie, author: "Kim Gerdes, Sylvain Kahane, Mariam Nakhlé, Chunxiao Yan, Aline Etienne, Marine Courtin", license: CC BY-SA 4.0}
  - {name: UD French ParisStories, author: "Kim Gerdes, Sylvain Kahane, Menel Mahamdi", license: CC BY-SA 4.0}
  - {name: "PARSEME-FR's expressions in Sequoia 9.2", author: "Marie Candito, Mathieu Constant, Carlos Ramisch, Agata Savary, Bruno Guillaume, Yannick Parmentier, Silvio Cordeiro", license: LGPL-LR}
  - {name: WiNER-fr, author: Yoann Dupont, license: CC BY 4.0}
  - {name: "XLM-RoBERTa base, as the teacher's encoder", author: "Alexis Conneau, Kartikay Khandelwal et al.; Facebook AI", license: MIT}
  - {name: "CamemBERT base as fr_dep_news_trf has it, for a word table", author: "Louis Martin, Benjamin Muller, Pedro Ortiz Suárez et al.; Explosion", license: MIT and LGPL-LR}
  - {name: "Model-labelled sentences from patterns, model-written everyday text, and noun-verb pairs", author: The spacy_lexaff maintainers, license: MIT}
  - {name: fastText vectors of fr_core_news_md, author: Explosion, license: CC0}
  - {name: Fichier des prénoms 2021, author: INSEE, license: Licence Ouverte}
  - {name: Lefff 3.4, author: Benoît Sagot, license: LGPL-LR}
  - {name: Dicovalence 2.0, author: "Karel van den Eynde, Piet Mertens", license: LGPL-LR}
  - {name: WOLF in the Open Multilingual Wordnet, author: "Benoît Sagot, Darja Fišer; Francis Bond et al.", license: CeCILL-C}
  - {name: WordNet 3.0 hypernyms, author: "Princeton University; Eric Kafe", license: WordNet 3.0 licence and CC BY 4.0}
  - {name: French Wikipedia and Vikidia, author: "their contributors; WiViCo by L. Ormaechea, N. Tsourakis et al.", license: CC BY-SA 3.0 and 4.0}
  - {name: French Wikinews, author: "its contributors; Yoann Dupont (WiNER-fr); Adrien Bougouin", license: CC BY 2.5 and 4.0}
  - {name: NTREX-128 and FLORES-200, author: "Federmann, Kocmi and Xin; NLLB Team", license: CC BY-SA 4.0}
  - {name: ELTeC-fra, author: "Christof Schöch, Lou Burnard (editors)", license: public domain}
  - {name: Tatoeba, author: its contributors, license: CC BY 2.0 FR}
  - {name: MDN Web Docs in French, author: Mozilla contributors, license: CC BY-SA 2.5 or later}
  - {name: Service-Public.fr and the LEGI codes, author: "DILA; Etalab; legalize.dev", license: Licence Ouverte}
  - {name: Amendments of the Assemblée nationale, author: Assemblée nationale, license: Licence Ouverte}
  - {name: Europarl, author: European Parliament, license: European Parliament reuse notice}
  - {name: Base de données publique des médicaments, author: "ANSM; Haute Autorité de santé", license: Licence Ouverte}
  - {name: OPUS EMEA, author: "European Medicines Agency; Jörg Tiedemann", license: EMA legal notice}
  - {name: MORFITT, author: "Yanis Labrak, Mickaël Rouvier, Richard Dufour", license: CC BY-SA 4.0}
  - {name: TICO-19, author: Anastasopoulos et al., license: CC0}
  - {name: "Democrat (dev), in the copy by Bruno Oberle", author: Frédéric Landragin and the Democrat project, license: CC BY-SA 4.0}
  - {name: fr-litbank, author: the Lattice laboratory, license: CC BY-SA}
