"""The Spanish words that decide where a sentence ends, and how a clause is read."""

from pathlib import Path

from ...grammar.clause_words import ClauseWords, lemma_set
from ...grammar.frames import arguments_of
from ...grammar.patterns import EXTRA
from ..text_words import WordLists

# These never end a sentence.
LEADING = lemma_set(
    """sr. sra. srta. sres. sras. dr. dra. dres. dña. prof. profa. lic. lcdo. lcda. ing. arq. gral.
    cnel. tte. sgto. mons. excmo. excma. ilmo. ilma. pdte. sto. sta. pág. págs. pp. núm. nro. art.
    arts. cap. vol. fig. av. avda. avd. ctra. pza. tel. tfno. aprox. ej. ref. cf. vs. dpto.
    depto."""
)
ABBREVIATIONS = LEADING | lemma_set(
    "etc. ud. uds. vd. vds. cía. hnos. ltda. izq. dcha. admón. atte."
)
# A plural's initials are doubled, as in "FF. AA.". The first of each pair ends no sentence.
DOUBLED = lemma_set("ee. uu. cc. aa. ff. rr. hh. jj. oo. ss. mm. vv. dd. nn. pp. tt.")
SHORTHAND = {"q": "que", "k": "que", "xq": "porque", "pq": "porque", "xk": "porque"}
SHORTHAND |= {"tb": "también", "tmb": "también", "tp": "tampoco", "dnd": "dónde", "bn": "bien"}
SHORTHAND |= {"xa": "para", "xo": "pero", "cdo": "cuando", "mñn": "mañana", "msj": "mensaje"}
INTERJECTIONS = """jaja jajaja jajajaja jeje jejeje jiji uy ay ah oh eh uf buf bah mmm ups hola hey
    oye vale ok venga guau ojalá caramba hala ey""".split()
SENTENCE_WORDS = WordLists(
    linking=lemma_set("el la los las un una de en con por para sin y e o u mi su sus"),
    opening=lemma_set("el la los las un una este esta él ella yo en pero no se si cuando hay es"),
    continuing=lemma_set("y e o u pero que de en con por para porque como"),
    leading=LEADING | lemma_set("d. ee. cc. ff. rr. jj. ss. vv. dd. nn."),
    speaking=lemma_set("dijo preguntó gritó exclamó respondió"),
)
# After these verbs, "a" marks no direct object. AnCora's functions say so for most of their uses.
WITHOUT_PERSONAL_A = lemma_set(
    """acceder acostumbrar adaptar adherir adjudicar agarrar ajustar aludir apelar apetecer aplicar
    ascender asemejar aspirar atañer atenerse atribuir añadir bastar caber caer comunicar
    concernir conducir constar contribuir convenir corresponder costar cotizar dar deber decir
    dedicar desagradar destinar dirigir doler encantar enfrentar entregar equivaler estar exigir
    extrañar fallar faltar gustar hablar imponer importar incorporar interesar ir jugar lanzar
    limitar llegar medir negar obedecer ocurrir ofrecer oponer optar pagar parecer pasar pedir
    pertenecer pestañear prestar proceder quedar recurrir reducir referir remitir remontar
    rendir renunciar repugnar resistir responder resultar rezar salir ser servir sobreponer
    sobrevivir someter suceder sumar tocar unir vender venir"""
)
CLAUSE_WORDS = ClauseWords.of_folder(Path(__file__).parent)
SLOTS = {"obj": "N", "iobj": "a N", "clause": "que…", "obl": "PREP N"}
PREDICATES = {"VINF": "INF", "VPR": "GER", "ADJ": "ADJ"}


def frame_words(verb: str, frame: str) -> str:
    """Write a frame as a dictionary would: "ver a N", "quejarse de N"."""
    arguments = dict(arguments_of(frame))
    parts = [CLAUSE_WORDS.pronominal(verb) if arguments.pop("refl", "") else verb]
    for name in sorted(arguments.keys() - {"subj", "aux_pass"}, key=lambda n: (n != "obj", n)):
        marked = SLOTS.get(name, f"{name.removeprefix(EXTRA).replace('_', ' ')} N")
        parts.append(PREDICATES.get(arguments[name], "N") if name == "pred" else marked)
    return " ".join(dict.fromkeys(parts))
