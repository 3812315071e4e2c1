"""Assertions in; one record for each individual out: what is known of it, and what was chosen."""
