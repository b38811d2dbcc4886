"""The French words that decide how a clause is read."""

from pathlib import Path

from ...grammar.clauses import ClauseWords, lemma_set

CLAUSE_WORDS = ClauseWords(
    relative=lemma_set("qui que dont où lequel"),
    negative=lemma_set("ne pas jamais non aucun nul rien ni guère"),
    restrictive=lemma_set("que seulement"),
    contrasting=lemma_set("mais"),
    conditional=lemma_set("si comme_si à_moins_que à_condition_que pourvu_que pour_que afin_que"),
    modal=lemma_set("peut-être probablement"),
    reporting=lemma_set(
        """dire déclarer affirmer ajouter expliquer écrire préciser indiquer annoncer estimer
        souligner assurer répondre raconter confier prétendre penser croire rapporter noter"""
    ),
    wishing=lemma_set(
        "espérer souhaiter vouloir douter imaginer supposer craindre falloir demander exiger nier"
    ),
    implying=lemma_set(
        """commencer continuer finir réussir parvenir venir mettre forcer obliger contraindre
        voir entendre savoir découvrir fait"""
    ),
    causing=lemma_set("faire laisser voir entendre regarder sentir écouter"),
    sourcing=lemma_set("selon d'_après d’_après"),
    # `projects/control.py` learns this list from Dicovalence and Sequoia's deep annotation.
    subject_control=lemma_set(Path(__file__).with_name("subject_control.txt").read_text("utf-8")),
    unaccusative=lemma_set(
        """aller apparaître arriver décéder demeurer devenir entrer intervenir mourir naître partir
        parvenir rester revenir survenir tomber venir disparaître"""
    ),
    dative="à",
    clitic_prepositions={"en": "de", "dont": "de", "y": "à"},
    agent="par",
    reflexive="se",
    elision=("s'", "aàâeéèêiîoôuûh"),
    copula=("être", "est"),
)
