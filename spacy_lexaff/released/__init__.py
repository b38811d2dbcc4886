"""Code that is kept only so that released names go on working."""
