"""Reading a harvest, and interrupting one."""

import gzip

from spacy_lexaff.harvest import job as module
from spacy_lexaff.harvest.job import MERGED
from spacy_lexaff.util.files import write_whole

from ..conftest import SAMPLE

TEXT = (SAMPLE / "raw.txt").read_text("utf-8")


def counts(folder):
    return gzip.decompress((folder / MERGED).read_bytes())


def after_first_shard(monkeypatch, action):
    """Run `action` once, when the first shard is about to be written."""
    pending = [action]

    def write(path, content):
        if path.parent.name == "shards" and pending:
            pending.pop()()
        write_whole(path, content)

    monkeypatch.setattr(module, "write_whole", write)
    return pending
