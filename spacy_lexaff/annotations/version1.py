"""Docs stored at format version 1, which kept all their sentences under one key."""

import zlib
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from spacy.attrs import IS_SPACE, ORTH
from spacy.tokens import Doc

from ..util.storage import check_version
from .corrections import shifted
from .state import NAME, VERSION, SentenceState

KEY = "spacy_lexaff"
RECORD = "start", "end", "tree", "arcs", "siblings", "pins", "require", "forbid"


def states(doc: Doc) -> Iterator[tuple[int, int, SentenceState]]:
    """Each sentence's first token, its end, and its SentenceState without the `spelling`."""
    old = doc.user_data[KEY]
    check_version(old.get("version"), 1, NAME)
    if old["tokens"] != zlib.crc32(doc.to_array(ORTH)):
        raise ValueError(
            "The Doc's Forests and corrections are stale: its tokens changed after parsing. Run "
            "the pipeline on the Doc again."
        )
    if old["sents"] is None:  # the Forests were dropped, and with them the sentences' bounds
        records = [{"start": 0, "end": len(doc)}] if len(doc) else []
    else:
        records = [dict(zip(RECORD, fields)) for fields in old["sents"]]
    starts = [record["start"] for record in records]
    turns: list[dict[int, list]] = []
    for _, changes in groupby(old["corrections"], key=lambda fields: fields[0]):
        turns.append(defaultdict(list))
        for fields in changes:
            start = starts[bisect_right(starts, fields[1]) - 1]
            turns[-1][start].append(tuple(shifted(fields, -start)))
    spaces = doc.to_array(IS_SPACE)
    for record in records:
        start, end, forest = record["start"], record["end"], None
        if "arcs" in record:
            forest = {name: record[name] for name in ("arcs", "siblings", "pins")}
            forest |= {"words": end - start - int(spaces[start:end].sum()), "labels": old["labels"]}
        data: dict = {"version": VERSION, "size": end - start, "spelling": 0, "tree": 0}
        data |= {"require": (), "forbid": (), **record, "forest": forest}
        data |= {"corrections": [turn[start] for turn in turns], "scheme": old.get("scheme")}
        yield start, end, SentenceState.from_stored(data)
