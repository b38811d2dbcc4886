"""An annotation scheme: what its labels and tags mean, read from a YAML file."""

import json
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import catalogue
import srsly

from ..util._cache import RowCache
from ..util.caching import Memo
from ._terms import Label

VERSION = 1
# By name: a function that returns the path of the scheme's file.
schemes = catalogue.create("spacy_lexaff", "schemes", entry_points=True)
NEUTRAL = "ud-neutral"  # for any UD treebank; it knows no word of any language
schemes.register(NEUTRAL, func=lambda: Path(__file__).with_name(f"{NEUTRAL}.yml"))
OTHER = "X"  # the category of a word that no rule matches
DEFAULT_REALIZATION = "N"
# For each list of rules: the fields it must have, and those it may have.
FIELDS = {
    "categories": ({"name"}, {"pos", "tag", "feats", "lemma"}),
    "markers": ({"name", "categories"}, {"child", "via"}),
    "configurations": ({"name", "governor", "dependent", "labels"}, {"marker", "markers"}),
    "arguments": ({"function", "labels"}, {"markers", "lemmas", "categories", "realization"}),
}
TEXT_FIELDS = {"name", "lemma", "governor", "dependent", "marker", "function", "realization"}


def matches(value: str, patterns: Iterable[str] | None) -> bool:
    """Whether a value fits one of the shell-style patterns; without patterns, any does."""
    return patterns is None or any(fnmatchcase(value, pattern) for pattern in patterns)


def _validate(data: Any) -> None:
    if not isinstance(data, dict):
        raise ValueError("it is not a mapping of fields")
    for key in ("version", "name", "categories", "groups", "configurations", "frames"):
        if key not in data:
            raise ValueError(f"`{key}` is missing")
    if data["version"] != VERSION:
        raise ValueError(f"it has version {data['version']!r}, and this release reads {VERSION}")
    for section, (needed, optional) in FIELDS.items():
        for rule in (data["frames"] if section == "arguments" else data).get(section, []):
            if odd := (needed - set(rule)) | (set(rule) - needed - optional):
                raise ValueError(f"in `{section}`, {rule} lacks or misspells {sorted(odd)}")
            for key, value in rule.items():
                if isinstance(value, list) == (key in TEXT_FIELDS):
                    shape = "one value" if key in TEXT_FIELDS else "a list"
                    raise ValueError(f"in `{section}`, `{key}` must be {shape}, not {value!r}")
    universal = data.get("universal", {})
    if not isinstance(universal, dict) or not all(isinstance(v, str) for v in universal.values()):
        raise ValueError("`universal` must give one label for each of the scheme's")
    groups = [rule[side] for rule in data["configurations"] for side in ("governor", "dependent")]
    if unknown := {*groups, data["frames"].get("heads")} - set(data["groups"]):
        raise ValueError(f"`groups` lacks {sorted(map(str, unknown))}")
    kinds = {None, "any", *(marker["name"] for marker in data.get("markers", []))}
    if unknown := {rule.get("marker") for rule in data["configurations"]} - kinds:
        raise ValueError(f"`markers` lacks {sorted(unknown)}")


class Scheme:
    """Answers questions about tags and labels. The memos are keyed as their methods are."""

    def __init__(self, source: str) -> None:
        self.source = source  # JSON, as stored with pipelines and Docs
        self.data = data = json.loads(source)
        self.name: str = data["name"]
        self.frames: dict[str, Any] = data["frames"]
        groups = data["groups"]
        self.group = Memo(lambda name: next((g for g in groups if name in groups[g]), ""))
        self.verbs = frozenset(groups[self.frames["heads"]])
        self.markers: list[dict[str, Any]] = data.get("markers", [])
        self.marker_of = {c: i for i, rule in enumerate(self.markers) for c in rule["categories"]}
        self.named_lemmas = {w for rule in self.frames["arguments"] for w in rule.get("lemmas", ())}
        self.subject: str = next((rule["function"] for rule in self.frames["arguments"]), "")
        self.fixed = frozenset(data.get("fixed", []))
        self.labels = Memo(partial(Label, self))
        self.category = Memo(self._category)
        self.configurations = RowCache()  # of `configuration`, which an Analysis fills
        self._rules = Memo(self._rules_for)
        self.function = Memo(self._function)
        self.argument_rules = Memo(
            lambda label: [r for r in self.frames["arguments"] if matches(label, r["labels"])]
        )
        unique = self.frames.get("unique", {})
        self.unique = Memo(lambda label: next((u for u in unique if matches(label, unique[u])), ""))

    def __reduce__(self) -> tuple:
        return from_source, (self.source,)

    def links(self, way: str, label: str) -> list[bool]:
        """Tell, for each rule of the markers, whether it has the label under "via" or "child"."""
        return [matches(label, rule.get(way, [])) for rule in self.markers]

    def is_frameless(self, label: str) -> bool:
        return matches(label, self.frames.get("except", []))

    def _category(self, key: tuple[str, str, str]) -> tuple[str, str]:
        """Give a word's category, and any lemma that stands for all the words in it."""
        pos, tag, feats = key
        for rule in self.data["categories"]:
            if matches(pos, rule.get("pos")) and matches(tag, rule.get("tag")):
                if set(rule.get("feats", [])) <= set(feats.split("|")):
                    return rule["name"], rule.get("lemma", "")
        return OTHER, ""

    def _rules_for(self, key: tuple[str, str, str, str]) -> list[dict[str, Any]]:
        governor, label, kind, dependent = key
        return [
            rule
            for rule in self.data["configurations"]
            if (rule["governor"], rule["dependent"]) == (governor, dependent)
            and rule.get("marker", "") in (kind, "any")
            and matches(label, rule["labels"])
        ]

    def configuration(
        self, governor: str, label: str, kind: str, marker: str, dependent: str
    ) -> tuple[str, str] | None:
        """The names of the configuration and of its rule, for two categories and their link."""
        for rule in self._rules[self.group[governor], label, kind, self.group[dependent]]:
            if matches(marker, rule.get("markers")):
                shown = self.data.get("aliases", {}).get(marker, marker)
                return rule["name"].replace("{}", shown), rule["name"]
        return None

    def _function(self, key: tuple[str, str, str, str]) -> str | None:
        """How a dependent appears in its verb's frame, as "function:category"; None for an adjunct.

        The lemma matters only if it is among `named_lemmas`.
        """
        label, marker, lemma, category = key
        for rule in self.argument_rules[label]:
            if (
                marker in rule.get("markers", (marker,))
                and lemma in rule.get("lemmas", (lemma,))
                and category in rule.get("categories", (category,))
            ):
                if category not in self.frames.get("realizations", ()):
                    category = DEFAULT_REALIZATION
                return f"{rule['function']}:{rule.get('realization', category)}"
        return None

    def subset(self, name: str) -> frozenset[str] | None:
        """The configurations in a named subset; None stands for "all"."""
        subsets = self.data.get("subsets", {})
        if name != "all" and name not in subsets:
            known = ", ".join(["all", *subsets])
            raise ValueError(f"The scheme '{self.name}' has no subset {name!r}; it has {known}.")
        return None if name == "all" else frozenset(subsets[name])


@lru_cache(maxsize=16)
def from_source(source: str) -> Scheme:
    """A scheme as it was stored, which may have been damaged since."""
    try:
        _validate(json.loads(source))
        return Scheme(source)
    except (ValueError, TypeError, AttributeError, KeyError) as error:
        raise ValueError(f"its scheme is not valid ({error})") from None


def from_data(data: dict[str, Any]) -> Scheme:
    return from_source(json.dumps(data, ensure_ascii=False, separators=(",", ":")))


def load_scheme(name: str | Path = "ud") -> Scheme:
    """A registered scheme by name, or a YAML file by path."""
    path = Path(schemes.get(name)() if isinstance(name, str) and name in schemes else name)
    if not path.is_file():
        names = sorted(schemes.get_all())
        raise ValueError(f"The scheme {str(name)!r} is neither a file nor one of {names}.")
    try:
        content = path.read_bytes()
        data = srsly.yaml_loads(content.decode(json.detect_encoding(content)))
        _validate(data)
    except UnicodeDecodeError:
        raise ValueError(f"The scheme {path} is not UTF-8 or UTF-16. Save it as UTF-8.") from None
    except (ValueError, TypeError, AttributeError) as error:
        raise ValueError(f"The scheme {path} is not valid: {error}.") from None
    return from_data(data)
