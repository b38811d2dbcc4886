"""Run steps of one of these projects for another project.

    python projects/hand_over.py PROJECT STEPS [NAME=VALUE | NAME@PATH | NAME?MODEL | +FILE]...
    python projects/hand_over.py save FILE [NAME=VALUE | NAME@PATH | NAME?MODEL]...

STEPS has commas between them. A project runs in its own folder, so each PATH is made absolute
first, and so is a MODEL that is a path and no name. An empty value leaves the project's own.
`save` keeps variables in a FILE.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.util.files import write_whole


def read_settings(settings: Iterable[str]) -> dict[str, str]:
    variables = {}
    for setting in settings:
        if setting.startswith("+"):
            variables.update(json.loads(Path(setting[1:]).read_bytes()))
            continue
        name, mark, value = re.split("([=@?])", setting, maxsplit=1)
        variables.pop(name, None)
        if value:
            is_path = mark == "@" or mark == "?" and Path(value).exists()
            variables[name] = Path(value).resolve().as_posix() if is_path else value
    return variables


def main(project: str, steps: str, *settings: str) -> int:
    variables = read_settings(settings)
    if project == "save":
        Path(steps).parent.mkdir(parents=True, exist_ok=True)
        write_whole(Path(steps), json.dumps(variables, indent=1))
        return 0
    options = [part for name, value in variables.items() for part in (f"--vars.{name}", value)]
    folder = Path(__file__).parent / project
    for step in steps.split(","):
        command = [sys.executable, "-m", "spacy", "project", "run", step, str(folder), *options]
        if code := subprocess.call(command):
            return code
    return 0


if __name__ == "__main__":
    sys.exit(main(*arguments()))
