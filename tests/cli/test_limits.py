"""Each limit refuses at once and by name, under a cap on memory; pipes are answered in time."""

import gzip
import lzma
import resource
import select
import socket
import subprocess
import sys
import zlib

import pytest

from spacy_lexaff.util import storage
from spacy_lexaff.util.errors import FormatError

from ..commands import run
from ..conftest import SAMPLE, TINY
from ..helpers import python


@pytest.fixture
def capped():
    """At most 500 MB more than now."""
    if sys.platform != "linux":
        pytest.skip("reads /proc")
    with open("/proc/self/statm") as status:
        used = int(status.read().split()[0]) * resource.getpagesize()
    before = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (used + (500 << 20), before[1]))
    yield
    resource.setrlimit(resource.RLIMIT_AS, before)


@pytest.mark.parametrize("kind", ["lines", "conllu", "jsonl", "csv"])
def test_a_line_of_100_megabytes(capped, tmp_path, kind):
    with (path := tmp_path / "long").open("w") as stream:
        stream.writelines(["mot " * 250_000] * 100)
    result = run("parse", path, "--input-format", kind, "--model", TINY, code=1)
    path.unlink()
    assert "line 1: over the limit of 10,000,000 characters" in result.stderr


@pytest.mark.parametrize("compress", [gzip.compress, lambda data: lzma.compress(data, preset=1)])
def test_a_file_that_expands_a_thousandfold(capped, tmp_path, compress):
    (tmp_path / "small").write_bytes(compress(b"Il dort.\n" * 2_000_000))
    result = run("parse", tmp_path / "small", "--model", TINY, code=1)
    assert "expands more than 200 times" in result.stderr and not result.stdout


@pytest.mark.parametrize(
    "declared, message",
    [(2**60, "truncated"), (5, "longer than"), (None, "expands past the limit")],
)
def test_a_header_that_lies(capped, declared, message):
    packer = zlib.compressobj(1)
    body = (
        b"".join([packer.compress(bytes(1 << 20)) for _ in range(3 if declared else 200)])
        + packer.flush()
    )
    header = storage.HEADER.pack(storage.MAGIC, 1, b"lexicon", declared or len(body))
    with pytest.raises(FormatError, match=message):
        storage.unpack("lexicon", header + body, "The file")


def test_a_billion_parses(capped, nlp):
    assert "from 1 to 10000" in run("parse", "--nbest", 10**9, input="Oui.", code=1).stderr
    with pytest.raises(ValueError, match="from 1 to 10000"):
        nlp("Oui.")[:]._.nbest(10**9)


@pytest.mark.slow
@pytest.mark.parametrize(
    "options, line",
    [
        ([], "Il dort."),
        (["--input-format", "lines", "--workers", "2"], "Il dort."),
        ([], '{"text": "Il dort."}'),
    ],
)
def test_a_piped_line_is_answered_before_the_next(options, line):
    command = [sys.executable, "-m", "spacy_lexaff", "parse", "--format", "jsonl", "--model", TINY]
    with subprocess.Popen(
        [*command, *options], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as child:
        for _ in range(2):
            child.stdin.write(f"{line}\n".encode())
            child.stdin.flush()
            assert select.select([child.stdout], [], [], 120)[0]
            assert b'"text": "Il dort."' in child.stdout.readline()
        child.stdin.close()
        assert child.wait() == 0


@pytest.mark.slow
def test_input_that_is_waiting_is_read_as_a_file_is():
    text = "Marie parle du projet\nà son voisin. Il dort.\n" * 50
    piped = python("-m", "spacy_lexaff", "parse", "--model", TINY, input=text.encode())
    assert piped.stdout.decode() == run("parse", "--model", TINY, input=text).stdout != ""


@pytest.mark.slow
def test_a_slow_program_s_wrapped_sentence_stays_whole():
    command = [sys.executable, "-m", "spacy_lexaff", "parse", "--format", "jsonl", "--model", TINY]
    lines = [b"Il dort.\n", b"Marie parle depuis ce matin de son grand projet\n", b"de maison.\n"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as child:
        child.stdin.write(lines[0])
        assert b"Il dort." in child.stdout.readline()
        child.stdin.write(lines[1])
        assert not select.select([child.stdout], [], [], 0.5)[0]
        assert b"projet de maison." in child.communicate(lines[2])[0].replace(b"\\n", b" ")


@pytest.mark.slow
def test_a_scheduler_that_is_not_there(tmp_path):
    pytest.importorskip("distributed")
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        options = "--output", tmp_path, "--model", TINY, "--scheduler", address
        result = run("harvest", SAMPLE / "raw.txt", *options, code=1)
    assert f"No Dask scheduler answers at {address}" in result.stderr
