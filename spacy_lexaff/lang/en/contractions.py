"""Words such as "don't": two tokens in a Doc, and a multiword token in a treebank."""

from dataclasses import replace

from ...morphology.spelling import fold
from ...treebank.misc import has_space_after, respaced
from ...treebank.sentence import Multiword, Sentence


def join_clitics(sentence: Sentence) -> Sentence:
    """The sentence with a multiword token for each word that its clitics are written onto."""
    words, tokens = list(sentence.words), list[Multiword]()
    for i, (host, word) in enumerate(zip(sentence.words, sentence.words[1:])):
        if has_space_after(host.misc) or host.upos in ("PUNCT", "SYM"):
            continue
        form = fold(word.form)
        marked = form[0] == "'" and (form[1:].isalpha() or word.upos == "PART")
        if marked or host.form[-1].isalpha() and form[0].isalpha():
            if not tokens or tokens[-1].end != i + 1:
                tokens.append(Multiword(i, i + 1, host.form))
            misc = respaced("_", has_space_after(word.misc))
            tokens[-1] = Multiword(tokens[-1].start, i + 2, tokens[-1].form + word.form, misc)
            words[i : i + 2] = (replace(w, misc=respaced(w.misc, True)) for w in (host, word))
    return replace(sentence, words=words, multiwords=tokens)
