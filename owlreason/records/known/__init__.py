"""Assertions that come and go in; all that follows from them without a choice out."""
