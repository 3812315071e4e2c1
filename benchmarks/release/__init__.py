"""The steps of a release, timed and checked on real ontologies."""
