"""Training `lexaff_references`: its texts, its silver links and its run of `spacy train`."""
