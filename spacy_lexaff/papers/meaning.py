"""Giving a pipeline expressions, roles and the further views of its word sketches."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import srsly
from spacy.language import Language

from ..corpus.docs import bare_doc
from ..corpus.gold import gold_analysis
from ..display.sketch import sketcher_of
from ..grammar.scheme import Scheme
from ..models.batch import as_one_sentence
from ..morphology.contractions import contract
from ..pipeline.order import add_in_order, lexical_pipes, pipes_by_factory
from ..treebank.conllu import read_all, read_conllu
from ..treebank.sentence import Sentence
from ..util import storage
from ..util.errors import InputError
from ..util.text import read_lines
from .doc_trees import tree_of
from .expressions import finder as expression_finder
from .expressions.finder import Gold
from .expressions.reading import ListedExpression, marked_expressions
from .roles import model as roles
from .roles.induction import induce
from .views import compounds
from .views.noun_verbs import OTHER, RELATIONS, NounVerbs
from .views.verb_types import VerbTypes, listed_verbs
from .word_trees import WordTree


def optional_pipe(nlp: Language, factory: str) -> Any:
    """The pipeline's component of this kind. A new one is added disabled."""
    if not pipes_by_factory(nlp, factory):
        add_in_order(nlp, factory)
        nlp.disable_pipe(factory)
    return pipes_by_factory(nlp, factory)[0]


def parsed_expressions(nlp: Language, sentences: Sequence[Sentence]) -> list[tuple[WordTree, Gold]]:
    """The pipeline's own trees for a treebank's tokens, with the treebank's expressions."""
    docs = nlp.pipe(bare_doc(nlp.vocab, [contract(sentence)]) for sentence in sentences)
    return [(tree_of(doc[:]), marked_expressions(s)) for doc, s in zip(docs, sentences)]


def learn_expressions(nlp: Language, sentences: Sequence[Sentence]) -> None:
    """Replace the list and the weights with a treebank's."""
    if not any(map(marked_expressions, sentences)):
        raise InputError("The treebank marks no expression in a PARSEME:MWE column.")
    pipe = optional_pipe(nlp, "lexaff_mwe")
    pipe.finder = expression_finder.train(parsed_expressions(nlp, sentences), pipe.lexicon)


def add_written(nlp: Language, lines: Iterable[ListedExpression]) -> None:
    expressions = optional_pipe(nlp, "lexaff_mwe").finder.expressions
    for line in lines:
        doc = nlp(as_one_sentence(nlp.make_doc(line.text)))
        frozen, open_ = (
            [token.i for token in doc if any(token.idx in span for span in spans)]
            for spans in (line.frozen, line.slots)
        )
        try:
            expressions.add_written(tree_of(doc[:]), frozen, open_, line.category, line.text)
        except ValueError as error:
            raise InputError(f"{line.place}: {error}.") from None


def add_strongest(nlp: Language, limit: int) -> None:
    lexicon = max((pipe.lexicon for pipe in lexical_pipes(nlp)), key=lambda x: len(x.affinities))
    expressions = optional_pipe(nlp, "lexaff_mwe").finder.expressions
    expressions.extend(expression_finder.strongest(lexicon, limit))


def verb_uses(sentences: Iterable[Sentence], scheme: Scheme) -> Iterator[roles.VerbUse]:
    for sentence in sentences:
        yield from roles.uses_in(WordTree(sentence.words), gold_analysis(sentence, scheme))


def contexts_of(sentences: Iterable[Sentence], scheme: Scheme) -> compounds.Contexts:
    return compounds.Contexts(
        (gold_analysis(s, scheme), [word.form for word in s.words]) for s in sentences
    )


def read_noun_verbs(path: Path) -> list[tuple[str, str, str]]:
    """Read (noun, verb, relation) from a YAML file that lists each noun's verbs by relation."""
    names, text = [*RELATIONS, OTHER], "\n".join(map(str.rstrip, read_lines(path)))
    try:
        data: Any = srsly.yaml_loads(text)
        storage.expect(data, {str: {str: [str]}})
        odd = set().union(*data.values()).difference(names)
        if odd:
            raise ValueError(f"{min(odd)!r} is none of them")
    except ValueError as error:
        raise InputError(f"{path}: expected nouns with lists {names} ({error}).") from None
    pairs = []
    for noun, relations in data.items():
        for relation, verbs in relations.items():
            pairs += [(noun, verb, relation) for verb in verbs]
    return pairs


def learn_roles(nlp: Language, parsed: Iterable[Sentence]) -> None:
    scheme, pipe = lexical_pipes(nlp)[0].lexicon.scheme, optional_pipe(nlp, "lexaff_roles")
    pipe.scheme, pipe.roles = scheme.source, induce(verb_uses(parsed, scheme))


def learn_senses(nlp: Language, parsed: Iterable[Sentence]) -> None:
    contexts = contexts_of(parsed, lexical_pipes(nlp)[0].lexicon.scheme)
    found = {noun: compounds.senses(contexts, noun) for noun in contexts.ids}
    optional_pipe(nlp, "lexaff_views").store("senses", {n: own for n, own in found.items() if own})


def learn_views(nlp: Language, pairs: Sequence[tuple[str, str, str]]) -> None:
    """Verb types, if the lexicon has a dictionary, and noun-verb relations, given `pairs`."""
    for lexicon in (pipe.lexicon for pipe in lexical_pipes(nlp)):
        if verbs := listed_verbs(lexicon):
            optional_pipe(nlp, "lexaff_views").store(
                "verb_types", VerbTypes.learn(lexicon, verbs).weights
            )
    if pairs:
        weights = NounVerbs.learn(sketcher_of(nlp), pairs).weights
        optional_pipe(nlp, "lexaff_views").store("noun_verbs", weights)


def add_meaning(nlp: Language, parsed: Sequence[Path], expressions: str, noun_verbs: str) -> None:
    """Add the optional components that the inputs allow, disabled.

    Roles are induced from the `parsed` files, and `expressions` learned from that treebank.
    `noun_verbs` is a YAML file of nouns' verbs by relation.
    """
    pairs = read_noun_verbs(Path(noun_verbs)) if noun_verbs else []
    if expressions:
        learn_expressions(nlp, list(read_conllu(Path(expressions))))
    if parsed:
        learn_roles(nlp, read_all(parsed))
    learn_views(nlp, pairs)
