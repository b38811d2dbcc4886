"""Harvesting: raw text to count shards, resumably, and their merge."""

import dataclasses
import hashlib
import json
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from spacy.util import load_meta
from tqdm import tqdm

from ..corpus.sources import read_chunks
from ..grammar.scheme import load_scheme
from ..lexicon import shards
from ..pipeline.loading import fingerprint, locate
from ..trees.forest import check_k
from ..util.errors import FormatError, InputError, reporting_damage
from ..util.files import list_files, write_whole
from ..util.locking import Locked, folder_lock
from ..util.parallel import ordered_map
from ..util.storage import check_version
from ..util.threads import available_cores
from .counting import CountingTask, HarvestSettings, count_chunk

VERSION = 1
MANIFEST = "harvest.json"
MERGED = "counts.tsv.gz"
NO_TEXT = ".no-raw-text"  # left by a workflow that had nothing to harvest
CHUNK = 500_000  # characters in a task; part of the format, since shards are named by chunk


class ChangedHarvest(ValueError):
    """A folder holds counts that were made another way."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"{cause} Choose another folder, or delete that one.")
        self.cause = cause


@dataclasses.dataclass
class HarvestResult:
    """`failures` has a message for each file that could not be read."""

    words: int = 0
    reused: int = 0
    failures: list[str] = dataclasses.field(default_factory=list)


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()[:20]


def _check_rerun(output: Path, settings: dict[str, Any], files: dict[str, str]) -> None:
    """Refuse to add to counts that were made another way."""
    path = output / MANIFEST
    if not path.exists():
        if any(not entry.name.startswith(".") for entry in output.iterdir()):
            raise ValueError(f"{output} is not empty and holds no harvest. Choose another folder.")
        return
    try:
        earlier = json.loads(path.read_bytes())
    except ValueError as error:
        raise FormatError(f"{path} is truncated or damaged: {error}.") from None
    with reporting_damage(str(path)):
        check_version(earlier.get("version"), VERSION, str(path))
        before, earlier["files"] = {**earlier["settings"]}, {**earlier["files"]}
    changed = [key for key in settings | before if settings.get(key) != before.get(key)]
    if not earlier["files"]:
        return
    if changed:
        names = ", ".join(changed).replace("fingerprint", "model")
        raise ChangedHarvest(f"{output} was harvested with another {names}.")
    for name, digest in earlier["files"].items():
        if files.get(name) != digest:
            fate = "has changed since" if name in files else "is not among the inputs now"
            raise ChangedHarvest(f"{output} counts {name}, which {fate}.")


def _is_whole(shard: Path) -> bool:
    try:
        shards.read_header(shard)
        shards.check_whole(shard)
    except (FormatError, FileNotFoundError):
        return False
    return True


def pipeline_scheme(model: str | None) -> str:
    """The scheme that a pipeline was assembled with, as JSON; UD's if it names none."""
    return load_meta(locate(model) / "meta.json").get("lexaff_scheme") or load_scheme().source


def harvest(
    raw: Sequence[Path],
    output: Path,
    model: str | None = None,
    *,
    scheme: str | None = None,
    tau: float = 0.2,
    n_best: int | None = None,
    other_taus: Sequence[float] = (),
    wrapped: bool = False,
    encoding: str | None = None,
    field: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> HarvestResult:
    """Count the files' configurations, frames and contexts into `output`.

    Only this process writes, and a shard appears whole or not at all, so a rerun after any
    failure counts each chunk exactly once.
    """
    if not all(0 <= value <= 1 for value in (tau, *other_taus)):
        raise ValueError("The ambiguity threshold must be between 0 and 1.")
    if n_best is not None:
        check_k(n_best)
    source = load_scheme(scheme).source if scheme else pipeline_scheme(model)
    others = tuple(sorted(set(other_taus)))
    settings = HarvestSettings(fingerprint(model), source, tau, n_best, others, wrapped, encoding)
    header, outcome, files = json.loads(json.dumps(settings._asdict())), HarvestResult(), {}
    if field:  # absent otherwise, so that earlier harvests keep their shards' names
        header["text_field"] = field
    for path in list_files(raw):
        if output.resolve() not in path.resolve().parents:
            try:
                files[str(path.resolve())] = _digest(path)
            except OSError as error:
                outcome.failures.append(f"{path}: {error.strerror}.")
    if not files and not outcome.failures:
        raise InputError(f"There is no file to harvest in {', '.join(map(str, raw))}.")
    output.mkdir(parents=True, exist_ok=True)
    try:
        with folder_lock(output):
            return _count_files(files, output, model, settings, header, outcome, workers, scheduler)
    except Locked:
        raise ValueError(
            f"Another harvest is writing to {output}. Wait for it, or choose another folder."
        ) from None


def _count_files(
    files: dict[str, str],
    output: Path,
    model: str | None,
    settings: HarvestSettings,
    header: dict[str, Any],
    outcome: HarvestResult,
    workers: int | None,
    scheduler: str | None,
) -> HarvestResult:
    encoding, field = settings.encoding, header.get("text_field")
    _check_rerun(output, header, files)

    def save_manifest() -> None:
        manifest = {"version": VERSION, "settings": header, "files": files}
        write_whole(output / MANIFEST, json.dumps(manifest, indent=1))

    save_manifest()
    folder, wanted = output / "shards", dict[str, list[Path]]()
    folder.mkdir(exist_ok=True)
    for leftover in (*output.glob(".merge*"), *output.rglob(".*.partial")):
        shutil.rmtree(leftover) if leftover.is_dir() else leftover.unlink(missing_ok=True)
    key = hashlib.sha256(json.dumps(header).encode()).hexdigest()
    progress = tqdm(desc="Harvesting", unit=" words", unit_scale=True, mininterval=1)

    def tasks() -> Iterator[CountingTask]:
        for done, (name, digest) in enumerate(list(files.items())):
            progress.set_postfix_str(f"file {done + 1} of {len(files)}", refresh=False)
            stem = hashlib.sha256(f"{key}{name}{digest}".encode()).hexdigest()[:20]
            paths = []
            try:
                for number, text in enumerate(read_chunks(Path(name), CHUNK, encoding, field)):
                    paths.append(folder / f"{stem}-{number:06d}.tsv.gz")
                    if _is_whole(paths[-1]):
                        outcome.reused += 1
                        progress.update(shards.read_header(paths[-1])["words"])
                    else:
                        yield CountingTask(
                            model and str(locate(model).resolve()), settings, paths[-1].name, text
                        )
                wanted[name] = paths
            except InputError as error:
                outcome.failures.append(str(error))

    with progress:
        for name, shard, words in ordered_map(
            count_chunk, tasks(), workers or available_cores(), scheduler
        ):
            write_whole(folder / name, shard)
            progress.update(words)
    files = {name: files[name] for name in wanted}  # a file that failed may be mended and added
    save_manifest()
    shards.merge([path for paths in wanted.values() for path in paths], output / MERGED, header)
    outcome.words = shards.read_header(output / MERGED)["words"]
    return outcome
