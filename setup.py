"""Builds the Cython kernels. Everything else is in pyproject.toml."""

import sys
from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup

# No -march flag: the kernels pick their instructions at run time.
FLAGS = ["/O2"] if sys.platform == "win32" else ["-O3", "-g0", "-fno-trapping-math"]
MODULES = ["trees._chart", "trees._prune", "models._dense", "models._scores"]

setup(
    ext_modules=cythonize(
        [
            Extension(
                f"spacy_lexaff.{name}",
                [f"spacy_lexaff/{name.replace('.', '/')}.pyx"],
                language="c++",
                include_dirs=["spacy_lexaff/models"],
                depends=glob("spacy_lexaff/models/*.h"),
                extra_compile_args=FLAGS,
            )
            for name in MODULES
        ],
        build_dir="build",
        compiler_directives={
            "language_level": 3,
            "boundscheck": False,
            "wraparound": False,
            "cdivision": True,
            "initializedcheck": False,
        },
    )
)
