import gzip
import lzma

import pytest

from spacy_lexaff.corpus.sources import read_chunks
from spacy_lexaff.util.errors import InputError
from spacy_lexaff.util.files import list_files
from spacy_lexaff.util.text import read_lines

LINES = ["L’élève a déjà mangé « un œuf » à 3 €.", "", "Ça coûte cher…"]


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_way_of_saving_reads_alike(tmp_path, encoding, newline, pack):
    (tmp_path / "f").write_bytes(pack(newline.join(LINES).encode(encoding)))
    assert list(read_lines(tmp_path / "f")) == LINES


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_block_edges_change_nothing(tmp_path, monkeypatch, encoding):
    (tmp_path / "f").write_bytes("\r\n".join(["plain ascii first", *LINES]).encode(encoding))
    for size in range(5, 25):
        monkeypatch.setattr("spacy_lexaff.util.blocks.BLOCK", size)
        assert list(read_lines(tmp_path / "f"))[1:] == LINES


@pytest.mark.parametrize(
    "content, message",
    [
        ("été\n".encode() + "déjà".encode("cp1252"), "mixes UTF-8.*--encoding"),
        ("déjà\n".encode("cp1252") + "été".encode(), "--encoding"),
        ("Привет мир".encode("cp1251"), "--encoding"),
        ("1,电救键哺电救\n2,Le thé".encode("gbk"), "--encoding"),
        (bytes(range(256)) * 4, "binary"),
        (b"%PDF-1.7 text", "binary"),
        (gzip.compress(b"some words " * 99, mtime=0)[:-12], "truncated"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, content, message):
    (tmp_path / "odd").write_bytes(content)
    with pytest.raises(InputError, match=f"odd.*{message}"):
        list(read_lines(tmp_path / "odd"))


def test_a_named_encoding_settles_it(tmp_path):
    (tmp_path / "f").write_bytes("Привет мир".encode("cp1251"))
    assert list(read_lines(tmp_path / "f", "cp1251")) == ["Привет мир"]
    with pytest.raises(InputError, match="names no text encoding"):
        list(read_lines(tmp_path / "f", "klingon"))


def test_one_huge_line_is_cut_between_sentences(tmp_path):
    line = "Le chat dort sur le toit. " * 500
    (tmp_path / "f").write_text(line)
    chunks = list(read_chunks(tmp_path / "f", 1000))
    assert "".join(chunks) == line and all(len(c) <= 1000 and c.endswith(". ") for c in chunks)


def test_folders_are_listed_once_without_hidden_files(tmp_path):
    for name in ("b", "a", ".hidden"):
        (tmp_path / name).touch()
    assert [path.name for path in list_files([tmp_path, tmp_path / "a"])] == ["a", "b"]


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman"])
@pytest.mark.parametrize(
    "text",
    ["Elle a été déçue.", "Marie parle à son voisin.", "Le dîner à l'hôtel", "Un café"],
)
def test_a_short_file_in_another_code_page_is_read(tmp_path, text, encoding):
    (tmp_path / "f").write_bytes(text.encode(encoding))
    assert list(read_lines(tmp_path / "f")) == [text]


@pytest.mark.parametrize(
    "text",
    [
        "Euh…enfin il dort.",
        "Wait—no…",
        "“Oui”, à 5 €",
        "ÇA VA ÊTRE L’ÉTÉ",
        "He drives a Škoda. " + "He likes it. " * 20,
    ],
)
def test_a_short_file_in_windows_1252_is_read(tmp_path, text):
    (tmp_path / "f").write_bytes(text.encode("cp1252"))
    assert list(read_lines(tmp_path / "f")) == [text]
