"""The reference of `spacy-lexaff workflow`, from the steps' own help.

Run `python -m tests.workflow_reference > docs/workflow.md` after changing a step.
"""

from typer.main import get_command

from spacy_lexaff.cli import app

HEAD = """# The workflow steps

The projects are made of these steps, and each also runs alone, as `spacy-lexaff workflow STEP`.
[Training](training.md) and [Distilling](distilling.md) say how they fit together. This page repeats
each step's `--help`.
"""


def row(parameter):
    is_argument = parameter.param_type_name == "argument"
    name = parameter.name.upper() if is_argument else parameter.opts[0]
    default = "required" if parameter.required else parameter.default or ""
    return f"| `{name}` | {default} | {parameter.help} |"


def reference():
    parts = [HEAD]
    for name, step in sorted(get_command(app).commands["workflow"].commands.items()):
        table = ["| Argument | Default | Meaning |", "|---|---|---|", *map(row, step.params)]
        parts += [f"## {name}\n", " ".join(step.help.split()) + "\n", "\n".join(table) + "\n"]
    return "\n".join(parts)


if __name__ == "__main__":
    print(reference(), end="")
