"""The editor's actions on its sentences, and what the page is told of the result."""

import json
import threading
import unicodedata
from collections.abc import Sequence
from typing import Any

from spacy.language import Language

from ...annotations.doubts import DOUBTFUL
from ...display.tree import ArcStyle, draw
from ...morphology.spelling import fold, unaccented
from ...treebank import splitting, tokens
from ...treebank.conllu import parse_lines
from ...treebank.given import FIELDS, checked_names
from ...treebank.sentence import Sentence
from ...treebank.validity import TAGS
from ...treebank.writing import has_enhanced, with_basic_deps
from ...util.errors import one_of
from .mending import Draft, Mender, accepted, arc_prob
from .oddities import Inventory
from .store import Row, Store

BY_DOUBT, IN_ORDER = ORDERS = "doubt", "file"
OPTIONS, LEAST_PROB = 9, 0.005  # the arcs that are offered for a word
TOKEN_EDITS = "written", "words", "merge"
LISTED = 100  # sentences at a time


class Conflict(Exception):
    """The page showed a sentence that has changed since. `view` has it as it is now."""

    def __init__(self, view: dict[str, Any]) -> None:
        self.view = view


def _draft(row: Row) -> Draft:
    return Draft(next(parse_lines(row.conllu.split("\n"), "The saved edits")), json.loads(row.own))


def _rows(drafts: Sequence[Draft], old: Sequence[Row]) -> list[Row]:
    """Give one or two sentences the ids of the `old` ones. Two share them by their lengths."""
    first, ids = old[0], sum(row.size for row in old)
    sizes = [ids]
    if len(drafts) > 1:
        if ids < 2:
            raise ValueError("Join this sentence with a neighbour first, and then split that.")
        before, after = (len(draft.sentence.words) for draft in drafts)
        size = min(max(ids * before // (before + after), 1), ids - 1)
        sizes = [size, ids - size]
    rows, start = list[Row](), first.id
    for (sentence, own), size in zip(drafts, sizes):
        whole = all(checked_names(word) >= FIELDS.keys() for word in sentence.words)
        seen = 0 if rows else first.seen
        rows.append(Row(start, size, str(sentence), json.dumps(own), first.doubt, whole, 0, seen))
        start += size
    return rows


def _changes(old: Sentence, new: Sentence, edited: int) -> tuple[set[int], str]:
    """Find the other words whose arcs moved, and say so if any of them had been checked."""
    pairs = [pair for pair in enumerate(zip(old.words, new.words)) if pair[0] != edited]
    moved = {i for i, (a, b) in pairs if (a.head, a.label) != (b.head, b.label)}
    freed = [f"“{a.form}”" for i, (a, _) in pairs if i in moved and "head" in checked_names(a)]
    return moved, f"That ruled out the checked arc of {', '.join(freed)}." if freed else ""


class Editor:
    """Its methods take and give JSON data. `lock` guards the store and the pipeline."""

    def __init__(self, nlp: Language, store: Store, items: int) -> None:
        self.mender, self.store, self.items = Mender(nlp), store, items
        self.lock, self.notice = threading.RLock(), ""
        self.inventory = Inventory(nlp)

    def status(self) -> dict[str, Any]:
        with self.lock:
            return {
                "sentences": self.store.count(),
                "accepted": self.store.count("accepted = 1"),
                "loaded": self.store.get("items", 0) / self.items,
                "notice": self.notice,
            }

    def _view(self, row: Row, moved: set[int] | None = None, note: str = "") -> dict[str, Any]:
        sentence, words, styles = _draft(row).sentence, [], []
        for i, (word, options) in enumerate(zip(sentence.words, self.mender.options(sentence))):
            checked = checked_names(word)
            prob = 1.0 if checked >= {"head", "label"} else arc_prob(options, word)
            kind = ""
            if "head" in checked:
                kind = "checked"
            elif 1 - prob >= DOUBTFUL:
                kind = "doubtful"
            styles.append(ArcStyle("moved" if moved and i in moved else kind, prob))
            offered = [
                {"head": head, "label": "root" if head == i else label, "prob": chance}
                for head, label, chance in options[:OPTIONS]
                if chance >= LEAST_PROB
            ]
            fields = {name: getattr(word, name) for name in ("form", *FIELDS)}
            token = tokens.token_at(sentence, i)
            parts = " ".join(part.form for part in sentence.words[token.start : token.end])
            fields |= {"written": token.form, "words": parts}
            words.append({**fields, "checked": sorted(checked), "prob": prob, "options": offered})
        return {
            "id": row.id,
            "revision": row.revision,
            "number": self.store.count("id <= ?", row.id),
            "name": sentence.comment("sent_id"),
            "text": sentence.text,
            "tree": draw(sentence, styles, details=True),
            "words": words,
            "isAccepted": bool(row.accepted),
            "order": self.store.get("order", BY_DOUBT),
            "note": note,
            "labels": sorted(self.inventory.known["label"]),
            "tags": sorted(TAGS),
            "status": self.status(),
        }

    def _at(self, word: Any) -> Row | None:
        """Give the sentence that holds the file's word of this number."""
        if type(word) is not int or abs(word) >= 1 << 62:
            raise ValueError(f"{word!r} is no sentence's id.")
        return self.store.find("id <= ? ORDER BY id DESC", word)

    def _neighbour(self, row: Row | None, order: str, forward: bool) -> Row | None:
        """By doubt, go through those shown so far, and then to the least sure of the others."""
        find = self.store.find
        if order == IN_ORDER:
            start = row.id if row else -1
            return find("id > ? ORDER BY id" if forward else "id < ? ORDER BY id DESC", start)
        seen = row.seen if row else 0
        if not forward:
            return find("seen BETWEEN 1 AND ? ORDER BY seen DESC", seen - 1)
        return find("seen > ? ORDER BY seen", seen) or find("seen = 0 ORDER BY doubt DESC")

    def go(
        self, move: str = "stay", id: Any = None, order: str = "", number: Any = 1
    ) -> dict[str, Any]:
        """Show a sentence: the one of this `id`, the next, the previous, or that of a `number`."""
        with self.lock:
            order = one_of("order", order or self.store.get("order", BY_DOUBT), ORDERS)
            row = found = self._at(self.store.get("place", -1) if id is None else id)
            if one_of("move", move, ("stay", "next", "previous", "number")) == "number":
                if type(number) is not int or not 1 <= number <= self.store.count():
                    raise ValueError(f"There is no sentence {number}.")
                skip = "SELECT id FROM sentences ORDER BY id LIMIT 1 OFFSET ?"
                found = self.store.find(f"id = ({skip})", number - 1)
            elif move != "stay" or not row:
                found = self._neighbour(row, order, move != "previous")
            if not (shown := found or row):
                return {"status": self.status()}
            self.store.visit(shown, order)
            return self._view(shown, note="" if found else f"There is no {move} sentence.")

    def _regroup(self, row: Row, action: str, word: int) -> None:
        old, sentence = [row], _draft(row).sentence
        if action == "split":
            name = f"{sentence.comment('sent_id')}-w{row.id + min(word, row.size - 1) + 1}"
            parts = list(splitting.split(sentence, word, name))
        elif following := self.store.find("id = ?", row.id + row.size):
            old, parts = [row, following], [splitting.join(sentence, _draft(following).sentence)]
        else:
            raise ValueError("There is no next sentence to join.")
        drafts = list(map(self.mender.fill, parts))
        if has_enhanced(sentence):
            drafts = [Draft(with_basic_deps(part), own) for part, own in drafts]
        self.store.replace(old, _rows(drafts, old))

    def _retokenize(self, row: Row, action: str, word: int, text: Any) -> None:
        draft = _draft(row)
        if action == "merge":
            change = tokens.merge(draft.sentence, word)
        elif not isinstance(text, str):
            raise ValueError("A token's spelling must be text.")
        else:
            edit = tokens.respell if action == "written" else tokens.set_words
            change = edit(draft.sentence, word, unicodedata.normalize("NFC", text))
        sentence, own = self.mender.retokenize(draft, change)
        if has_enhanced(draft.sentence):
            sentence = with_basic_deps(sentence)
        self.store.replace([row], _rows([Draft(sentence, own)], [row]))

    def listed(self, text: Any = "", skip: Any = 0) -> dict[str, Any]:
        """List some of the sentences whose text or name holds this `text`, and count them all."""
        if not isinstance(text, str) or type(skip) is not int or skip < 0:
            raise ValueError("The search is malformed.")
        wanted, found = unaccented(fold(text)), []
        with self.lock:
            rows = self.store.headings()
        for number, (id, heading, is_accepted) in enumerate(rows, 1):
            comments = Sentence(comments=heading.split("\n"))
            own, name = comments.comment("text") or "", comments.comment("sent_id")
            if not wanted or text.strip() == name or wanted in unaccented(fold(own)):
                found.append({"id": id, "number": number, "text": own, "isAccepted": is_accepted})
        return {"count": len(found), "sentences": found[skip : skip + LISTED]}

    def edit(
        self,
        action: str,
        id: Any,
        revision: Any,
        word: Any = 0,
        fields: Any = None,
        confirmed: Any = False,
    ) -> dict[str, Any]:
        """Change the sentence that the page shows, and show it once the change is on disk.

        An odd edit raises OddEdit, unless it is `confirmed`.
        """
        one_of("action", action, ("set", "unpin", "accept", "split", "join", "undo", *TOKEN_EDITS))
        with self.lock:
            if not (row := self._at(id)):
                raise ValueError(f"There is no sentence with the id {id}.")
            if (row.id, row.revision) != (id, revision):
                note = "This sentence was changed in another tab, so your edit was not made."
                raise Conflict(self._view(row, note=note))
            draft, moved, note = _draft(row), set[int](), ""
            if type(word) is not int or not 0 <= word < len(draft.sentence.words):
                raise ValueError(f"The sentence has no word {word!r}.")
            if action == "undo":
                id = self.store.undo(row)
            elif action in ("split", "join"):
                self._regroup(row, action, word)
            elif action in TOKEN_EDITS:
                self._retokenize(row, action, word, fields)
            elif action == "accept":
                self.store.replace([row], _rows([accepted(draft)], [row]))
            elif action == "set" and not (fields and isinstance(fields, dict)):
                raise ValueError("There is no field to set.")
            else:
                mended = self.mender.correct(draft, word, fields if action == "set" else {})
                if action == "set" and confirmed is not True:
                    self.inventory.check(draft.sentence, mended.sentence, word)
                self.inventory.learn(mended.sentence.words)
                self.store.replace([row], _rows([mended], [row]))
                moved, note = _changes(draft.sentence, mended.sentence, word)
            return self._view(self._at(id) or row, moved, note)
