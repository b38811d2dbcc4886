# Model-labelled: concrete nouns, and their ten strongest verbs in the bundled lexicon, by whether the
# verb makes the thing, is what it is for, is what it does, or is none of these.
abeille: {does: [piquer, affairer], other: [africaniser, ressembler, appeler, voir, faire, pouvoir]}
arbre: {made: [planter, cultiver], does: [pousser, tomber], other: [grimper, abattre, dépouiller, cacher, attacher, couper]}
architecte: {for: [concevoir, construire, édifier, dessiner, réaliser, créer], does: [naître], other: [confier, charger, employer]}
avion: {made: [construire, concevoir], for: [voler, transporter, voyager, piloter], does: [écraser, décoller], other: [équiper, abattre]}
ballon: {for: [jouer], does: [rouler], other: [gonfler, remporter, distribuer, affronter, classer, gagner, recevoir, désigner]}
bateau: {for: [transporter, naviguer, voyager], does: [couler, chavirer, accoster], other: [louer, secouer, propulser, heurter]}
bière: {made: [produire], for: [boire], other: [plaire, acheter, offrir, prendre, vouloir, avoir, devoir]}
bombe: {made: [fabriquer, concevoir], for: [exploser], other: [larguer, transporter, lâcher, désamorcer, lancer, placer, utiliser]}
bougie: {for: [éclairer, allumer], other: [souffler, éteindre, mettre, avoir]}
bouteille: {for: [remplir, boire], other: [acheter, tendre, ouvrir, apporter, vendre, monter, tirer, chercher]}
bébé: {does: [pleurer, dormir, endormir], other: [nourrir, coucher, réveiller, conduire, occuper, jeter, garder]}
café: {for: [boire], other: [adorer, renverser, servir, aimer, préférer, prendre, réunir, apporter, plaire]}
camion: {for: [charger], does: [percuter, foncer], other: [piéger, monter, avoir]}
canon: {made: [fabriquer], for: [tirer], does: [tonner], other: [armer, rayer, équiper, appuyer, remplacer, monter, désigner]}
chaise: {for: [asseoir], other: [affaisser, renverser, sauter, retomber, bouger, grimper, tomber, reculer, monter]}
chanson: {made: [écrire, composer, enregistrer], for: [chanter, interpréter, entonner], does: [sortir], other: [extraire, intituler, diffuser]}
chanteur: {for: [enregistrer], does: [naître, débuter], other: [accompagner, devenir, composer, connaître, vendre, produire, apparaître]}
chapeau: {for: [coiffer, porter], does: [envoler], other: [ôter, enfoncer, orner, enlever, retrousser, jeter, ramasser]}
chat: {does: [dormir, ronronner, griffer], other: [caractériser, adorer, croiser, aimer, posséder, domestiquer, appeler]}
cheval: {for: [monter, atteler], does: [cabrer, sauter], other: [seller, descendre, pousser, emporter, attacher, arrêter]}
chien: {does: [aboyer, mordre, manger, suivre, sauter, courir], other: [nourrir, occuper, dresser, amener]}
cigarette: {made: [rouler], for: [fumer], other: [allumer, éteindre, arrêter, prendre]}
cloche: {for: [sonner], does: [retentir], other: [entendre]}
clé: {for: [fermer], other: [perdre, chercher, voici, résider, fournir, détenir, mettre, trouver, oublier]}
contrat: {made: [signer, conclure, souscrire], for: [prévoir], other: [résilier, rompre, mentionner, renouveler, suspendre, prolonger]}
couteau: {for: [couper, manger], other: [aiguiser, ramasser, armer, brandir, enfoncer, fermer, tirer, jeter]}
cœur: {for: [battre], does: [gonfler], other: [serrer, briser, sentir, situer, placer, déchirer, rire, tenir]}
dent: {for: [mordre], does: [claquer, grincer], other: [brosser, armer, desserrer, serrer, marmotter, grommeler, laver]}
fenêtre: {made: [percer], for: [ouvrir, regarder, éclairer], other: [fermer, approcher, casser, jeter, pencher, apercevoir]}
feu: {made: [allumer], does: [brûler], other: [éteindre, ouvrir, mettre, jeter, déclencher, immoler, tourner, entretenir]}
film: {made: [réaliser, tourner, produire, écrire], for: [voir], does: [sortir], other: [jouer, adapter, inspirer, interpréter]}
fleur: {made: [semer, cultiver], does: [épanouir, faner], other: [cueillir, arroser, acheter, ramasser, butiner, garnir]}
fromage: {made: [fabriquer, produire, faire], other: [servir, avoir]}
fusil: {for: [tirer], other: [armer, décharger, braquer, appuyer, saisir, jeter, marcher, charger, poser]}
gâteau: {made: [confectionner, préparer, faire], for: [manger], other: [couper, partager, signifier, servir, aimer, prendre]}
horloge: {made: [fabriquer], for: [sonner, afficher], other: [synchroniser, comporter, situer, appeler, devoir, avoir]}
jambe: {does: [fléchir, trembler, dérober], other: [casser, amputer, mordre, écarter, blesser, croiser, balancer]}
journal: {made: [fonder, éditer, imprimer], for: [lire, publier], does: [paraître], other: [collaborer, écrire, abonner, diriger]}
juge: {for: [statuer, ordonner, prononcer, fixer, homologuer], other: [saisir, charger, demander, adresser, nommer]}
lait: {made: [produire], for: [boire, nourrir], other: [excréter, détecter, verser, mélanger, acheter, transformer, croire]}
lampe: {made: [inventer], for: [éclairer, allumer], does: [émettre, brûler, chauffer, consommer], other: [éteindre, remplacer, produire]}
lettre: {made: [écrire], for: [lire, envoyer, adresser, notifier], other: [recommander, recevoir, remettre, poster, précéder]}
lit: {for: [coucher, dormir, étendre, allonger], other: [sauter, asseoir, aller, approcher, jeter, clouer]}
livre: {made: [publier, écrire, éditer], for: [lire], other: [acheter, intituler, vendre, prêter, traduire, donner]}
logiciel: {made: [éditer, développer, concevoir, créer], for: [utiliser], other: [dédier, permettre, destiner, dépendre, installer]}
loi: {made: [voter, adopter, promulguer], for: [interdire, régir, imposer, prévoir], other: [appliquer, modifier, respecter]}
loup: {does: [attaquer], other: [survivre, ressembler, tuer, protéger, être, aller, avoir]}
machine: {made: [inventer, concevoir], for: [coudre, laver, guillocher, calculer, écrire], other: [utiliser, voler, acheter]}
main: {for: [tenir, prendre, saisir, serrer], other: [tendre, lever, poser, mettre, tomber, laver]}
maison: {made: [construire], for: [habiter, vivre], other: [rentrer, quitter, être, rester, entrer, acheter, vendre]}
mer: {does: [border, baigner, envahir, étendre], other: [jeter, relier, situer, séparer, nager, retomber]}
montre: {for: [consulter, regarder], does: [retarder, fonctionner], other: [réparer, connecter, voler, acheter, tirer, offrir]}
moteur: {for: [propulser, actionner], does: [fonctionner], other: [équiper, rallumer, alimenter, allumer, éteindre, utiliser, indexer]}
mur: {made: [ériger], for: [entourer], other: [peindre, accrocher, appuyer, adosser, franchir, percer, coller, pendre]}
médecin: {for: [prescrire, conseiller, examiner, ordonner, recommander, consulter], other: [informer, contacter, prévenir, appeler]}
médicament: {for: [administrer, prendre], other: [falsifier, contenir, métaboliser, prescrire, utiliser, destiner, contre-indiquer, déconseiller]}
navire: {made: [construire], for: [transporter, embarquer], does: [couler, sombrer], other: [abandonner, affréter, équiper, aborder, capturer]}
neige: {does: [fondre, couvrir, recouvrir, tomber, accumuler, cesser], other: [camoufler, dégager, empêcher, pratiquer]}
nid: {made: [creuser, construire, faire], for: [pondre, vivre], other: [quitter]}
oiseau: {does: [voler, chanter, envoler, pondre, siffler], other: [nourrir, appartenir, tirer, chasser, infecter]}
orage: {does: [amasser, éclater, survenir, provoquer, passer], other: [être, pouvoir, avoir]}
ordinateur: {for: [exécuter, générer], does: [fonctionner, redémarrer], other: [acheter, embarquer, utiliser, connecter, réparer, équiper]}
oreille: {does: [tinter, bourdonner], other: [prêter, pencher, murmurer, tendre, chuchoter, dresser, retentir, percer]}
ouvrier: {for: [travailler], other: [employer, embaucher, qualifier, devenir, porter, demander, venir, passer, connaître]}
pain: {made: [cuire, fabriquer, préparer], for: [manger], other: [acheter, vendre, griller, gagner, couper, voler]}
papier: {for: [envelopper, imprimer], other: [remettre, plier, brûler, déchirer, tendre, mâcher, peindre, reproduire]}
paysan: {for: [travailler], does: [fuir], other: [louer, regarder, constituer, perdre, venir, demander, aimer, voir]}
peintre: {for: [peindre], does: [naître, travailler], other: [spécialiser, rattacher, appartenir, considérer, consacrer, nommer, rencontrer]}
photo: {made: [prendre, réaliser], for: [regarder, montrer], other: [publier, procurer, télécharger, accrocher, envoyer, obtenir]}
piano: {for: [jouer, accompagner], other: [pratiquer, asseoir, apprendre, quitter, fermer, mettre, ouvrir, écrire]}
pilote: {does: [remporter, naître], other: [devenir, permettre, utiliser, devoir, donner, pouvoir, vouloir, avoir]}
pluie: {does: [tomber, cesser, laver, tremper, abattre], other: [durer, essuyer, empêcher, provenir, marcher]}
poisson: {for: [manger], does: [vivre, pondre, nager], other: [attraper, nourrir, pêcher, capturer, cuisiner, apprécier]}
police: {for: [arrêter, rechercher, enquêter, évacuer, surveiller], does: [préciser, signaler], other: [appeler, alerter, afficher]}
pont: {made: [construire, jeter], for: [traverser, relier, franchir, enjamber], other: [suspendre, inaugurer, coûter, situer]}
porte: {for: [ouvrir, fermer, refermer], does: [claquer], other: [frapper, verrouiller, pousser, sonner, laisser, enfoncer]}
poème: {made: [écrire, composer], for: [lire], other: [mémoriser, publier, citer, apprendre, rassembler, attribuer, inspirer]}
professeur: {for: [enseigner], does: [recommander], other: [agréger, nommer, devenir, associer, certifier, rencontrer, inventer, incliner]}
rivière: {does: [couler, alimenter, baigner, border, jeter], other: [traverser, nager, longer, séparer, polluer]}
robe: {made: [confectionner, tailler], for: [vêtir, porter, revêtir, habiller], other: [caractériser, acheter, rayer, broder]}
roman: {made: [publier, écrire], for: [lire, raconter], does: [paraître], other: [adapter, inspirer, apparaître, traduire, intituler]}
route: {for: [relier, mener], does: [traverser], other: [continuer, barrer, mettre, couper, remettre, poursuivre, reprendre]}
soldat: {for: [tuer, capturer], does: [tomber, décharger], other: [blesser, engager, envoyer, stationner, commander, composer]}
soleil: {does: [coucher, lever, briller, éclairer, chauffer, dorer, darder, rayonner, sécher], other: [exposer]}
soupe: {made: [faire], for: [manger], other: [servir, apporter, avoir]}
statue: {made: [ériger, sculpter, dresser, réaliser], for: [représenter], does: [dominer], other: [dévoiler, inaugurer, abriter, situer]}
stylo: {for: [écrire], other: [préremplir, emprunter, prêter, acheter, perdre, utiliser, tenir, être, avoir]}
table: {for: [poser], other: [asseoir, mettre, étaler, dresser, débarrasser, couvrir, déposer, réserver, être]}
tableau: {made: [peindre, dresser], for: [lister, présenter, représenter, montrer, exposer], other: [indiquer, annexer, vendre]}
thé: {made: [préparer, faire], for: [boire], other: [préférer, verser, aimer, servir, prendre, appeler, mettre]}
tissu: {made: [fabriquer], other: [provenir, disposer, former, retrouver, constituer, regarder, utiliser, faire]}
train: {other: [rater, attraper, manquer, dormir, regarder, descendre, rêver, lire, manger, étudier]}
téléphone: {made: [inventer], for: [contacter, joindre, discuter], does: [sonner, fonctionner], other: [décrocher, éteindre, répondre, utiliser]}
usine: {made: [construire, implanter, installer], for: [fabriquer, produire], does: [employer], other: [incendier, travailler, fermer, spécialiser]}
vaccin: {made: [développer], other: [rendre, utiliser, mettre]}
vache: {for: [traire], does: [paître], other: [acheter, rire, garder, donner, devenir, avoir]}
vent: {does: [souffler, emporter, pousser, balayer, chasser, agiter, secouer, soulever], other: [flotter, stopper]}
viande: {for: [manger, consommer, nourrir], other: [hacher, griller, élever, transformer, chasser, vendre, couper]}
vin: {made: [produire, élaborer], for: [boire, goûter], other: [arroser, verser, préférer, circuler, aimer, apprécier]}
voiture: {for: [conduire, rouler], does: [arrêter], other: [acheter, garer, monter, laver, vendre, réparer, emprunter]}
volcan: {does: [émettre, culminer, rejeter, éteindre], other: [endormir, situer, associer, entrer, composer, former]}
vélo: {for: [monter], other: [voler, réparer, acheter, prêter, louer, emprunter, répartir, poser, rendre]}
vêtement: {for: [enfiler, porter, endosser], other: [changer, renfiler, ôter, souiller, moquer, acheter, défaire]}
école: {made: [fonder], for: [enseigner, apprendre, étudier], other: [fréquenter, diplômer, aller, entrer, intégrer, fermer]}
écrivain: {for: [publier, écrire, imaginer, créer], does: [naître], other: [influencer, spécialiser, connaître, paraître, considérer]}
église: {made: [construire], for: [célébrer, baptiser], other: [situer, abriter, entrer, fréquenter, reconnaître, séparer, posséder]}
épée: {for: [manier, tuer], other: [tirer, remettre, saisir, tenir, prendre, laisser, rendre, passer]}
étoile: {does: [briller, scintiller, graviter], other: [classer, former, observer, situer, composer, régir, contenir]}
œil: {for: [regarder, fixer, voir], does: [briller], other: [fermer, lever, ouvrir, jeter, baisser, tourner]}
