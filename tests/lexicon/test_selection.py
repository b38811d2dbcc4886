"""A verb's frames name the prepositions that it selects, and its particles."""

import spacy_lexaff

TEXT = [
    *(f"They participated in the {noun} on Monday." for noun in ("race", "vote", "study")),
    "She participates in the game.",
    *(f"We {verb} the {noun} on Monday." for verb in ("sold", "saw") for noun in ("car", "dog")),
    "They sold the house in March.",
    "He gave up the plan.",
    *(f"We bought {number} books." for number in range(2, 30)),
]


def test_frames_follow_the_counts(tmp_path):
    (tmp_path / "text.txt").write_text("\n\n".join(TEXT))
    corpus = spacy_lexaff.index(tmp_path / "text.txt", tmp_path / "text.db", model="en")

    def frames(verb):
        (entry,) = corpus.sketch(verb)["entries"]
        return {row["frame"]: row["count"] for row in entry["frames"]}

    found = frames("participate")
    assert sum(found.values()) == 4 and all(" in N" in frame for frame in found)
    assert not any(" in " in frame for frame in frames("sell"))
    assert frames("give") == {"give up N": 1}
