# Written by training/word_lists/events.py, from a lexicon.
transitive_events: >
  abattage abattement absorption acceptation accomplissement activation ajustement aliénation
  amortissement assujettissement attribution audition autorisation blanchiment censure chargement
  colonisation commercialisation compliment conciliation confirmation confrontation consignation
  constatation consultation conversion coupure destitution diffusion déchargement déclenchement
  déduction délivrance démantèlement détachement détection dévaluation enregistrement exposition
  expédition finalisation franchissement généralisation habilitation immobilisation imputation
  inclusion ingestion injection inscription instauration largage manipulation mobilisation
  modification notification négociation obtention pacification partage pillage ponction proclamation
  promulgation prorogation prélèvement rapatriement rapprochement reconstitution rectification
  renversement restitution réalisation réception régularisation réhabilitation réorganisation
  rétablissement révélation souscription stabilisation stimulation sélection séparation traduction
  traitement transformation transposition unification validation vérification édiction élimination
  épuisement évaluation
intransitive_events: >
  aboutissement allumage aventure capitulation comparution dictature débarquement décollage
  délibération indépendance rébellion résistance stagnation survenance tremblement éclatement
ambiguous_events: >
  abattage abattement absorption acceptation accomplissement activation ajustement aliénation
  amortissement assujettissement attribution audition autorisation blanchiment censure chargement
  colonisation commercialisation compliment conciliation confirmation confrontation consignation
  constatation consultation conversion coupure destitution diffusion déchargement déclenchement
  déduction délivrance démantèlement détachement détection dévaluation enregistrement exposition
  expédition finalisation franchissement généralisation habilitation immobilisation imputation
  inclusion ingestion injection inscription instauration largage manipulation mobilisation
  modification notification négociation obtention pacification partage pillage ponction proclamation
  promulgation prorogation prélèvement rapatriement rapprochement reconstitution rectification
  renversement restitution réalisation réception régularisation réhabilitation réorganisation
  rétablissement révélation souscription stabilisation stimulation sélection séparation traduction
  traitement transformation transposition unification validation vérification édiction élimination
  épuisement évaluation
