# The French words for when, where and how much, and for events. ClauseWords describes each list.
going: aller
perfect: avoir être
modal_verbs: pouvoir devoir falloir
dates: >
  lundi mardi mercredi jeudi vendredi samedi dimanche janvier février mars avril mai juin juillet
  août septembre octobre novembre décembre aujourd'hui hier avant-hier demain après-demain midi
  minuit veille lendemain noël pâques aube
times: printemps été automne hiver matinée soirée journée veille lendemain décennie noël pâques aube
time_parts: début fin milieu mi moitié
not_times: âge fois temps chaque tous toutes
hours: midi minuit aube
parts_of_day: matin après-midi soir
last_or_next: {dernier: -1, dernière: -1, passée: -1, prochain: 1, prochaine: 1}
this: ce cet cette
ago: a avoir voici voilà tôt tard auparavant
at_times: à en dans vers à_le_cours_de au_cours_de lors_de durant courant
at_hours: à vers
until_times: depuis jusque jusque_à dès avant après entre à_partir_de de_ici d'ici sous
at_places: à en dans sur chez près_de devant derrière sous autour_de à_travers au_large_de
inside: en près_de
currencies:
  EUR: € eur euro euros
  USD: $ usd dollar dollars
  GBP: £ gbp sterling
  JPY: ¥ jpy yen yens
  CNY: cny yuan yuans
  CHF: chf
  "%": "% pourcent pour_cent"
  "?": franc francs centime centimes peso pesos dirham dirhams dinar dinars rouble roubles
scales: {mille: 3, k: 3, million: 6, millions: 6, m: 6, milliard: 9, milliards: 9, md: 9, mds: 9}

transitive_events: >
  acquisition achat rachat vente cession reprise fermeture ouverture réouverture démolition
  destruction construction adoption approbation rejet nomination licenciement limogeage révocation
  arrestation interpellation libération lancement annulation suspension suppression abolition
  abrogation création découverte invention invasion occupation annexion prise saisie meurtre
  assassinat enlèvement exécution condamnation acquittement élection réélection désignation
  remplacement introduction publication inauguration signature ratification rappel retrait examen
  inspection évacuation sauvetage livraison transfert paiement versement remboursement don
  rénovation restauration réparation achèvement résiliation renouvellement prolongation extension
  réduction privatisation nationalisation liquidation dissolution expulsion extradition exclusion
  embauche recrutement annonce violation utilisation bombardement perte refus fondation
  restructuration installation déploiement confiscation conquête capture clôture envoi réforme levée report abandon vote blocage interdiction
intransitive_events: >
  démission arrivée départ mort décès naissance effondrement échec faillite retraite retour évasion
  fuite disparition apparition éruption explosion chute hausse baisse croissance recul victoire
  défaite visite venue fusion mariage divorce sortie entrée grève manifestation intervention
  participation décision réponse témoignage aveu reddition naufrage atterrissage révolte suicide voyage
ambiguous_events: >
  approbation rejet annonce refus vote examen inspection découverte invention paiement versement don
  signature utilisation violation création invasion occupation perte abandon retrait blocage prise
by_phrases: de_la_part_de
not_events: >
  gouvernement direction administration organisation association collection population position
  situation condition information définition édition version section nombre membre président forme
  partie étude valeur compte place porte groupe
planned: >
  prévu prévoir envisager envisagé possible éventuel futur prochain imminent probable potentiel
  hypothétique présumé prétendu supposé projeté projeter programmé programmer attendu avorté avorter
  manqué raté faux aucun tout
witnessing: >
  après depuis malgré pendant lors_de suite_à à_la_suite_de à_cause_de en_raison_de grâce_à saluer
  applaudir célébrer fêter condamner dénoncer déplorer regretter critiquer suivre finaliser boucler
  achever conclure commémorer provoquer entraîner déclencher causer suite_de suite_à lendemain_de
  anniversaire_de issue_de conduire_à
thwarting: >
  échouer capoter avorter attendre dépendre nécessiter exiger rester sembler paraître devoir pouvoir
  possible impossible probable improbable imminent incertain nécessaire faux rumeur commencer
  débuter approcher
