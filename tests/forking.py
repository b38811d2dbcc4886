"""Run Python on these arguments, and fork for each further Python that it would start.

    python -P tests/forking.py -m spacy project run STEP ...

A recipe starts some sixty commands. At toy size, most of their time would go to importing PyTorch
and spaCy's French, which happens once here. The `project` fixture still starts real processes.
"""

import contextlib
import multiprocessing
import os
import runpy
import subprocess
import sys

real_run, real_call = subprocess.run, subprocess.call


def interpret(arguments):
    if arguments[0] == "-m":
        sys.argv = arguments[1:]
        runpy.run_module(arguments[1], run_name="__main__", alter_sys=True)
    else:
        sys.argv = arguments
        sys.path.insert(0, os.path.dirname(os.path.abspath(arguments[0])))
        runpy.run_path(arguments[0], run_name="__main__")


def can_fork(command, options):
    redirected = any(options.get(name) for name in ("cwd", "input", "stdout", "capture_output"))
    return command[0] == sys.executable and command[1] != "-c" and not redirected


def call(command, **options):
    if not can_fork(command, options):
        return real_call(command, **options)
    child = multiprocessing.get_context("fork").Process(target=interpret, args=[command[1:]])
    child.start()
    child.join()
    return child.exitcode


def run(command, **options):
    if not can_fork(command, options):
        return real_run(command, **options)
    result = subprocess.CompletedProcess(command, call(command))
    if options.get("check"):
        result.check_returncode()
    return result


if __name__ == "__main__":
    if sys.platform == "linux":
        import spacy.lang.fr  # noqa: F401

        import spacy_lexaff  # noqa: F401

        with contextlib.suppress(ImportError):
            import spacy_transformers  # noqa: F401
        subprocess.run, subprocess.call = run, call
    interpret(sys.argv[1:])
