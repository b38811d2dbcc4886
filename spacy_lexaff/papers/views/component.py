"""`lexaff_views`: what word sketches show beyond the counts. It leaves Docs as they are."""

import json
from typing import Any

from spacy.pipeline import Pipe

from ...models.batch import Batch
from ...pipeline.base import Component
from ...util import storage
from ...util.errors import reporting_damage
from .noun_verbs import NounVerbs
from .verb_types import VerbTypes

SENSE = {"compounds": [str], "collocates": [(str, str)]}


class Views(Component, Pipe):
    """Each view is kept as JSON until it is asked for, so that loading stays quick."""

    kind = "views"
    shape = {"views": {str: str}}

    def __init__(self, name: str) -> None:
        self.name, self.scorer = name, None
        self.views: dict[str, str] = {}

    def store(self, name: str, data: dict[str, Any]) -> None:
        self.views[name] = json.dumps(data, ensure_ascii=False, separators=(",", ":"))

    def _view(self, name: str, shape: Any) -> Any:
        with reporting_damage(f"The data of '{self.name}'"):
            data = json.loads(self.views.get(name, "{}"))
            storage.expect(data, shape)
        return data

    def verb_types(self) -> VerbTypes:
        return VerbTypes(self._view("verb_types", {str: {str: float}}))

    def noun_verbs(self) -> NounVerbs:
        return NounVerbs(self._view("noun_verbs", {str: {str: float}}))

    def senses(self, noun: str) -> list[dict[str, list]]:
        return self._view("senses", {str: [SENSE]}).get(noun, [])

    def annotate(self, batch: Batch) -> None:
        return

    def get_state(self) -> dict[str, Any]:
        return {"views": self.views}

    def set_state(self, state: dict[str, Any]) -> None:
        self.views = state["views"]
