"""The commits of the Hugging Face encoders on which the shipped pipelines were trained."""

REVISIONS = {
    "FacebookAI/roberta-base": "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    "FacebookAI/xlm-roberta-base": "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089",
}


def revision_of(encoder: str) -> str:
    """Give the revision at which to load an encoder, so that a later upload changes nothing."""
    return REVISIONS.get(encoder, "main")
