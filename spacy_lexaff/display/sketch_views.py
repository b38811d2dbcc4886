"""What `lexaff_roles` and `lexaff_views` add to a sketch, and its wording."""

from collections.abc import Iterator, Mapping
from typing import Any

from spacy.language import Language

from ..grammar.relations import GROUPS
from ..lexicon.lexicon import VALENCY
from ..lexicon.sketches import Part, Sketcher
from ..pipeline.order import lexical_pipes, pipes_by_factory


def _senses(entry: Part, senses: list[Part]) -> Iterator[Part]:
    """Each sense with the sketch's collocates that go with it, which get its number."""
    for number, sense in enumerate(senses, 1):
        own, lemmas = set(map(tuple, sense["collocates"])), []
        for column in entry["relations"]:
            for row in column["collocates"]:
                if (column["configuration"], row["lemma"]) in own:
                    row["sense"] = number
                    lemmas.append(row["lemma"])
        yield {"compounds": sense["compounds"], "collocates": list(dict.fromkeys(lemmas))}


def add_views(nlp: Language, sketcher: Sketcher, entry: Part) -> None:
    lemma, is_verb = entry["lemma"], entry["pos"] == GROUPS["V"]
    for pipe in pipes_by_factory(nlp, "lexaff_roles")[:1] if is_verb else ():
        if found := pipe.roles and pipe.roles.fellows(lemma):
            entry["class"] = {"number": found[0], "verbs": found[1]}
    for views in pipes_by_factory(nlp, "lexaff_views")[:1]:
        if is_verb and not sketcher.frames.get(VALENCY, lemma):
            lexicon = max((p.lexicon for p in lexical_pipes(nlp)), key=lambda x: len(x.frames))
            odds = views.verb_types().predict(lexicon, lemma)
            wordings = (sketcher.wording(lemma, frame) for frame in odds)
            entry["predicted_frames"] = list(dict.fromkeys(filter(None, wordings)))
        if entry["pos"] == GROUPS["N"]:
            classifier = views.noun_verbs()
            entry["verbs"] = classifier.relations(sketcher, lemma) if classifier.weights else {}
            entry["senses"] = list(_senses(entry, views.senses(lemma)))


def notes(entry: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The lines that follow an entry's columns, each with its title.

    A verb's `class` and a noun's `verbs` stay in the data: they are too often wrong to be shown.
    """
    found = {"Predicted frames": entry.get("predicted_frames", ())}
    for number, sense in enumerate(entry.get("senses", ()), 1):
        found[f"Sense {number}"] = sense["compounds"]
        found[f"With sense {number}"] = sense["collocates"]
    found["Similar words"] = [row["lemma"] for row in entry["similar"]]
    return ((title, ", ".join(words)) for title, words in found.items() if words)
