"""Fuzz one reader with atheris: `python -m tests.fuzz NAME [libFuzzer's options]`."""

import sys

import atheris

with atheris.instrument_imports(include=["spacy_lexaff"]):
    from .targets import TARGETS, pipeline

pipeline()
atheris.Setup([sys.argv[0], "-max_len=32", "-len_control=0", *sys.argv[2:]], TARGETS[sys.argv[1]])
atheris.Fuzz()
