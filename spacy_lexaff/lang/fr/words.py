"""Lists of French words, for cutting text into tokens and sentences."""

from pathlib import Path

from ...grammar.clause_words import ClauseWords


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# A phrase cannot end on these.
LINKING = _set("""
le la les l' un une des du de d' au aux à en dans par pour sur sous avec sans chez vers entre
contre depuis pendant selon parmi dès malgré envers et ou mais ni car que qu' qui dont si lorsque
lorsqu' puisque puisqu' jusqu' comme ce cet cette ces mon ma mes ton ta tes sa ses notre nos votre
vos leur leurs chaque je j' tu il ils on ne n' se s' me m' te t' c' très
""")
# With a capital, these all but surely open a sentence.
OPENING = LINKING | _set("""
elle elles nous vous moi toi lui eux y ça cela ceci celui celle ceux celles son tout tous toute
toutes rien personne aucun aucune chacun chacune plusieurs certains certaines quelques quel quelle
quels quelles quoi où quand comment pourquoi combien puis ensuite enfin alors donc or ainsi aussi
cependant pourtant toutefois néanmoins sinon après avant voici voilà oui non merci bonjour ici là
hier demain aujourd'hui maintenant pas plus bien beaucoup est peut-être attention trop
bon bonne bravo super
""")
# A line that starts with these goes on from the line before.
CONTINUING = _set("à au aux de d' du en dans par pour sur avec et ou que qu' qui dont où")

# Abbreviations that lead on to something, so never end a sentence.
LEADING = _set("""
m. mm. me. mme. mmes. mlle. mgr. dr. pr. st. ste. mr. mrs. prof. cf. p. pp. no. vol. chap. av. apr.
env. fig. op. art. ex. bd. boul. tél. réf. vs. resp. coll. éd. trad. dir. c-à-d. c.-à-d. i.e. e.g.
""")
# Abbreviations wherever they stand; the first letter may be a capital.
ABBREVIATIONS = (
    "MM|Me|Mme|Mmes|Mlle|Mgr|Dr|Pr|St|Ste|Mr|Mrs|No|Inc|Ltd|Jr|c-à-d|c\\.-à-d|i\\.e|e\\.g|"
    + "|".join(
        f"{word}|{word.title()}"
        for word in (
            "etc cf pp chap av apr env fig ibid op janv févr avr juil juill oct nov déc bd boul vs "
            "resp éd trad coll réf civ cass suiv ann"
        ).split()
    )
)
# Words or units in their own right, unless a number or a small letter follows their full stop.
DOUBTFUL_ABBREVIATIONS = _set("""
art al p t vol tél tel sept fév app appt apt bât ch sect par ex max min tab tabl doc dir prof éd
ord décr arr circ const com crim soc pén pr trav gén adj num suppl cit id dép hab sec cuil c s v
""")
# These stay whole only before a small letter: a number after them may open a sentence.
BEFORE_SMALL_LETTERS = _set("min sec max hab h m s c par")
UNITS = (
    "km|cm|mm|m|kg|mg|µg|g|ml|cl|dl|l|ha|min|mn|sec|ms|ans?|euros?|km/h|kWh|kW|[kKMGT]o|[kMG]?Hz"
    "|k?m[²³2]|cm[²³3]|m3"
)
# The number after these names something, and does not go with the digits after it.
LABELS = _set("page pages chambre salle ligne article chapitre étage quai voie bus tome lot étape")
# The nouns that raw text most often follows with a lone capital, which is then no initial.
LETTERED = _set("""
catégorie vitamine groupe hépatite lettre type cellule ligne point zone lymphocyte protéine bombe
classe section ensemble livret symbole grippe permis langage échelle rang échantillon face bloc
modèle tableau rayon partie certificat note sommet poule niveau mode génération colonne chromosome
annexe équipe série sortie site secteur salle panneau onde bis ter quater
""")
# Their "-là" or "-ci" is part of the word.
DEICTIC_WHOLES = "celui|celles?|ceux|jusque|par|de|halte"

NUMBERS = _set("""
zéro un une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize
vingt vingts trente quarante cinquante soixante septante huitante octante nonante cent cents mille
million millions milliard milliards billion billions
""")
SHORTHAND = dict(
    pair.replace("_", " ").split(":")
    for pair in """
tjrs:toujours tjs:toujours tjr:toujours bcp:beaucoup slt:salut bjr:bonjour bsr:bonsoir pk:pourquoi
pq:pourquoi pkoi:pourquoi qd:quand ds:dans pr:pour tt:tout tte:toute ts:tous ns:nous dc:donc
mtn:maintenant auj:aujourd'hui ajd:aujourd'hui qqn:quelqu'un qq:quelques qqs:quelques dsl:désolé
rdv:rendez-vous pb:problème pbm:problème msg:message tps:temps avc:avec jms:jamais vrmt:vraiment
vrm:vraiment trkl:tranquille ptet:peut-être ptetre:peut-être koi:quoi ki:qui dmn:demain
bi1:bien ri1:rien oki:ok mrc:merci pdt:pendant avt:avant ss:sans kan:quand kand:quand
pcq:parce_que pck:parce_que psk:parce_que pask:parce_que paske:parce_que pcque:parce_que ke:que
qqch:quelque_chose qqc:quelque_chose qqun:quelqu'un qlq:quelques kel:quel kelle:quelle cmb:combien
cmt:comment grv:grave ttes:toutes tlmt:tellement dmain:demain 2m1:demain
dja:déjà ouè:ouais wé:ouais oé:ouais prq:pourquoi prk:pourquoi pourkoi:pourquoi
bocou:beaucoup tjours:toujours mnt:maintenant mtnt:maintenant pbs:problèmes msgs:messages
""".split()
)

FOLDER = Path(__file__).parent
CLAUSE_WORDS = ClauseWords.of_folder(FOLDER)
