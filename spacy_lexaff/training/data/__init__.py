"""What training reads: treebanks, their variations, and word tables."""
