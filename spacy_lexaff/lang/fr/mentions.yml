# The French words by which mentions are found and compared. ClauseWords describes each list.
pronouns:
  1 Sing ?: je j' me m' moi moi-même mon ma mes
  1 Plur ?: nous nous-mêmes notre nos
  2 Sing ?: tu te t' toi toi-même ton ta tes
  2 ? ?: vous vous-même votre vos
  3 Sing Masc: il le lui-même celui-ci
  3 Sing Fem: elle la elle-même celle-ci
  3 Sing ?: lui l' son sa ses
  3 Plur Masc: eux eux-mêmes ceux-ci
  3 Plur Fem: elles elles-mêmes celles-ci
  3 Plur ?: ils les leur leurs
impersonal: pleuvoir neiger grêler bruiner venter falloir
dummy: il
extraposing: >
  sembler paraître arriver suffire convenir importer valoir agir rester exister tôt tard temps clair évident
  vrai faux important nécessaire essentiel indispensable possible impossible probable difficile
  facile bon utile inutile normal rare interdit interdire prévoir question
stand_ins: {Masc: il, Fem: elle}
name_tails: >
  groupe group holding international industries technologies pharma motors airlines airways banque
  capital énergie services systèmes solutions assurances france & et fils frères
men: m. m mr monsieur père fils frère oncle neveu mari époux roi prince duc pape homme garçon
women: >
  mme mlle madame mademoiselle mère fille sœur soeur tante nièce épouse veuve reine princesse
  duchesse femme
organizations: >
  entreprise société firme groupe compagnie géant multinationale filiale start-up startup enseigne
  marque constructeur fabricant équipementier distributeur opérateur transporteur assureur banque
  établissement éditeur studio laboratoire promoteur fournisseur industriel avionneur chaîne fonds
  association fondation fédération syndicat parti mouvement coalition organisation organisme
  institution institut agence université club équipe formation orchestre journal quotidien
  hebdomadaire magazine coopérative cabinet ong pme
institutions: >
  tribunal cour gouvernement administration police armée parlement assemblée sénat conseil comité
  commission ministère autorité régulateur jury justice parquet mairie municipalité direction presse
places: >
  pays province région département ville capitale cité commune village bourg banlieue quartier
  zone territoire île côte frontière vallée montagne colline forêt bois désert rivière fleuve lac
  mer océan baie plage champ campagne ferme parc jardin rue route avenue boulevard autoroute
  pont tunnel aéroport gare port quai bâtiment immeuble maison domicile appartement pièce salle
  cuisine chambre salon cave garage bureau siège usine entrepôt atelier mine magasin boutique
  supermarché marché restaurant café bar hôtel auberge hôpital clinique école collège lycée campus
  bibliothèque musée galerie théâtre cinéma stade gymnase église cathédrale mosquée temple palais
  château ambassade prison camp base site centre local couloir nord sud est ouest monde
offices: >
  pdg p-dg président présidente vice-président directeur directrice patron patronne fondateur
  fondatrice cofondateur dirigeant dirigeante chef porte-parole ministre secrétaire maire sénateur
  sénatrice député députée préfet préfète ambassadeur commissaire juge procureur avocat avocate
  analyste économiste chercheur chercheuse professeur ingénieur entraîneur sélectionneur capitaine
  attaquant joueur joueuse acteur actrice chanteur chanteuse écrivain auteur journaliste candidat
