"""Run a step of one of these projects for the root project.

    python projects/hand_over.py PROJECT STEP [NAME=VALUE | NAME@PATH]...

A project runs in its own folder, so each PATH is made absolute first. An empty one stays empty.
"""

import re
import subprocess
import sys
from pathlib import Path

from spacy_lexaff.cli.common import arguments


def main(project: str, step: str, *settings: str) -> int:
    options = []
    for setting in settings:
        name, mark, value = re.split("([=@])", setting, maxsplit=1)
        if value:
            options += [
                f"--vars.{name}",
                Path(value).resolve().as_posix() if mark == "@" else value,
            ]
    folder = Path(__file__).parent / project
    return subprocess.call(
        [sys.executable, "-m", "spacy", "project", "run", step, folder, *options]
    )


if __name__ == "__main__":
    sys.exit(main(*arguments()))
