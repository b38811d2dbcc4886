"""Fitting, tuning, distilling and adapting a pipeline."""
