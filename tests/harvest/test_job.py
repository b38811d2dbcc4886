import errno
import gzip
import lzma
import multiprocessing
import os
import signal
import subprocess
import sys

import pytest

from spacy_lexaff.harvest import job as module
from spacy_lexaff.harvest.job import MERGED, ChangedHarvest, harvest
from spacy_lexaff.lexicon import shards

from .helpers import TEXT, after_first_shard, counts

CHUNK = 2000


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(module, "CHUNK", CHUNK)


@pytest.fixture(scope="module")
def raw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("raw")
    (folder / "a.txt").write_text(TEXT[:5000], "utf-8")
    (folder / "b.gz").write_bytes(gzip.compress(TEXT[5000:9000].encode("utf-16")))
    (folder / "one-line.xz").write_bytes(lzma.compress(TEXT[9000:].replace("\n", " ").encode()))
    return [folder]


@pytest.fixture
def expected(raw, small_model, tmp_path):
    harvest(raw, tmp_path / "reference", small_model, workers=1)
    return counts(tmp_path / "reference")


@pytest.mark.parametrize("n_best", [None, 10])
def test_counts_and_the_ambiguity_threshold(raw, small_model, tmp_path, n_best):
    outcome = harvest(
        raw, tmp_path, small_model, tau=0.4, n_best=n_best, other_taus=[0, 1], workers=1
    )
    kinds = ("affinity@0", "affinity", "affinity@1")
    totals = [sum(row[3] for row in shards.read_rows(tmp_path / MERGED, kind)) for kind in kinds]
    assert totals[0] < totals[1] < totals[2] < outcome.words
    assert len(list((tmp_path / "shards").iterdir())) > 10


def test_a_killed_worker_loses_nothing(raw, small_model, tmp_path, expected, monkeypatch):
    def kill_a_worker():
        os.kill(multiprocessing.active_children()[0].pid, signal.SIGKILL)

    pending = after_first_shard(monkeypatch, kill_a_worker)
    harvest(raw, tmp_path / "out", small_model, workers=2)
    assert not pending and counts(tmp_path / "out") == expected


def test_a_killed_job_resumes(raw, small_model, tmp_path, expected):
    script = f"""
import os, pathlib, signal
from spacy_lexaff.harvest import job as harvest
harvest.CHUNK, sync, calls = {CHUNK}, os.fsync, []
def fsync(file):
    calls.append(sync(file))
    if len(calls) == 5:
        os.kill(os.getpid(), signal.SIGKILL)
os.fsync = fsync
raw, out = map(pathlib.Path, {[str(raw[0]), str(tmp_path / "out")]!r})
harvest.harvest([raw], out, {small_model!r}, workers=1)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    assert harvest(raw, tmp_path / "out", small_model, workers=1).reused == 3
    assert counts(tmp_path / "out") == expected and not list(tmp_path.rglob("*.partial"))


@pytest.mark.parametrize("room", [0, 4, -1])
def test_a_full_disk_loses_nothing(raw, small_model, tmp_path, expected, monkeypatch, room):
    """The disk fills at the manifest, at a shard, or at the merge."""
    left = [room if room >= 0 else len(list((tmp_path / "reference/shards").iterdir())) + 2]

    def fsync(file):
        left[0] -= 1
        if left[0] < 0:
            os.ftruncate(file, 10)
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(os, "fsync", fsync)
        harvest(raw, tmp_path / "out", small_model, workers=1)
    assert not (tmp_path / "out" / MERGED).exists()
    harvest(raw, tmp_path / "out", small_model, workers=1)
    assert counts(tmp_path / "out") == expected


def test_a_cluster_gives_the_same_counts_and_survives_a_worker(
    raw, small_model, tmp_path, expected, monkeypatch
):
    distributed = pytest.importorskip("distributed")
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False},
    }
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, worker_dashboard_address=False, **options
    ) as cluster:
        pending = after_first_shard(
            monkeypatch, lambda: os.kill(cluster.workers[0].pid, signal.SIGKILL)
        )
        harvest(raw, tmp_path / "out", small_model, scheduler=cluster.scheduler_address)
    assert not pending and counts(tmp_path / "out") == expected


def test_a_different_rerun_is_refused(project, small_model, tmp_path):
    text, out = tmp_path / "t.txt", tmp_path / "out"
    text.write_text("Il ferme la porte.")
    harvest([text], out, small_model, workers=1)
    before = counts(out)
    with pytest.raises(ChangedHarvest, match="another tau"):
        harvest([text], out, small_model, tau=0.5)
    with pytest.raises(ChangedHarvest, match="another model"):
        harvest([text], out, str(project / "output/sample/parser"))
    text.write_text("Il ferme la boîte.")
    with pytest.raises(ChangedHarvest, match="t.txt, which has changed"):
        harvest([text], out, small_model)
    assert counts(out) == before


def test_an_unreadable_file_is_named_and_can_be_mended(raw, small_model, tmp_path, expected):
    bad = tmp_path / "bad.gz"
    bad.write_bytes(gzip.compress(TEXT.encode() * 4)[:-20])
    outcome = harvest([bad, *raw], tmp_path / "out", small_model, workers=1)
    assert len(outcome.failures) == 1 and "bad.gz" in outcome.failures[0]
    assert counts(tmp_path / "out") == expected
    bad.write_bytes(gzip.compress(b"Il dort."))
    assert harvest([bad, *raw], tmp_path / "out", small_model, workers=1).words == outcome.words + 3
