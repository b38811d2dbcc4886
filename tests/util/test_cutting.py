import textwrap

from spacy_lexaff.util.cutting import paragraphs

from ..conftest import SAMPLE

LINES = (SAMPLE / "raw.txt").read_text("utf-8").splitlines()


def test_no_sentence_of_wrapped_text_is_cut():
    text = "\n\n".join(textwrap.fill(" ".join(LINES[i : i + 5]), 72) for i in range(0, 100, 5))
    found = [" ".join(paragraph.split()) for paragraph in paragraphs(text)]
    assert " ".join(found) == " ".join(text.split())
    assert all(paragraph[-1] in ".!?" for paragraph in found)


def test_lines_that_are_paragraphs_stay_apart():
    lines = ["Un titre qui est assez long pour ressembler à une ligne", " ".join(LINES[:9]), "Fin"]
    assert list(paragraphs("\n".join(lines))) == lines
