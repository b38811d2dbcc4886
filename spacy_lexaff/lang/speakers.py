"""The labels that open the lines of a chat or a transcript: "Ann:", "[10:02] <ann>"."""

import re

from .text_words import DocWords

DAY = r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4},? "
TIME = rf"[\[(]?(?:{DAY})?\d\d?[:h]\d\d(?::\d\d)?(?: ?[AaPp]\.?[Mm]\.?)?[\])]?"
NAME = r"@?[^\W\d][\w.'’-]*(?: [^\W\d_a-zß-ÿ][\w.'’-]*){0,2}"
LABEL = re.compile(rf"(?:{TIME}(?: -)? )?(?:<[^\s<>]+>|{NAME}(?:,? {TIME})? ?:)(?= \S)")
REACH = 20  # words, which hold the longest label


def _label_end(words: DocWords, start: int, line_end: int) -> int | None:
    """Give the word that follows a label at the start of a line, if there is one."""
    places = range(start, min(start + REACH, line_end))
    if not any(words.texts[i][-1] in ":>" for i in places):
        return None
    text, ends = "", {}
    for i in places:
        text += " " * (i > start and words.spaced(i)) + words.texts[i]
        ends[len(text)] = i + 1
    found = LABEL.match(text)
    return ends.get(found.end()) if found else None


def speaker_labels(words: DocWords) -> dict[int, int]:
    """Map the first word of each label to the first word of its message.

    Wrapped prose can have a line that looks so, and therefore a third of the lines must.
    """
    starts = [i for i in range(len(words.texts)) if i == 0 or words.breaks[i]]
    lines = zip(starts, [*starts[1:], len(words.texts)])
    labels = {start: end for start, last in lines if (end := _label_end(words, start, last))}
    return labels if len(labels) >= max(2, len(starts) / 3) else {}
