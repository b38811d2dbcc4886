"""Put a package that `workflow package` made among those of the repository, with licence texts.

python projects/publish.py PACKAGES PIPELINES LICENCE...

Each LICENCE is a file in `licenses/`.
"""

import shutil
from pathlib import Path

from spacy_lexaff.cli.common import arguments

LICENCES = Path(__file__).resolve().parents[1] / "licenses"


def main(packages: str, pipelines: str, *licences: str) -> None:
    newest = max(Path(packages).glob("*/meta.json"), key=lambda path: path.stat().st_mtime).parent
    name, _ = newest.name.rsplit("-", maxsplit=1)
    target = Path(pipelines, name)
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(newest, target, ignore=shutil.ignore_patterns("build", "dist", "*.egg-info"))
    # Setuptools ships the files whose names start with LICENSE.
    for licence in (LICENCES / name for name in licences):
        shutil.copy(licence, target / f"LICENSE-{licence.name}")


if __name__ == "__main__":
    main(*arguments())
