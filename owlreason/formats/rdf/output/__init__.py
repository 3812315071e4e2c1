"""Triples in; the text of a syntax of RDF out, which a small edit changes little."""
