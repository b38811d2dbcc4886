"""Which lines a sample of raw text takes."""

from ..commands import run


def test_lines_with_a_preferred_word_or_mark_are_taken_first(tmp_path):
    plain = [f"El {'muy ' * i}viejo tema" for i in range(30)]
    wanted = {"¿Vienes hoy?", "Ya te veo."}
    (raw := tmp_path / "raw.txt").write_text("\n".join([*plain, *wanted]), "utf-8")
    run("workflow", "sample", raw, "--words", 5, "--prefer", "¿ te", "--output", tmp_path / "out")
    assert set((tmp_path / "out").read_text("utf-8").splitlines()) == wanted
