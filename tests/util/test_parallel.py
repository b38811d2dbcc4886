import os
import threading

import pytest

from spacy_lexaff.util.parallel import _Cluster, ordered_map

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.slow
LOCAL = {"host": "127.0.0.1", "dashboard_address": None, "n_workers": 1}


def test_each_thread_of_a_worker_gets_tasks():
    with distributed.LocalCluster(threads_per_worker=3, **LOCAL) as cluster:
        engine = _Cluster(cluster.scheduler_address)
        assert engine.workers == 3
        engine.close()


def test_a_task_that_kills_its_workers_is_reported():
    settings = {"threads_per_worker": 1, "scheduler_kwargs": {"allowed_failures": 0}}
    with distributed.LocalCluster(**settings, **LOCAL) as cluster:
        with pytest.raises(OSError, match="Workers keep dying"):
            list(ordered_map(os._exit, [1], 1, cluster.scheduler_address))


def test_a_lost_scheduler_is_reported():
    cluster = distributed.LocalCluster(**LOCAL | {"n_workers": 0})

    def tasks():
        yield 1
        threading.Timer(0.5, cluster.close).start()

    with pytest.raises(OSError, match="was lost. Run again"):
        list(ordered_map(abs, tasks(), 1, cluster.scheduler_address))
