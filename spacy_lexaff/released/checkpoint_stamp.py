"""How `workflow retrain` and `adapt` identify a run, so that released checkpoints resume."""

from thinc.api import Config


def checkpoint_stamp(key: str, config: Config) -> list:
    """Join a digest of the inputs to the settings of `distil.cfg`, in their released order."""
    training, retyped = (
        config["training"],
        config["corpora"]["train"]["main"]["augmenter"]["retyped"],
    )
    rate = training["optimizer"]["learn_rate"]
    stamp = [key, training["max_steps"], rate["rate"], training["batcher"]["size"]]
    stamp += [training["dropout"], rate["hold"], config["initialize"]["after_init"]["spare_rows"]]
    return [*stamp, retyped] if retyped else stamp
