"""The workflow that builds a pipeline from a teacher's labels, as a recipe file describes it."""
