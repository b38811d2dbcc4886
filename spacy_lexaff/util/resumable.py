"""Running a slow function over chunks of text, with a file for each result so that it resumes."""

import hashlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from tqdm import tqdm

from .files import write_whole
from .parallel import ordered_map


def map_to_files(
    function: Callable[[str], bytes],
    chunks: Iterable[str],
    folder: Path,
    suffix: str,
    key: str,
    workers: int,
) -> list[Path]:
    """Write each chunk's result to the folder unless it is there, and list the files in order.

    A file is named after its chunk and the `key`, which must hold all else that it depends on.
    """
    folder.mkdir(parents=True, exist_ok=True)
    paths, awaited = list[Path](), deque[Path]()

    def missing() -> Iterator[str]:
        for chunk in chunks:
            digest = hashlib.sha256(f"{key}{chunk}".encode()).hexdigest()
            paths.append(folder / f"{digest[:20]}{suffix}")
            if not paths[-1].exists():
                awaited.append(paths[-1])
                yield chunk

    for content in tqdm(ordered_map(function, missing(), workers), folder.name, unit=" chunks"):
        write_whole(awaited.popleft(), content)
    return paths


def remove_others(folder: Path, suffix: str, wanted: Iterable[Path]) -> None:
    """Delete the results that an earlier run made from other text or with other settings."""
    for stale in set(folder.glob(f"{'[0-9a-f]' * 20}{suffix}")).difference(wanted):
        stale.unlink()
