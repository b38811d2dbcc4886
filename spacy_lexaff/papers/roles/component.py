"""`lexaff_roles`: `token._.role`, for the arguments of verbs."""

from dataclasses import asdict
from typing import Any

import numpy as np
from spacy.pipeline import Pipe

from ...annotations.extensions import TAKEN_NAMES
from ...annotations.terms import analyse
from ...grammar.scheme import from_source
from ...models.batch import Batch
from ...pipeline.base import Component
from ..doc_trees import sentence_trees
from .model import Roles, uses_in


class RolePipe(Component, Pipe):
    """`scheme` is the source of the one that names the roles."""

    kind = "roles"
    shape = {
        "scheme": str,
        "roles?": dict.fromkeys(["verbs", "functions", "words", "roles"], [str])
        | dict.fromkeys(["classes", "choice", "linking", "fillers"], np.ndarray),
    }

    def __init__(self, name: str) -> None:
        self.name, self.scorer, self.scheme = name, None, ""
        self.roles: Roles | None = None

    def annotate(self, batch: Batch) -> None:
        if self.roles is None:
            raise ValueError(
                f"'{self.name}' has no roles: run the step `meaning` of projects/papers."
            )
        if "role" in TAKEN_NAMES:
            raise ValueError(f"'{self.name}' would overwrite your own extension `token._.role`.")
        for doc in batch.release():
            for sent, tree in sentence_trees(doc, self.name):
                found: dict[int, str] = {}
                for use in uses_in(tree, analyse(sent, from_source(self.scheme))):
                    found.update(zip((a[0] for a in use.arguments), self.roles.label(use)))
                for i, token in enumerate(sent):
                    if i in found or ("._.", "role", token.idx, None) in doc.user_data:
                        token._.role = found.get(i)

    def get_state(self) -> dict[str, Any]:
        return {"scheme": self.scheme, "roles": self.roles and asdict(self.roles)}

    def set_state(self, state: dict[str, Any]) -> None:
        self.scheme, self.roles = state["scheme"], None
        if state["roles"]:
            self.roles = Roles(**state["roles"])
            self.roles.check()
            from_source(self.scheme)
