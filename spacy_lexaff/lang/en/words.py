"""Lists of English words, for the tokenizer and the sentence rules."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


LINKING = _words("the a an of and or nor my your its our their than into between whose & per")
OPENING = _words(
    "the a an this that these those it he she we they you there here what when where why how who "
    "if but and however then so in on at for after before my our his her their please thanks do "
    "did is are can let could would should does was were has have"
)
CONTINUING = _words("and or but which that who to of in with for because than as")
TITLES = "Mr Mrs Ms Messrs Dr Prof Rev Fr Gen Col Lt Sgt Capt Cmdr Adm Gov Sen Rep Pres Hon Mt Ft"
LEADING = _words(
    " ".join(f"{title.lower()}." for title in TITLES.split()) + " e.g. i.e. vs. cf. v."
)
# After these, a word with a capital opens a sentence, unless it is one of them too.
CLOSING = _words("ave. blvd. rd. etc. ltd. north south east west suite")
SPEAKING = _words(
    "said says asked asks shouted shouts cried called yelled screamed whispered muttered replied "
    "answered added exclaimed demanded snapped laughed wrote writes wondered insisted warned"
)
# A capital letter after these is a label, and no initial.
LETTERED = _words(
    "vitamin plan type grade class group hepatitis appendix option section figure table exhibit "
    "block gate model series size schedule part phase point"
)
STATES = (
    "Ala Ariz Ark Calif Colo Conn Del Fla Ga Ill Ind Kan Kans Ky La Md Mass Mich Minn Miss Mo Mont "
    "Neb Nebr Nev Okla Ore Pa Tenn Tex Va Vt Wash Wis Wyo"
).split()
# These keep their full stop, unless it also ends the text or its line.
ABBREVIATIONS = (
    f"{TITLES} St Jr Sr Inc Corp Co Ltd Bros Dept Univ Ave Blvd Rd Jan Feb Apr Aug Sep Sept Oct "
    "Nov Dec etc al vs cf approx dept ext Ext Ph.D mr mrs dr"
).split()
BEFORE_NUMBERS = "No no Nos Vol vol Fig fig Sec sec Art Ch ch pp p Mar Jun Jul ca c est".split()
# A hyphen after these stays inside its word, as in "e-mail".
PREFIXES = (
    "e a x anti bi co counter cyber de eco ex extra inter intra macro mega micro mid mini mis "
    "multi neo non over post pre pro pseudo quasi re semi sub super tri ultra un uni vice"
).split()
# Written as one word, and two in the treebank.
FUSED = "can|not gon|na wan|na got|ta out|ta lem|me gim|me du|nno".split()
UNMARKED = (
    "do|nt does|nt did|nt is|nt are|nt was|nt were|nt has|nt have|nt had|nt would|nt could|nt "
    "should|nt ca|nt wo|nt ai|nt i|m i|ve you|re you|ve they|re they|ve that|s what|s there|s"
).split()
UNITS = "am pm AM PM kg g mg lb lbs oz km cm mm m mi ft mph k K M MB GB TB hrs hr min mins".split()

# The standard spellings of clitics, and of the first halves of contractions before their second.
NORMS = {
    **{"n't": "not", "'m": "am", "'re": "are", "'ve": "have", "'ll": "will"},
    **{"'em": "them", "'til": "until", "'cause": "because", "w/o": "without", "y'": "you"},
}
PAIR_NORMS = {
    **dict.fromkeys(["ca|n't", "ca|nt"], ("can", "not")),
    **dict.fromkeys(["wo|n't", "wo|nt"], ("will", "not")),
    "sha|n't": ("shall", "not"),
    "gon|na": ("going", "to"),
    "wan|na": ("want", "to"),
    "got|ta": ("got", "to"),
    "let|'s": ("let", "us"),
    **{
        pair: (pair.split("|")[0], "not")
        for pair in UNMARKED
        if pair.endswith("|nt") and pair[:2] not in ("ca", "wo")
    },
}

PENN_TAGS = {
    "ADJ": ("JJ", "JJR", "JJS"),
    "ADP": ("IN", "RP"),
    "ADV": ("RB", "RBR", "RBS", "WRB"),
    "AUX": ("MD", "VB", "VBD", "VBG", "VBN", "VBP", "VBZ"),
    "CCONJ": ("CC",),
    "DET": ("DT", "PDT", "WDT"),
    "INTJ": ("UH",),
    "NOUN": ("NN", "NNS"),
    "NUM": ("CD",),
    "PART": ("TO", "POS", "RB"),
    "PRON": ("PRP", "PRP$", "WP", "WDT", "DT", "EX"),
    "PROPN": ("NNP", "NNPS"),
    "SCONJ": ("IN",),
    "VERB": ("VB", "VBD", "VBG", "VBN", "VBP", "VBZ"),
}
