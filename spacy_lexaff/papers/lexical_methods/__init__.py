"""The experiments of Mirroshandel et al. (2012, 2013) on affinities and frames."""
