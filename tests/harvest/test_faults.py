"""Whatever befalls a harvest, a rerun gives the counts of an undisturbed one."""

import contextlib
import io
import os
import resource
import signal
from itertools import count

import pytest

from spacy_lexaff.harvest import job
from spacy_lexaff.harvest.job import harvest

from ..conftest import TINY
from .helpers import TEXT, after_first_shard, counts

pytestmark = pytest.mark.filterwarnings("ignore:.*fork")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setattr(job, "CHUNK", 1000)
    (tmp_path / "raw.txt").write_text(TEXT[:1800], "utf-8")
    return lambda name: harvest([tmp_path / "raw.txt"], tmp_path / name, str(TINY), workers=1)


@pytest.fixture
def expected(run, tmp_path):
    run("reference")
    return counts(tmp_path / "reference")


def test_a_second_harvest_into_the_folder_is_refused(run, expected, tmp_path, monkeypatch):
    def intrude():
        with pytest.raises(ValueError, match="Another harvest is writing"):
            run("out")

    pending = after_first_shard(monkeypatch, intrude)
    run("out")
    assert not pending and counts(tmp_path / "out") == expected


@pytest.mark.parametrize("call", ["fsync", "replace"])
def test_a_kill_at_each_write(run, expected, tmp_path, call):
    for point in count():
        if not (child := os.fork()):
            real, calls = getattr(os, call), count()

            def fatal(*args):
                real(*args)  # noqa: B023
                if next(calls) == point:  # noqa: B023
                    os.kill(os.getpid(), signal.SIGKILL)

            setattr(os, call, fatal)
            try:
                run(str(point))
            finally:
                os._exit(0)
        killed = os.WIFSIGNALED(os.waitpid(child, 0)[1])
        run(str(point))
        assert counts(tmp_path / str(point)) == expected
        if not killed:
            break
    assert point >= 5


@pytest.mark.parametrize("share", [0.1, 0.95])
def test_a_real_limit_on_file_size(run, expected, tmp_path, share):
    limit = int(share * (tmp_path / "reference" / job.MERGED).stat().st_size)
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, before[1]))
    try:
        with pytest.raises(OSError, match="too large"), contextlib.redirect_stderr(io.StringIO()):
            run("out")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    run("out")
    assert counts(tmp_path / "out") == expected and not list(tmp_path.rglob("*.partial"))
