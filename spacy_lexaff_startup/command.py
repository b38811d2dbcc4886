"""The start of the `spacy-lexaff` command."""

import sys

from .identifier import preload

READING_TEXT = {"parse", "facts", "index", "annotate"}


def main() -> None:
    try:
        if READING_TEXT.intersection(sys.argv[1:2]) and "--model" not in sys.argv:
            preload()
        from spacy_lexaff import cli
    except KeyboardInterrupt:  # importing spaCy takes a second, before the command can catch this
        print("spacy-lexaff: interrupted.", file=sys.stderr)
        sys.exit(130)
    cli.main()
