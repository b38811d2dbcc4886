"""The public names of the installed package, one on each line.

Run `python -m tests.releases.surface` to list them for a new release's folder.
"""

import inspect
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

import spacy
import srsly
from spacy.tokens import Doc, Span, Token
from spacy.tokens.underscore import Underscore
from typer.main import get_command

import spacy_lexaff
from spacy_lexaff.cli import app
from spacy_lexaff.grammar.scheme import schemes
from spacy_lexaff.lang import Conventions

ROOT = Path(__file__).parents[2]
EXTENSIONS = {
    Doc: Underscore.doc_extensions,
    Span: Underscore.span_extensions,
    Token: Underscore.token_extensions,
}


def with_arguments(name, function) -> Iterator[str]:
    yield name
    for place, argument in enumerate(inspect.signature(function).parameters):
        yield f"{name} {argument}"
        if name in spacy_lexaff.__all__:  # callers may give these by position
            yield f"{name} {argument} at {place}"


def python_names() -> Iterator[str]:
    for name in spacy_lexaff.__all__:
        yield f"spacy_lexaff.{name}"
        if name != "ConstraintError":
            yield from with_arguments(name, getattr(spacy_lexaff, name))
    yield from with_arguments("Conventions", Conventions)
    yield from (f"scheme {name}" for name in schemes.get_all())


def registered_names() -> Iterator[str]:
    """Factories and registered functions, with their settings and those of `initialize`."""
    nlp = spacy.blank("fr")
    nlp.add_pipe("parser")  # which `lexaff_beam` needs
    for entry in metadata.distribution("spacy-lexaff").entry_points:
        if entry.group != "console_scripts":
            yield f"{entry.group} {entry.name}"
            yield from with_arguments(entry.name, entry.load())
        if entry.group == "spacy_factories":
            if initialize := getattr(nlp.create_pipe(entry.name), "initialize", None):
                yield from with_arguments(f"initialize {entry.name}", initialize)


def bundle_names() -> Iterator[str]:
    for package in ("fr_lexaff_md", "en_lexaff_md"):
        nlp = spacy.load(package)
        yield from (f"{package} has {name}" for name in nlp.component_names)
        yield from (f"{package} runs {name}" for name in nlp.pipe_names)
    for kind, extensions in EXTENSIONS.items():
        for name, (_, method, getter, _) in extensions.items():
            if name == "role" or "spacy_lexaff" in getattr(method or getter, "__module__", ""):
                yield f"{kind.__name__}._.{name}"
                if method:
                    yield from with_arguments(f"{kind.__name__}._.{name}", method)


def command_names() -> Iterator[str]:
    commands = dict(get_command(app).commands)
    commands |= {f"workflow {name}": step for name, step in commands["workflow"].commands.items()}
    for name, command in commands.items():
        yield name
        for parameter in command.params:
            yield from (f"{name} {flag}" for flag in parameter.opts + parameter.secondary_opts)


def project_names() -> Iterator[str]:
    yield from (f"configs/{path.name}" for path in ROOT.glob("configs/*.cfg"))
    for path in [ROOT / "project.yml", *ROOT.glob("projects/*/project.yml")]:
        project, name = srsly.read_yaml(path), path.relative_to(ROOT).as_posix()
        yield from (f"{name} variable {variable}" for variable in project["vars"])
        yield from (f"{name} step {command['name']}" for command in project["commands"])
        yield from (f"{name} workflow {workflow}" for workflow in project.get("workflows", ()))


def surface() -> set[str]:
    kinds = python_names, registered_names, bundle_names, command_names, project_names
    return {name for names in kinds for name in names()}


if __name__ == "__main__":
    print("\n".join(sorted(surface())))
