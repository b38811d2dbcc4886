"""The `spacy-lexaff` command."""

import signal
import sys
import threading
from collections.abc import Callable

import typer

from . import (
    adapt,
    annotate,
    compare,
    evaluate,
    explore,
    export,
    extend,
    facts,
    finetune,
    harvest,
    index,
    info,
    lookup,
    mwe,
    parse,
    search,
    words,
    workflow,
)
from .common import arguments, with_error_messages

PASS_ON = {"allow_extra_args": True, "ignore_unknown_options": True}
SIGNALS: dict[type, int] = {SystemExit: signal.SIGTERM, KeyboardInterrupt: signal.SIGINT}


def _group(help: str, commands: list[Callable]) -> typer.Typer:
    group = typer.Typer(
        help=help,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for command in commands:
        settings = PASS_ON if typer.Context in command.__annotations__.values() else {}
        group.command(context_settings=settings)(with_error_messages(command))
    return group


app = _group(
    "Parse text, and learn from raw text which words go together.",
    [
        parse.parse,
        facts.facts,
        annotate.annotate,
        harvest.harvest,
        adapt.adapt,
        finetune.finetune,
        evaluate.evaluate,
        lookup.lookup,
        index.index,
        search.search,
        words.words,
        compare.compare,
        explore.explore,
        extend.extend,
        mwe.mwe,
        export.export,
        info.info,
    ],
)
app.add_typer(
    _group("What the project files run.", workflow.COMMANDS), name="workflow", hidden=True
)


def _terminate(number: int, frame: object) -> None:
    """Leave as an exception does, so that partial files are removed and workers are stopped."""
    raise SystemExit(128 + number)


def _signal_again(unraisable: "sys.UnraisableHookArgs") -> None:
    """Repeat a signal that came during a finalizer, where Python drops any exception."""
    if number := SIGNALS.get(unraisable.exc_type):
        timer = threading.Timer(0.01, signal.raise_signal, [number])
        timer.daemon = True
        timer.start()
    else:
        sys.__unraisablehook__(unraisable)


def main() -> None:
    """Run the command that the process's arguments name."""
    sys.unraisablehook = _signal_again
    signal.signal(signal.SIGTERM, _terminate)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    app(arguments(), prog_name="spacy-lexaff")
