# Words for the model-labelled French training sentences of spacy_lexaff/lang/fr/patterns.py.
# A verb is its infinitive, then, if its stem changes, "il" form; or, if it is irregular, the forms
# for tu, il, nous, vous and ils, and the past participle.
things: >-
  laver, porter, couper, garder, poser, chercher, trouver, montrer, signer, vérifier, préparer,
  réparer, terminer, oublier, ajouter, copier, coller, classer, plier, vider, casser, cacher,
  tourner, pousser, tirer, monter, toucher, tester, noter, marquer, lancer, placer, changer, manger,
  mélanger, charger, corriger, partager, allumer, brancher, verser, goûter, imprimer, effacer,
  installer, utiliser, regarder, écouter, arroser, ramasser, attraper, attacher, baisser, compter,
  dessiner, fixer, mesurer, peser pèse, acheter achète, jeter jette, enlever enlève, lever lève,
  nettoyer nettoie, essayer essaie, essuyer essuie, payer paie, répéter répète, compléter complète,
  ranger, fermer, commander, réserver, visiter, quitter, accepter, refuser, annuler, approuver,
  contrôler, découper, emporter, retirer, serrer, sauvegarder, chauffer, brosser, trier, livrer,
  prendre prends prend prenons prenez prennent pris, mettre mets met mettons mettez mettent mis,
  faire fais fait faisons faites font fait, lire lis lit lisons lisez lisent lu,
  écrire écris écrit écrivons écrivez écrivent écrit, boire bois boit buvons buvez boivent bu,
  finir finis finit finissons finissez finissent fini, tenir tiens tient tenons tenez tiennent tenu,
  choisir choisis choisit choisissons choisissez choisissent choisi,
  remplir remplis remplit remplissons remplissez remplissent rempli,
  ouvrir ouvres ouvre ouvrons ouvrez ouvrent ouvert, sortir sors sort sortons sortez sortent sorti,
  éteindre éteins éteint éteignons éteignez éteignent éteint, vendre vends vend vendons vendez vendent vendu,
  suivre suis suit suivons suivez suivent suivi, relire relis relit relisons relisez relisent relu,
  apprendre apprends apprend apprenons apprenez apprennent appris,
  descendre descends descend descendons descendez descendent descendu
people: >-
  aider, écouter, regarder, inviter, remercier, accompagner, embrasser, chercher, aimer, saluer, accuser, consulter,
  déranger, observer, surveiller, féliciter, encourager, informer, quitter, tromper, respecter,
  détester, excuser, réveiller, admirer, rassurer, appeler appelle, emmener emmène, protéger protège,
  attendre attends attend attendons attendez attendent attendu, voir vois voit voyons voyez voient vu,
  croire crois croit croyons croyez croient cru, suivre suis suit suivons suivez suivent suivi,
  connaître connais connaît connaissons connaissez connaissent connu,
  comprendre comprends comprend comprenons comprenez comprennent compris,
  entendre entends entend entendons entendez entendent entendu,
  prévenir préviens prévient prévenons prévenez préviennent prévenu,
  rejoindre rejoins rejoint rejoignons rejoignez rejoignent rejoint
giving: >-
  donner, montrer, prêter, apporter, passer, laisser, demander, expliquer, raconter, proposer,
  présenter, indiquer, confier, adresser, annoncer, rapporter, réserver, préparer, conseiller,
  livrer, envoyer envoie, renvoyer renvoie, acheter achète, rappeler rappelle, ramener ramène,
  rendre rends rend rendons rendez rendent rendu, offrir offres offre offrons offrez offrent offert,
  dire dis dit disons dites disent dit, lire lis lit lisons lisez lisent lu,
  servir sers sert servons servez servent servi, vendre vends vend vendons vendez vendent vendu,
  transmettre transmets transmet transmettons transmettez transmettent transmis,
  promettre promets promet promettons promettez promettent promis
speaking: >-
  parler, téléphoner, pardonner, ressembler, résister,
  répondre réponds répond répondons répondez répondent répondu,
  écrire écris écrit écrivons écrivez écrivent écrit, mentir mens ment mentons mentez mentent menti,
  obéir obéis obéit obéissons obéissez obéissent obéi,
  sourire souris sourit sourions souriez sourient souri
about: >-
  parler, discuter, rêver, profiter, douter, témoigner, hériter, abuser, bénéficier, disposer,
  dépendre dépends dépend dépendons dépendez dépendent dépendu,
  découler, résulter, émaner, différer, triompher, raffoler, décider, traiter, relever relève,
  venir viens vient venons venez viennent venu, revenir reviens revient revenons revenez reviennent revenu,
  rire ris rit rions riez rient ri, souffrir souffres souffre souffrons souffrez souffrent souffert
oneself: >-
  occuper, moquer, charger, approcher, éloigner, inspirer, contenter, emparer, soucier, débarrasser,
  souvenir souviens souvient souvenons souvenez souviennent souvenu,
  servir sers sert servons servez servent servi, plaindre plains plaint plaignons plaignez plaignent plaint
kinds: >-
  une tarte à la crème, une boîte à outils, une brosse à dents, un verre à pied, un sac à dos, un
  pain au lait, une salade au thon, une chemise à carreaux, une crêpe au sucre, une lampe à huile,
  une tasse à thé, une table en bois, une sauce à la tomate, un bateau à voile, un yaourt à la
  fraise, un pull en laine, une omelette au jambon
alone: >-
  travailler, chanter, danser, marcher, jouer, avancer, continuer, rester, entrer, rentrer, arriver,
  respirer, sauter, nager, reculer, rouler, recommencer, pleurer, crier, bouger, tourner, passer,
  venir viens vient venons venez viennent venu, partir pars part partons partez partent parti,
  dormir dors dort dormons dormez dorment dormi, courir cours court courons courez courent couru,
  revenir reviens revient revenons revenez reviennent revenu,
  réfléchir réfléchis réfléchit réfléchissons réfléchissez réfléchissent réfléchi
reflexive: >-
  dépêcher, calmer, reposer, coucher, approcher, méfier, amuser, installer, arrêter, concentrer,
  lever lève, promener promène, taire tais tait taisons taisez taisent tu,
  asseoir assieds assied asseyons asseyez asseyent assis
trying: arrêter, essayer essaie, éviter, tâcher, cesser, oublier, accepter, refuser, décider
modal: >-
  pouvoir peux peut pouvons pouvez peuvent pu, vouloir veux veut voulons voulez veulent voulu,
  devoir dois doit devons devez doivent dû, aller vas va allons allez vont allé
masculine: >-
  livre, sac, stylo, cahier, billet, vélo, verre, gâteau, fichier, message, rapport, document, colis,
  numéro, chemin, plan, résultat, projet, ballon, tableau, panier, ticket, formulaire, devis, mot,
  texte, code, problème, programme, repas, disque, bouton, rideau, tiroir, outil, écran, article,
  exemple, ordinateur, appareil, accord, exercice, parapluie, passeport, courrier, budget
feminine: >-
  porte, lettre, clé, table, voiture, photo, facture, valise, lampe, carte, liste, page, tasse,
  chaise, boîte, veste, note, recette, question, phrase, commande, lumière, bouteille, chanson,
  somme, place, règle, copie, pièce, salade, serviette, adresse, assiette, histoire, image, offre,
  enveloppe, idée, erreur, affiche, proposition, candidature, plainte, réforme, date, main, dent
persons: >-
  le voisin, le directeur, la serveuse, mon frère, ma sœur, ton père, ta mère, le médecin, le facteur,
  la cliente, notre guide, le professeur, la ministre, son collègue, le tribunal, la commission,
  le gardien, votre avocat, la vendeuse, le comité, la mairie, le gouvernement, sa cousine, le jury
names: Paul, Léa, Julien, Sophie, Karim, Camille, Hugo, Inès, Nicolas, Claire, Thomas, Emma
adjectives: rouge, jaune, vide, propre, utile, difficile, simple, fragile, rapide, bizarre, moderne
qualities: malade, libre, triste, calme, aimable, responsable, drôle, sage, honnête, jeune, formidable
masses: pain, lait, café, sucre, fromage, riz, beurre, sel, papier, chocolat, bois, thé, savon, miel
adverbs: >-
  demain, maintenant, vite, doucement, ici, ensuite, aujourd'hui, immédiatement, lentement,
  souvent, bientôt, correctement, encore, rapidement, bien
adjuncts: >-
  avant le dîner, après le cours, pendant la pause, dans la cuisine, dans le jardin, avec soin,
  sans bruit, avec une pince, avec un chiffon, avec ton frère, à midi, à minuit, en vitesse,
  dès ce soir, pour lundi, par erreur, chez le notaire, avec les doigts, en cachette, avec plaisir
putting: >-
  poser, ranger, placer, glisser, déposer, cacher, installer, verser, jeter jette,
  mettre mets met mettons mettez mettent mis
removing: >-
  retirer, ôter, arracher, détacher, éloigner, écarter, tirer, décrocher, enlever enlève,
  extraire extrais extrait extrayons extrayez extraient extrait
holders: >-
  le tiroir, le placard, la valise, le coffre, la poche, le carton, la boîte, le panier, le sac,
  la voiture, le bureau, la armoire, le étui, la table, le lit, le frigo, la étagère
groups: >-
  enfants, clients, élèves, invités, amis, collègues, parents, habitants, voyageurs, ouvriers,
  étudiants, joueurs, touristes, locataires, patients
affecting: fatiguer, compter, changer, casser, chauffer, marcher, aider, user, tacher, briller, peser pèse
# Verbs, adjectives and conjunctions whose clause is in the subjunctive, then in the indicative.
wishing: >-
  souhaiter, exiger, demander, regretter, douter, refuser, accepter, proposer, désirer, éviter,
  préférer préfère, suggérer suggère, vouloir veux veut voulons voulez veulent voulu,
  attendre attends attend attendons attendez attendent attendu,
  craindre crains craint craignons craignez craignent craint
believing: >-
  penser, trouver, supposer, affirmer, constater, remarquer, annoncer, imaginer, espérer espère,
  croire crois croit croyons croyez croient cru, dire dis dit disons dites disent dit,
  savoir sais sait savons savez savent su, voir vois voit voyons voyez voient vu
feelings: content, heureux, triste, désolé, surpris, déçu, fier, furieux, étonné
certainties: sûr, certain, convaincu, persuadé, conscient
subjunctive_marks: >-
  pour/ADP que, pour/ADP que, avant/ADP que, sans/ADP que, afin/ADP que, bien/ADV que, pourvu/ADV que
indicative_marks: >-
  parce/SCONJ que, pendant/ADP que, alors/ADV que, dès/ADP que, depuis/ADP que, quand, lorsque, puisque
