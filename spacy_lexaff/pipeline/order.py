"""The order of a pipeline's components, and finding them by the factory that made them."""

from collections.abc import Iterable
from typing import Any

from spacy.language import Language

from ..annotations.references import VOCAB_KEY

RERANKER, SUBCAT = LEXICAL = "lexaff_reranker", "lexaff_subcat"
ENCODERS = "lexaff_encoder", "tok2vec"  # a transformer pipeline's encoder is spaCy's own component
REVISING = *LEXICAL, "lexaff_consistency"  # these change the parser's tree
# Factories, in the order in which their components run.
ORDER = (
    "lexaff_speller",
    "lexaff_senter",
    *ENCODERS,
    "lexaff_tagger",
    "lexaff_lemmatizer",
    "lexaff_parser",
    "parser",
    "lexaff_beam",
    "lexaff_dictionary",
    *REVISING,
    "lexaff_ner",
    "lexaff_references",
    "lexaff_mwe",
    "lexaff_roles",
    "lexaff_views",
)


def factory_of(nlp: Language, name: str) -> str:
    """Name the factory that made a component."""
    return nlp.get_pipe_meta(name).factory


def pipe_names_by_factory(nlp: Language, *factories: str) -> list[str]:
    """Name the enabled components that these factories made, in the pipeline's order."""
    return [name for name in nlp.pipe_names if factory_of(nlp, name) in factories]


def pipes_by_factory(nlp: Language, factory: str) -> list[Any]:
    """List the components that a factory made, enabled or not."""
    return [pipe for name, pipe in nlp.components if factory_of(nlp, name) == factory]


def encoder_names(nlp: Language) -> list[str]:
    """Name the components that set the tensor."""
    return pipe_names_by_factory(nlp, *ENCODERS)


def lexical_names(nlp: Language) -> list[str]:
    """Name the reranker and the corrector."""
    return pipe_names_by_factory(nlp, *LEXICAL)


def revising_names(nlp: Language) -> list[str]:
    """Name the components that change the parser's tree."""
    return pipe_names_by_factory(nlp, *REVISING)


def lexical_pipes(nlp: Language) -> list[Any]:
    """List the components that hold the pipeline's lexicon. It must have one."""
    if not (pipes := [nlp.get_pipe(name) for name in lexical_names(nlp)]):
        raise ValueError("The model has no 'lexaff_reranker' or 'lexaff_subcat', so no lexicon.")
    return pipes


def remove_pipes(nlp: Language, factories: Iterable[str]) -> None:
    """Remove the components that these factories made."""
    for name in pipe_names_by_factory(nlp, *factories):
        nlp.remove_pipe(name)


def add_in_order(nlp: Language, factory: str, name: str | None = None, **settings: Any) -> Any:
    """Add a component before the first one that must follow it, or else last.

    So it also follows any components of other packages, such as a host's own lemmatizer. The
    `settings` are those of `nlp.add_pipe`.
    """
    later = ORDER[ORDER.index(factory) + 1 :]
    following = (own for own in nlp.component_names if factory_of(nlp, own) in later)
    wanted = factory
    if "source" in settings:  # spaCy then takes the component's name there
        (wanted,) = pipe_names_by_factory(settings["source"], factory)
    return nlp.add_pipe(wanted, name, before=next(following, None), **settings)


class Siblings:
    """A component's view of the others in the pipeline that made it.

    They are looked up at each use, so the order in which they were added does not matter.
    """

    def __init__(self, nlp: Language) -> None:
        self.nlp = nlp

    def first(self, factory: str) -> Any:
        """Give the first component that a factory made, or None."""
        return next(iter(pipes_by_factory(self.nlp, factory)), None)

    def sign_vocab(self) -> None:
        """Let a Doc find this pipeline through its vocabulary, as `reparse` must."""
        self.nlp.vocab.cfg.setdefault(VOCAB_KEY, self)

    def named(self, name: str) -> Any:
        """Give the component of this name, or None."""
        return self.nlp.get_pipe(name) if name in self.nlp.component_names else None

    @property
    def keep_tags(self) -> bool:
        """Whether the tagger was told to keep the tags that a Doc has, which are the user's."""
        return not all(tagger.overwrite for tagger in pipes_by_factory(self.nlp, "lexaff_tagger"))
