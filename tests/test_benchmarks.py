"""The benchmarks are too slow to run here, but a moved module must not break them unseen."""

from .conftest import ROOT
from .helpers import python

LOAD = "import runpy, sys; [runpy.run_path(path) for path in sys.argv[1:]]"


def test_every_benchmark_imports():
    scripts = sorted((ROOT / "benchmarks").rglob("*.py"))
    result = python("-c", LOAD, *scripts, text=True)
    assert len(scripts) > 10 and result.returncode == 0, result.stderr
