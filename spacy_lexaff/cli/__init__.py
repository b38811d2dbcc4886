"""The `spacy-lexaff` command."""

import signal
import sys
from collections.abc import Callable

import typer

from . import adapt, evaluate, export, extend, finetune, harvest, info, lookup, mwe, parse, steps
from .common import arguments, with_error_messages

PASS_ON = {"allow_extra_args": True, "ignore_unknown_options": True}


def _group(help: str, commands: list[Callable]) -> typer.Typer:
    group = typer.Typer(
        help=help,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for command in commands:
        settings = PASS_ON if "context" in command.__annotations__ else {}
        group.command(context_settings=settings)(with_error_messages(command))
    return group


app = _group(
    "Parse text, and learn from raw text which words go together.",
    [
        parse.parse,
        harvest.harvest,
        adapt.adapt,
        finetune.finetune,
        evaluate.evaluate,
        lookup.lookup,
        extend.extend,
        mwe.mwe,
        export.export,
        info.info,
    ],
)
app.add_typer(_group("The steps of the spaCy projects.", steps.COMMANDS), name="workflow")


def _terminate(number: int, frame: object) -> None:
    """Leave as an exception does, so that partial files are removed and workers are stopped."""
    raise SystemExit(128 + number)


def main() -> None:
    signal.signal(signal.SIGTERM, _terminate)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    app(arguments(), prog_name="spacy-lexaff")
