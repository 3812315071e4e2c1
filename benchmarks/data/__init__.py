"""Expressive ontologies with many individuals: how the cost grows, and whether the types are right."""
