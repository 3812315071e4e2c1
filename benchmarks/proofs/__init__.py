"""Justifications, proofs and missing axioms, on sampled conclusions of real ontologies."""
