from spacy_lexaff.harvest.sampling import sample

"""Which lines a sample of raw text takes."""


def test_lines_with_a_preferred_word_or_mark_are_taken_first(tmp_path):
    plain = [f"El {'muy ' * i}viejo tema" for i in range(30)]
    wanted = {"¿Vienes hoy?", "Ya te veo."}
    (raw := tmp_path / "raw.txt").write_text("\n".join([*plain, *wanted]), "utf-8")
    assert set(map(str.strip, sample([raw], 5, prefer=["¿", "te"]))) == wanted
