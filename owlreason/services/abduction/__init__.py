"""A claim that does not follow in; the parts of it that fail, and the axioms that it lacks, out."""
