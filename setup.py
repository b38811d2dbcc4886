"""Builds the Cython kernels, and names the bundled pipelines. The rest is in pyproject.toml."""

import json
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Command, Distribution, Extension, setup
from setuptools.command.build_py import build_py

# No -march flag: the kernels pick their instructions at run time. Python's own -fwrapv
# would keep their loops from being vectorized.
FLAGS = (
    ["/O2", "/std:c++17"]
    if sys.platform == "win32"
    else ["-O3", "-g0", "-std=c++17", "-fno-trapping-math", "-fno-wrapv"]
)
if " -O" in " " + os.environ.get("CXXFLAGS", ""):  # the builder has chosen a level
    FLAGS = [flag for flag in FLAGS if flag != "-O3"]
KERNELS = Path("spacy_lexaff/kernels")
# Cython writes this module itself. It has the memoryview code, which the others then share.
SHARED = "spacy_lexaff.util._shared"

LOADER = """import spacy_lexaff


def load(**overrides):
    return spacy_lexaff.load({lang!r}, **overrides)
"""


class NamePipelines(Command):
    """`spacy.load` takes a name only from a distribution, so each bundle gets a small one."""

    user_options: list = []

    def initialize_options(self) -> None:
        self.install_dir = ""

    def finalize_options(self) -> None:
        self.install_dir = self.install_dir or self.get_finalized_command("install").install_data

    def get_outputs(self) -> list[str]:
        return []

    def run(self) -> None:
        packages = Path(self.install_dir).with_name("purelib")  # in the wheel's .data folder
        for source in sorted(Path("spacy_lexaff/bundled").glob("*/meta.json")):
            meta = json.loads(text := source.read_text("utf-8"))
            name = f"{meta['lang']}_lexaff_md"
            info = f"{name}-{meta['version']}.dist-info"
            files = {
                f"{name}/__init__.py": LOADER.format(lang=meta["lang"]),
                f"{name}/meta.json": text,
                f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\n"
                f"Version: {meta['version']}\nSummary: Installed and removed with spacy-lexaff\n",
                f"{info}/entry_points.txt": f"[spacy_models]\n{name} = {name}\n",
                f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
                f"{info}/RECORD": "",
            }
            for path, content in files.items():
                (packages / path).parent.mkdir(parents=True, exist_ok=True)
                (packages / path).write_text(content, "utf-8")


class BuildWithConfigs(build_py):
    """Copies the training configs into the built package, whose commands run them."""

    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            self.copy_tree("configs", str(Path(self.build_lib, "spacy_lexaff", "configs")))


class WithData(Distribution):
    """Has the command above run: a wheel's build asks by one name, an editable one by the other."""

    def has_data_files(self) -> bool:
        return True

    has_data = has_data_files


def headers(source: Path) -> list[Path]:
    """The C++ headers whose changes call for a new build of a Cython module."""
    return list(KERNELS.glob("*.h")) if source.parent.name in ("kernels", "models", "trees") else []


def extension(name: str, source: Path) -> Extension:
    return Extension(
        name,
        [source.as_posix()],
        language="c++",
        include_dirs=[KERNELS.as_posix()],
        depends=[header.as_posix() for header in headers(source)],
        extra_compile_args=FLAGS,
    )


def extensions() -> list[Extension]:
    sources = sorted(Path("spacy_lexaff").glob("**/*.pyx"))
    own = [extension(".".join(path.with_suffix("").parts), path) for path in sources]
    flags = [flag for flag in FLAGS if "c++" not in flag]
    shared = Extension(SHARED, [SHARED.replace(".", "/") + ".c"], extra_compile_args=flags)
    return cythonize(
        [shared, *own],
        build_dir="build",
        shared_utility_qualified_name=SHARED,
        nthreads=os.cpu_count() or 0,
        compiler_directives={
            "language_level": 3,
            "boundscheck": False,
            "wraparound": False,
            "cdivision": True,
            "initializedcheck": False,
        },
    )


if __name__ == "__main__":  # Cython's worker processes may import this file
    setup(
        distclass=WithData,
        cmdclass={"install_data": NamePipelines, "build_py": BuildWithConfigs},
        options={"build_ext": {"parallel": os.cpu_count()}},
        ext_modules=extensions(),
    )
