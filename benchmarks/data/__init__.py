"""Expressive ontologies with many individuals: how the cost grows, and whether types are right."""
