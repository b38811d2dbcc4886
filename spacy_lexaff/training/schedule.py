"""The learning-rate schedule."""

from collections.abc import Iterable
from itertools import count


def hold_then_decay(
    rate: float, steps: int | str, hold: float = 0.5, warmup: int = 50
) -> Iterable[float]:
    """Warm up, hold `rate` until the share `hold` of the steps is done, then fall to zero.

    Outside `spacy train`, spaCy leaves a reference to `max_steps` as text. The rate then stays.
    """
    while isinstance(steps, str):
        yield rate
    for step in count(1):
        yield rate * max(min(step / warmup, 1.0, (steps - step) / (steps * (1 - hold))), 0.0)
