"""The steps of `project.yml`, as plain functions. An empty string stands for no path."""
