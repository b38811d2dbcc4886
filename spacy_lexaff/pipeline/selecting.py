"""Which components run when a pipeline is loaded with `enable`, `disable` or `exclude`."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .order import ENCODERS, LEXICAL, REVISING

TAGGER, PARSER, SENTER = "lexaff_tagger", "lexaff_parser", "lexaff_senter"
LEMMATIZERS = "lexaff_lemmatizer", "lexaff_dictionary"
TREE_READERS = *REVISING, "lexaff_mwe", "lexaff_roles", "lexaff_references"
# For some names that other pipelines have, the factories of ours that do that work.
SAME_WORK = {
    **dict.fromkeys(["tok2vec", "transformer", "lexaff_encoder"], ENCODERS),
    **dict.fromkeys(["lemmatizer", "lexaff_lemmatizer"], LEMMATIZERS),
    "morphologizer": (TAGGER,),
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

    def check(self, enabled: set[str], others: set[str]) -> None:
        """Refuse the name that another pipeline has for one of these components.

        spaCy passes over a name that a pipeline lacks, which would leave the component running.
        Between two of spaCy's own names, that is what its users' code expects.
        """
        for name in (enabled | others) - self.blocks.keys():
            own = min(self.made_by(SAME_WORK.get(name, (name, f"lexaff_{name}"))), default=None)
            if own and (name in enabled or "lexaff_" in name + own):
                raise ValueError(f"The pipeline has no '{name}'. That component is '{own}'.")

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
    components = _Components(config)
    wanted, disabled, excluded = (set(_listed(names)) for names in (enable, disable, exclude))
    components.check(wanted, disabled | excluded)
    parsers = components.made_by([PARSER])
    if parsers - disabled - excluded:
        # In spaCy's pipelines the parser finds the sentences, so their senter is never missed.
        disabled.discard("senter")
        excluded.discard("senter")
    off = disabled | excluded
    # A tagger or a lemmatizer may be making way for the user's, so what reads it stays on.
    disabled |= components.dependents(off - components.made_by([TAGGER, *LEMMATIZERS]))
    if clash := sorted(wanted & (disabled | off)):
        raise ValueError(f"'{clash[0]}' is enabled, but it or a component that it needs is off.")
    if wanted:
        running = components.with_needed(wanted)
        if wanted & parsers:  # the parser stands for all that makes the tree
            revisers = components.made_by(REVISING)
            running |= {name for name in revisers if components.needed(name, True) <= running}
        disabled |= components.blocks.keys() - running
    disabled |= set(config["nlp"].get("disabled", ())) - wanted
    encoders = excluded & components.made_by(["lexaff_encoder"])
    return Selection(sorted(disabled - excluded), sorted(excluded - encoders), sorted(encoders))
