"""Parsing files as a stream, in one process or several."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..pipeline.loading import load, locate, with_forests
from ..pipeline.order import factory_of, pipe_names_by_factory
from ..util.errors import InputError
from ..util.parallel import ordered_map
from .inputs import InputItem, read_tasks, with_file_fields
from .languages import LanguageFinder, Notify
from .metadata import FileTable, Metadata
from .sources import ReadingOptions
from .worker_pipelines import cached_pipeline


class ParseRequest(NamedTuple):
    """`render` turns a parsed Doc and its item into a result for each sentence, in the worker.

    If it reads no `entities`, our recognizer is skipped where no other component follows it.
    With `whole_texts`, the paragraphs of running text are parsed together, as one Doc.
    """

    model: str | None
    disable: tuple[str, ...]
    forests: bool
    render: Callable[[Doc, InputItem], Iterable[Any]]
    entities: bool = True
    whole_texts: bool = False


def _load(model: str | None, disable: tuple[str, ...], forests: bool, entities: bool) -> Language:
    nlp = load(locate(model), disable=disable)
    if unknown := sorted(set(disable) - set(nlp.component_names)):
        known = ", ".join(nlp.component_names)
        raise ValueError(f"The model has no component {unknown[0]!r} to disable. It has: {known}.")
    if not entities and (last := nlp.pipe_names[-1:]) and factory_of(nlp, last[0]) == "lexaff_ner":
        nlp.disable_pipe(last[0])
    return with_forests(nlp, model) if forests else nlp


def _pipeline(request: ParseRequest, model: str | None) -> Language:
    key = model, request.disable, request.forests, request.entities
    return cached_pipeline(key, lambda: _load(*key))


def _joined(items: list[InputItem]) -> list[InputItem]:
    """Join a task's paragraphs, unless they are sentences or records."""
    if any(item.preset or item.document for item in items):
        return items
    return [items[0]._replace(content="\n\n".join(item.text for item in items))]


def _parse_task(task: tuple[ParseRequest, list[InputItem]]) -> list[Any]:
    request, items = task
    results = []
    for model, run in groupby(items, lambda item: item.model or request.model):
        own = list(run)
        if request.whole_texts:
            own = _joined(own)
        results += parse_items(_pipeline(request, model), own, request.render)
    return results


def parse_items(nlp: Language, items: list[InputItem], render: Callable) -> list[Any]:
    docs = [item.doc(nlp) for item in items]
    limit = min(
        (nlp.get_pipe(n).max_length for n in pipe_names_by_factory(nlp, "lexaff_parser")),
        default=None,
    )
    for item, doc in zip(items, docs):
        if (
            item.preset
            and limit
            and len(doc) > limit
            and (words := sum(not t.is_space for t in doc)) > limit
        ):
            raise InputError(
                f"{item.place}: the sentence has {words} words, over the limit of {limit}. "
                "Split it, or use --input-format text."
            )
    parsed = zip(nlp.pipe(docs), items)
    return [result for doc, item in parsed for result in render(doc, item)]


def parse_tasks(
    tasks: Iterable[list[InputItem]], request: ParseRequest, workers: int = 1
) -> Iterator[list[Any]]:
    """Yield each task's results, in the input's order."""
    locate(request.model)
    return ordered_map(_parse_task, ((request, own) if own else None for own in tasks), workers)


def file_tasks(
    paths: Sequence[Path], options: ReadingOptions, metadata: Path | None, notify: Notify
) -> Iterator[list[InputItem]]:
    """Yield the tasks of some files, with their fields from any table of `metadata`."""
    rows: list[Metadata | None] = [None] * len(paths)
    if metadata:
        rows, warning = FileTable(metadata).match([path.resolve() for path in paths])
        if warning:
            notify(warning)
    for path, fields in zip(paths, rows):
        tasks = read_tasks(options.open(path))
        yield from with_file_fields(tasks, fields) if fields else tasks


def parse_in_any_language(
    tasks: Iterable[list[InputItem]], request: ParseRequest, workers: int, notify: Notify
) -> Iterator[list[Any]]:
    """Yield each task's results. Without a model, each passage gets the one for its language."""
    if request.model is None:
        tasks = LanguageFinder(notify).routed(tasks)
    return parse_tasks(tasks, request, workers)
