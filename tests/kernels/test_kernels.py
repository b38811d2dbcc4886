"""Every instruction set gives the plain path's results, here and on other systems."""

import platform
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from spacy_lexaff.kernels import _dense
from spacy_lexaff.models.lstm import Sequences, bilstm
from spacy_lexaff.util import threads

from ..commands import run
from ..conftest import ROOT
from ..helpers import RNG, normal

FAST = [path for path in _dense.SUPPORTED if path not in (_dense.FLOAT, "plain")]


def on(path, monkeypatch, work):
    monkeypatch.setenv("LEXAFF_KERNELS", path)
    return work()


def without_ties(rows, depth):
    """Sevenths of each row's peak. None is scaled to a half, which paths may round either way."""
    sevenths = RNG.integers(-7, 8, (rows, depth))
    sevenths[np.arange(rows), RNG.integers(depth, size=rows)] = 7
    return sevenths.astype(np.float32) * normal(rows, 1) / 7


@pytest.mark.parametrize("path", FAST)
@pytest.mark.parametrize("coarse", [False, True])
def test_products(path, coarse, monkeypatch):
    for rows in [*range(1, 14), 17, 33, 200]:
        depth, width = 1 + 53 * rows % 130, 1 + 37 * rows % 150
        x, weights, bias = without_ties(rows, depth), without_ties(width, depth), normal(width)

        def work():
            return _dense.Matrix(weights, bias, coarse).dot(x)  # noqa: B023

        assert on(path, monkeypatch, work) == pytest.approx(
            on("plain", monkeypatch, work), abs=1e-4
        )


def lstm_results():
    np.random.seed(0)
    layer = bilstm(37)
    layer.set_dim("nI", 9)
    rows = np.random.normal(size=(20, 9)).astype(np.float32)
    out, backprop = layer.initialize().begin_update(Sequences(rows, np.array([0, 7, 20])))
    return np.concatenate([out.ravel(), backprop(out).ravel(), layer.get_grad("backward").ravel()])


@pytest.mark.parametrize("path", FAST)
def test_gates(path, monkeypatch):
    expected = on("plain", monkeypatch, lstm_results)
    tolerance = 0.03 if path == _dense.AMX else 2e-3  # it trains in bfloat16
    assert on(path, monkeypatch, lstm_results) == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize("path", FAST)
def test_rough_products_in_either_order_of_memory(path, monkeypatch):
    monkeypatch.setenv("LEXAFF_KERNELS", path)
    for rows in [1, 16, 17, 33, 200]:
        depth, width = 1 + 53 * rows % 130, 1 + 37 * rows % 150
        x, weights, bias = normal(rows, depth), normal(depth, 2 * width)[:, :width], normal(width)
        for own in (weights.T, weights.T.copy()):
            found = _dense.Matrix(own, bias, rough=True).dot(x)
            assert found == pytest.approx(x @ weights + bias, abs=0.15)


def test_training_is_the_same_on_two_threads(monkeypatch):
    results = []
    for count in ("1", "2"):
        monkeypatch.setenv("OMP_NUM_THREADS", count)
        threads._helper.cache_clear()
        results.append(lstm_results())
    threads._helper.cache_clear()
    assert results[0] == pytest.approx(results[1], abs=1e-6)


def test_info_names_the_path(monkeypatch):
    assert f"kernels       {_dense.current_path()} " in run("info").stdout
    monkeypatch.setenv("LEXAFF_KERNELS", "abacus")
    assert "this processor runs" in run("info", code=1).stderr


def compiled(compiler, output, *more):
    if not shutil.which(compiler):
        pytest.skip(f"needs {compiler}")
    source, headers = Path(__file__).with_name("kernels.cpp"), ROOT / "spacy_lexaff/kernels"
    flags = ["-std=c++17", "-O1", f"-I{headers}", *more]
    flags += ["-include", "_gates.h", "-include", "_scoring.h"]
    subprocess.run([compiler, *flags, source, "-o", output], check=True)
    return output


@pytest.mark.slow
def test_arm_under_emulation(tmp_path):
    if not shutil.which("qemu-aarch64"):
        pytest.skip("needs qemu-user")
    program = compiled("aarch64-linux-gnu-g++", tmp_path / "kernels", "-static")
    for processor, paths in (("neoverse-n1", ["neon"]), ("cortex-a53", [])):
        numbers = subprocess.check_output(["qemu-aarch64", "-cpu", processor, program]).split()
        assert [_dense.PATHS[int(number)] for number in numbers] == paths


@pytest.mark.slow
def test_every_x86_path_with_stand_ins_for_its_instructions(tmp_path):
    if platform.machine() != "x86_64" or not Path("/usr/include/simde").is_dir():
        pytest.skip("needs SIMDe on x86 Linux")
    stand_ins = Path(__file__).with_name("stand_ins")
    program = compiled(
        "g++", tmp_path / "kernels", f"-I{stand_ins}", "-fsanitize=address", "-w", "-Wno-psabi"
    )
    numbers = subprocess.check_output([program], env={"ASAN_OPTIONS": "detect_leaks=0"}).split()
    assert tuple(_dense.PATHS[int(number)] for number in numbers) == _dense.PATHS[2:]


@pytest.mark.slow
def test_windows_compiles(tmp_path):
    program = compiled("x86_64-w64-mingw32-g++-posix", tmp_path / "kernels.exe", "-static")
    assert program.read_bytes().startswith(b"MZ")
