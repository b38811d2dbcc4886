"""Write a sample of each named file of raw text, to be kept out of training.

python test_text.py RAW OUTPUT WORDS NAME...
"""

from pathlib import Path

from spacy_lexaff.cli.common import arguments
from spacy_lexaff.harvest.sampling import sample
from spacy_lexaff.util.files import write_whole


def main(raw: str, output: str, words: str, *names: str) -> None:
    Path(output).mkdir(parents=True, exist_ok=True)
    for name in names:
        lines = sample([Path(raw, f"{name}.txt.xz")], int(words))
        write_whole(Path(output, f"{name}.txt"), "".join(lines))


if __name__ == "__main__":
    main(*arguments())
