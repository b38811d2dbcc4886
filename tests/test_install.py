"""Each way of installing gives a package that parses, in a new environment outside the checkout."""

import shutil
import subprocess
import sysconfig
import venv
from pathlib import Path

import pytest

from .conftest import ROOT
from .helpers import python

pytestmark = [pytest.mark.slow, pytest.mark.install]
CHECK = "import spacy, spacy_lexaff; print(spacy_lexaff.__file__, {}('Il dort.')[1].dep_)"


def call(*args, cwd):
    result = subprocess.run(list(map(str, args)), cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module", autouse=True)
def quick_builds():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CXXFLAGS", "-O0")
        yield


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    """An sdist of the committed files, and the wheel built from that sdist."""
    folder = tmp_path_factory.mktemp("dist")
    call("git", "clone", ROOT, "source", cwd=folder)
    result = python("-m", "build", "--outdir", folder, folder / "source", text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    shutil.rmtree(folder / "source")
    return folder


def environment(folder, *targets):
    """Installs the targets. Their dependencies are borrowed from the tests' environment."""
    venv.create(folder / "env")
    program = folder / "env/bin/python"
    call(*python_pip(program), "install", "--no-deps", *targets, cwd=folder)
    packages = next((folder / "env/lib").glob("*/site-packages"))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return program


def python_pip(program):
    return Path(sysconfig.get_path("scripts"), "pip"), "--python", program


def test_from_a_git_url(tmp_path):
    program = environment(tmp_path, f"git+{ROOT.as_uri()}")
    printed = call(program, "-c", CHECK.format("spacy.load('fr_lexaff_md')"), cwd=tmp_path)
    assert printed.startswith(str(tmp_path)) and printed.endswith(" ROOT\n")


def test_the_wheel_and_a_model_wheel(tmp_path, dist):
    program = environment(tmp_path, next(dist.glob("*.whl")))
    assert next(dist.glob("*.whl")).stat().st_size < 70e6
    call(
        program, "-c", "import spacy; assert spacy.load('en_lexaff_md').lang == 'en'", cwd=tmp_path
    )
    (tmp_path / "text.txt").write_text("Il dort.")
    assert "\troot\t" in call(tmp_path / "env/bin/spacy-lexaff", "parse", "text.txt", cwd=tmp_path)
    call(
        program,
        "-m",
        "spacy",
        "package",
        ROOT / "spacy_lexaff/bundled/fr",
        ".",
        "--name",
        "m",
        "--build",
        "wheel",
        cwd=tmp_path,
    )
    call(
        *python_pip(program),
        "install",
        "--no-deps",
        next(tmp_path.glob("fr_m-*/dist/*.whl")),
        cwd=tmp_path,
    )
    printed = call(program, "-c", CHECK.format("spacy.load('fr_m')"), cwd=tmp_path)
    assert printed.startswith(str(tmp_path)) and printed.endswith(" ROOT\n")


# tests/pipelines/test_transformers.py has the one that needs PyTorch.
@pytest.mark.parametrize("package", sorted(ROOT.glob("pipelines/*_md")), ids=lambda path: path.name)
@pytest.mark.parametrize("kind", ["folder", "git"])
def test_each_further_pipeline(tmp_path, dist, package, kind):
    target = f"git+{ROOT.as_uri()}#subdirectory=pipelines/{package.name}"
    if kind == "folder":  # a copy, since pip builds in place
        target = shutil.copytree(package, tmp_path / "source")
    program = environment(tmp_path, next(dist.glob("*.whl")), target)
    code = f"import spacy; print(spacy.load({package.name!r}, exclude=['ner'])('Go.')[0].dep_)"
    assert call(program, "-c", code, cwd=tmp_path) == "ROOT\n"
    (tmp_path / "text.txt").write_text("Go.")
    command = tmp_path / "env/bin/spacy-lexaff", "parse", "text.txt", "--model", package.name
    assert "\troot\t" in call(*command, cwd=tmp_path)
    assert list(tmp_path.glob(f"env/lib/*/site-packages/{package.name}-*/**/LICENSE-*"))
