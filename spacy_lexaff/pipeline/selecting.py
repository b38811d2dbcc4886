"""Which components run when a pipeline is loaded with `enable`, `disable` or `exclude`."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .order import ENCODERS, LEXICAL, REVISING

TAGGER, PARSER, SENTER = "lexaff_tagger", "lexaff_parser", "lexaff_senter"
LEMMATIZERS = "lexaff_lemmatizer", "lexaff_dictionary"
TREE_READERS = *REVISING, "lexaff_mwe", "lexaff_roles"
# spaCy's usual names, and the factories of ours that do their work.
USUAL_NAMES = {
    "tok2vec": ENCODERS,
    "transformer": ENCODERS,
    "tagger": (TAGGER,),
    "morphologizer": (TAGGER,),
    "attribute_ruler": (),
    "lemmatizer": LEMMATIZERS,
    "parser": (PARSER,),
    "senter": (SENTER,),
    "ner": ("lexaff_ner",),
}
# For a factory, those without which its component cannot run.
NEEDS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(LEMMATIZERS, (TAGGER,)),
    **dict.fromkeys(TREE_READERS, (PARSER, TAGGER, *LEMMATIZERS)),
    **dict.fromkeys(LEXICAL, (PARSER, TAGGER)),
}
# And those without which it does worse, so that `enable` keeps them on too.
PREFERS: dict[str, tuple[str, ...]] = {
    SENTER: ("lexaff_speller",),
    **dict.fromkeys(ENCODERS, (SENTER, "lexaff_speller")),
    **dict.fromkeys(LEXICAL, LEMMATIZERS),
    "lexaff_ner": ENCODERS,  # or it runs its encoder itself
}
Names = str | Iterable[str]


class Selection(NamedTuple):
    """Names for `spacy.load`. `remove` has encoders, which are excluded only once they have given
    the vocabulary its vectors and the recognizer its input."""

    disable: list[str]
    exclude: list[str]
    remove: list[str]


def _listed(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


class _Components:
    def __init__(self, config: Mapping[str, Any]) -> None:
        self.blocks = {name: config["components"][name] for name in config["nlp"]["pipeline"]}

    def made_by(self, factories: Iterable[str]) -> set[str]:
        return {name for name, block in self.blocks.items() if block.get("factory") in factories}

    def resolve(self, names: Iterable[str]) -> set[str]:
        """Replace spaCy's usual names with ours. Others stay, such as the vocabulary's."""
        return {
            own
            for name in names
            for own in (
                {name}
                if name in self.blocks or name not in USUAL_NAMES
                else self.made_by(USUAL_NAMES[name])
            )
        }

    def needed(self, name: str, with_preferred: bool = False) -> set[str]:
        block = self.blocks.get(name, {})
        factory = block.get("factory")
        factories = [*NEEDS.get(factory, ()), *(PREFERS.get(factory, ()) if with_preferred else ())]
        if factory != "lexaff_ner" and "Listener" in str(block.get("model", "")):
            factories += ENCODERS
        return self.made_by(factories)

    def with_needed(self, names: set[str]) -> set[str]:
        while more := {own for name in names for own in self.needed(name, True)} - names:
            names = names | more
        return names

    def dependents(self, names: set[str]) -> set[str]:
        lost = set(names)
        while more := {name for name in self.blocks if self.needed(name) & lost} - lost:
            lost |= more
        return lost - names


def select(
    config: Mapping[str, Any], enable: Names = (), disable: Names = (), exclude: Names = ()
) -> Selection:
    """Keep on what an enabled component needs, and turn off what needs a disabled one."""
    components, (enable, disable, exclude) = (
        _Components(config),
        map(_listed, (enable, disable, exclude)),
    )
    if not components.resolve([*disable, *exclude]) & components.made_by([PARSER]):
        # In spaCy's pipelines the parser finds the sentences, so their senter is never missed.
        disable, exclude = ([n for n in names if n != "senter"] for names in (disable, exclude))
    disabled, excluded = components.resolve(disable), components.resolve(exclude)
    # Under its own name, a tagger or lemmatizer may be making way for the user's.
    replaceable = components.made_by([TAGGER, *LEMMATIZERS]).difference(USUAL_NAMES)
    off = disabled | excluded
    disabled |= components.dependents(off - replaceable.intersection([*disable, *exclude]))
    wanted = components.resolve(enable)
    if clash := sorted(wanted & (disabled | off)):
        raise ValueError(f"'{clash[0]}' is enabled, but it or a component that it needs is off.")
    if enable:
        running = components.with_needed(wanted)
        if "parser" in enable:  # by spaCy's name, it stands for all that makes the tree
            revisers = components.made_by(REVISING)
            running |= {name for name in revisers if components.needed(name, True) <= running}
        disabled |= components.blocks.keys() - running
    disabled |= set(config["nlp"].get("disabled", ())) - wanted
    encoders = excluded & components.made_by(["lexaff_encoder"])
    return Selection(sorted(disabled - excluded), sorted(excluded - encoders), sorted(encoders))
