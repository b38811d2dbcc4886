"""Finding the language of the input, and its pipeline, where the user has named none."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from spacy.util import get_lang_class

from spacy_lexaff_startup.identifier import identifier

from ..lang import DEFAULT
from ..pipeline.loading import how_to_install, installed_pipeline
from ..util.errors import InputError
from .inputs import InputItem, read_tasks
from .sources import Source

SAMPLE = 600  # the characters of a passage that are judged
SAMPLED_ITEMS = 30  # of each task, where whole files are only checked
# The probability that a language needs: to be a text's first, to interrupt another, and to have
# text refused for want of a pipeline. To interrupt, it must also be this many times likelier.
FIRST, INTERRUPTING, REFUSING, LEAD = 0.4, 0.5, 0.85, 20
QUOTED_SHARE = 0.1  # running text may have this much in other languages
Notify = Callable[[str], None]


def _language_name(code: str) -> str:
    try:
        return get_lang_class(code).__name__
    except ImportError:
        return f"the language '{code}'"


def _clear_language(text: str, current: str | None) -> str | None:
    """Give a passage's language, or None if it is too short or unclear to overrule the current."""
    ranked = identifier().rank(text[:SAMPLE])
    language, prob = ranked[0]
    if language == current:
        return language
    if current and prob < max(INTERRUPTING, LEAD * dict(ranked).get(current, 0)):
        return None
    needed = FIRST if installed_pipeline(language) else REFUSING
    return language if prob >= needed else None


class LanguageFinder:
    """Follows the language through the tasks of some sources. Unclear text goes with the rest.

    With `only_one`, all text must be in one language: `language` if it is given, or else the first.
    """

    def __init__(self, notify: Notify, only_one: bool = False, language: str | None = None) -> None:
        self.notify, self.only_one, self.language = notify, only_one, language
        self._said: set[str] = set()

    @classmethod
    def for_one(cls, notify: Notify, language: str | None = None) -> "LanguageFinder | None":
        """Make a finder that allows one language, unless that is one that it cannot recognize."""
        if language and language not in identifier().labels:
            return None
        return cls(notify, only_one=True, language=language)

    def _say_once(self, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            self.notify(message)

    def _refusal(self, item: InputItem, language: str) -> InputError:
        start = " ".join(item.text[:40].split())
        found = f"{item.place}: “{start}…” is in {_language_name(language)}"
        if self.only_one and self.language not in (None, language):
            return InputError(
                f"{found}, and other text in {_language_name(self.language or DEFAULT)}. Give each "
                "language a run of its own, or name one pipeline for all with --model."
            )
        return InputError(f"{found}, which no installed pipeline reads. {how_to_install(language)}")

    def _can_read(self, language: str) -> bool:
        if self.only_one and self.language:
            return language == self.language
        return installed_pipeline(language) is not None

    def languages(self, task: list[InputItem]) -> list[str]:
        """Give each item's language. Text that no pipeline may read is refused."""
        found = [_clear_language(item.text, self.language) for item in task]
        sizes: Counter[str] = Counter()
        for item, language in zip(task, found):
            if language:
                sizes[language] += len(item.text)
        if sizes and self._can_read(main := sizes.most_common(1)[0][0]):
            if self.language is None:  # its weaker rivals may now be overruled
                found = [_clear_language(item.text, main) for item in task]
            self.language = main
        unread = [
            i for i, language in enumerate(found) if language and not self._can_read(language)
        ]
        unread_size = sum(len(task[i].text) for i in unread)
        for i in unread:
            if task[i].record is not None or unread_size > QUOTED_SHARE * sizes.total():
                raise self._refusal(task[i], found[i] or DEFAULT)
            name = _language_name(found[i] or DEFAULT)
            self._say_once(f"A few passages in {name} are read like the text around them.")
            found[i] = None
        return [language or self.language or DEFAULT for language in found]

    def pipeline(self, language: str) -> str:
        """Name a language's pipeline, and say so the first time."""
        name = installed_pipeline(language) or language
        self._say_once(f"Reading the text with {name}. Choose another pipeline with --model.")
        return name

    def routed(self, tasks: Iterable[list[InputItem]]) -> Iterator[list[InputItem]]:
        """Give each item the pipeline of its language."""
        for task in tasks:
            models = map(self.pipeline, self.languages(task))
            yield [item._replace(model=model) for item, model in zip(task, models)]

    def check(self, tasks: Iterable[list[InputItem]]) -> None:
        """Read some items of each task, but every record."""
        for task in filter(None, tasks):
            step = 1 if task[0].record is not None else max(len(task) // SAMPLED_ITEMS, 1)
            self.languages(task[::step])


def _readable_tasks(path: Path, read: Callable[[Path], Source]) -> Iterator[list[InputItem]]:
    """Stop at a fault in the file, which the command reports when it reads the file itself."""
    with suppress(InputError):
        yield from read_tasks(read(path))


def pipeline_for_files(
    paths: Iterable[Path], notify: Notify, read: Callable[[Path], Source] = Source
) -> str:
    """Name the one pipeline for these files, which must be in one language."""
    finder = LanguageFinder(notify, only_one=True)
    for path in filter(Path.is_file, paths):
        finder.check(_readable_tasks(path, read))
    return finder.pipeline(finder.language or DEFAULT)
