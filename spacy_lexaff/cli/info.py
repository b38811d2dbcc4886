"""`spacy-lexaff info`."""

import platform
from importlib import metadata

from spacy.util import load_meta

from ..kernels._dense import SUPPORTED, current_path
from ..pipeline.loading import BUNDLES


def info() -> None:
    """Show the versions, the bundled pipelines and the matrix products in use."""
    metas = [load_meta(folder / "meta.json") for folder in BUNDLES.values()]
    rows = {name: metadata.version(name) for name in ("spacy-lexaff", "spacy")} | {
        "python": f"{platform.python_version()} on {platform.system()} {platform.machine()}",
        "pipelines": ", ".join(f"{m['lang']}_{m['name']} {m['version']}" for m in metas),
        "kernels": f"{current_path()} (this processor runs {', '.join(SUPPORTED)})",
    }
    for name, value in rows.items():
        print(f"{name:14}{value}")
