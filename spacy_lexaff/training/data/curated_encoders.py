"""Taking the encoder out of one of spaCy's transformer pipelines, in Hugging Face's format."""

import re
from pathlib import Path
from typing import Any

from spacy.util import is_package

from ...pipeline.loading import load_model

ARCHITECTURE = "spacy-curated-transformers.CamembertTransformer.v1"
# The weights' names in Curated Transformers, and in Hugging Face's library.
RENAMED = {
    r"^curated_encoder\.": "",
    r"^embeddings\.inner\.": "embeddings.",
    r"^layers\.": "encoder.layer.",
    r"\.layer_norm\.": ".LayerNorm.",
    r"\.mha\.output\.": ".attention.output.dense.",
    r"\.attn_output_layernorm\.": ".attention.output.LayerNorm.",
    r"\.ffn\.(\w+)\.": r".\1.dense.",
    r"\.ffn_output_layernorm\.": ".output.LayerNorm.",
}
# CamemBERT numbers these before the pieces of its SentencePiece model, and its mask after them.
RESERVED = "<s>NOTUSED", "<pad>", "</s>NOTUSED", "<unk>", "<unk>NOTUSED"


def _renamed(weights: dict[str, Any]) -> dict[str, Any]:
    renamed = {}
    for name, values in weights.items():
        for pattern, replacement in RENAMED.items():
            name = re.sub(pattern, replacement, name)
        if ".mha.input." in name:
            for part, third in zip(("query", "key", "value"), values.chunk(3)):
                renamed[name.replace("mha.input", f"attention.self.{part}")] = third.clone()
        else:
            renamed[name] = values
    return renamed


def _vocabulary(serialized: bytes) -> list[tuple[str, float]]:
    from sentencepiece import SentencePieceProcessor

    model = SentencePieceProcessor(model_proto=serialized)
    pieces = [(model.id_to_piece(i), model.get_score(i)) for i in range(1, len(model))]
    return [*((name, -100.0) for name in RESERVED), *pieces, ("<mask>", 0.0)]


def export_encoder(pipeline: str, output: Path) -> None:
    """Write a pipeline's CamemBERT and its tokenizer to a folder that `Transformer.v2` can name."""
    from transformers import CamembertConfig, CamembertModel, CamembertTokenizer

    nlp = load_model(pipeline)
    settings = nlp.config["components"].get("transformer", {}).get("model", {})
    if settings.get("@architectures") != ARCHITECTURE:
        raise ValueError(f"{pipeline} has no CamemBERT, the only encoder that can be taken out.")
    nodes = {node.name: node for node in nlp.get_pipe("transformer").model.walk()}
    config = CamembertConfig(
        hidden_size=settings["hidden_width"],
        intermediate_size=settings["intermediate_width"],
        **{
            name: settings[name]
            for name in (
                "vocab_size", "num_hidden_layers", "num_attention_heads", "layer_norm_eps",
                "max_position_embeddings", "type_vocab_size",
            )
        },
    )  # fmt: skip
    encoder = CamembertModel(config, add_pooling_layer=False)
    encoder.load_state_dict(_renamed(nodes["pytorch"].shims[0]._model.state_dict()))
    encoder.save_pretrained(output)
    pieces = nodes["sentencepiece_encoder"].attrs["sentencepiece_processor"].to_protobuf()
    tokenizer = CamembertTokenizer(
        vocab=_vocabulary(pieces), model_max_length=settings["model_max_length"]
    )
    tokenizer.save_pretrained(output)
    (output / tokenizer.vocab_files_names["vocab_file"]).write_bytes(pieces)


def encoder_source(name: str, folder: Path) -> str:
    """Give what Hugging Face's library can load: the name itself or, for an installed spaCy
    pipeline, the `folder` to which its encoder is written."""
    if not is_package(name):
        return name
    export_encoder(name, folder)
    return str(folder.resolve())
