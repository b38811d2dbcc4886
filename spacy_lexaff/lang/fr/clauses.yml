# The French words that decide how a clause is read. ClauseWords describes each list.
# An underscore joins the words of one entry. An elided or contracted word goes by its lemma.
relative: qui que dont où lequel
dative: à
clitic_prepositions: {en: de, dont: de, "y": à}
agent: par
genitive: de
complementizer: que
reflexive: se
elision: ["s'", aàâeéèêiîoôuûh]
copula: [être, est]

negative: ne pas jamais non aucun nul rien ni guère nullement aucunement personne
weak_negative: ne
restrictive: que
negative_partners: plus point
negating: en_aucun_cas à_aucun_moment en_aucune_façon en_aucune_manière nulle_part
not_negating: >
  non_seulement pas_seulement pas_uniquement pas_simplement pas_que non_pas_seulement pas_mal
  pas_moins_de non_moins non_loin non_sans rien_que rien_de_moins ou_non ou_pas si_jamais à_jamais
  que_jamais ne_importe nul_doute sans_aucun pour_rien
contrasting: mais
excluding: au_lieu_de à_le_lieu_de plutôt_que plutôt_que_de loin_de faute_de à_défaut_de
privative: sans sans_que

doubting: >
  peut-être probablement vraisemblablement éventuellement possiblement sans_doute sûrement
  théoriquement potentiellement en_principe en_théorie a_priori
approximating: presque quasiment pratiquement rarement
hearsay: >
  prétendument apparemment soi-disant censément supposément présumément de_source
  selon_toute_vraisemblance
sourcing: >
  selon de_après aux_dires_de au_dire_de à_le_dire_de à_en_croire de_le_avis_de de_le_aveu_de
  aux_yeux_de
citing: comme ainsi_que
conditional: >
  si à_moins_que à_moins_de à_condition_que à_condition_de pourvu_que au_cas_où dans_le_cas_où
  dans_le_hypothèse_où sous_réserve_que sous_réserve_de à_supposer_que en_supposant_que
unrealized: >
  comme_si pour_que afin_que afin_de avant_que de_peur_que de_peur_de sur_le_point_de en_vue_de
  dans_le_but_de en_passe_de
temporal: quand lorsque dès_que avant_que avant_de après après_que une_fois_que tant_que
concessive: bien_que quoique malgré_que
accompanying: en après tout_en
free_choice: quiconque

achieving: >
  réussir parvenir arriver_à commencer finir oser achever terminer se_mettre vrai exact
  s'avérer se_révéler
implying: >
  continuer venir mettre forcer obliger contraindre conduire amener aider voir entendre regarder
  devenir rester demeurer train_de contribuer se_contenter se_borner se_trouver évident clair
factive: >
  savoir découvrir regretter apprendre_que oublier_que se_souvenir voir_que ignorer fait
  se_réjouir heureux content ravi fier désolé dommage surpris remercier féliciter s'excuser
failing: >
  faillir manquer oublier omettre négliger éviter refuser renoncer cesser arrêter_de empêcher
  dissuader s'abstenir échouer feindre incapable impossible faux inexact
reporting: >
  dire déclarer affirmer ajouter expliquer écrire préciser indiquer annoncer estimer souligner
  assurer répondre raconter confier prétendre penser croire rapporter noter soutenir avouer
  reconnaître admettre confirmer révéler rappeler insister conclure observer commenter témoigner
  prévenir avertir informer juger considérer signaler jurer lancer poursuivre_que paraître_que
  déplorer accuser accusé soupçonner suspecter reprocher rumeur affirmation allégation
  condamner_pour_avoir arrêter_pour_avoir interpeller_pour_avoir poursuivre_pour_avoir
  juger_pour_avoir sanctionner_pour_avoir licencier_pour_avoir critiquer_pour_avoir
  inculper_pour_avoir écrouer_pour_avoir punir_pour_avoir suspendre_pour_avoir
  verbaliser_pour_avoir attaquer_pour_avoir assigner_pour_avoir dénoncer_pour_avoir
denying: nier démentir contester se_défendre
requesting: >
  demander exiger ordonner prier inviter conseiller recommander proposer suggérer réclamer sommer
  dire_de écrire_de répondre_de rappeler_de
wishing: >
  espérer souhaiter vouloir douter imaginer supposer craindre redouter falloir sembler pouvoir
  attendre préférer aimer s'assurer veiller prévoir décider penser_à permettre accepter

subject_control: s'excuser_de se_vanter_de train_de
object_control: >
  permettre interdire ordonner conseiller recommander déconseiller autoriser obliger inciter
  inviter empêcher imposer suggérer nécessiter impliquer consister rester_à être_à facile
  difficile impossible
  accuser_de soupçonner_de suspecter_de reprocher_de remercier_de féliciter_de empêcher_de
  dissuader_de charger_de
  condamner_pour_avoir arrêter_pour_avoir interpeller_pour_avoir poursuivre_pour_avoir
  juger_pour_avoir sanctionner_pour_avoir licencier_pour_avoir critiquer_pour_avoir
  inculper_pour_avoir écrouer_pour_avoir punir_pour_avoir suspendre_pour_avoir
  verbaliser_pour_avoir attaquer_pour_avoir assigner_pour_avoir dénoncer_pour_avoir
  remercier_pour_avoir féliciter_pour_avoir récompenser_pour_avoir saluer_pour_avoir
  décorer_pour_avoir blâmer_pour_avoir exclure_pour_avoir renvoyer_pour_avoir
  emprisonner_pour_avoir incarcérer_pour_avoir épingler_pour_avoir gronder_pour_avoir
  embaucher_pour engager_pour recruter_pour payer_pour désigner_pour choisir_pour nommer_pour
  mandater_pour envoyer_pour
same_subject: >
  en tout_en après avant_de sans afin_de au_lieu_de à_le_lieu_de plutôt_que_de loin_de faute_de
  à_défaut_de à_moins_de à_condition_de de_peur_de sur_le_point_de en_vue_de dans_le_but_de
  en_passe_de
purpose: pour
reason: pour_avoir pour_être
infinitival_relative: à
ranking: premier deuxième second troisième dernier seul unique nombreux rare
own_acts: >
  décision tentative effort projet intention volonté refus promesse engagement menace capacité
  incapacité désir souhait envie espoir ambition détermination droit liberté pouvoir devoir
  obligation responsabilité chance occasion possibilité faculté choix habitude tendance besoin
  courage temps_de peur honneur plaisir
given_acts: ordre permission autorisation mandat mission consigne instruction interdiction
having: avoir obtenir recevoir gagner remporter perdre garder conserver réserver
giving: donner accorder laisser offrir confier refuser
doing: prendre faire annoncer exprimer manifester afficher confirmer
causing: faire laisser voir entendre regarder sentir écouter
unaccusative: >
  aller apparaître arriver décéder demeurer devenir entrer intervenir mourir naître partir
  parvenir rester revenir survenir tomber venir disparaître

persons: >
  je tu il elle on nous vous ils elles moi toi lui eux me te qui quelqu'un chacun personne homme
  femme enfant fille garçon ami voisin collègue salarié employé client fournisseur prestataire
  vendeur acheteur locataire bailleur partie plombier chauffeur pilote médecin patient avocat
  directeur directrice président présidente fondateur maire ministre député sénateur professeur
  porte-parole suspect entreprise société banque gouvernement police conseil tribunal équipe club
times: >
  lundi mardi mercredi jeudi vendredi samedi dimanche janvier février mars avril mai juin juillet
  août septembre octobre novembre décembre aujourd'hui hier demain matin après-midi soir nuit midi
  minuit seconde minute heure h jour semaine week-end mois trimestre an année siècle fois moment
  date temps âge
circumstances: façon manière raison moyen exemple erreur hasard ailleurs conséquent contre suite
addresses: >
  rue avenue boulevard place quai chemin impasse allée route salle étage bâtiment cedex page
  article alinéa chapitre figure tableau tél. téléphone % euro
name_endings: sa s.a. sas sarl eurl inc. ltd. gmbh cie jr.

calibration: [0.960, 0.50]
