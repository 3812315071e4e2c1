"""RDF/XML in, triples out: all of them, or quickly those that reasoning needs."""
