"""Engines and their records in; types, identities and property values of individuals out."""
