"""SPARQL text and a knowledge base in; an rdflib Result or Graph out.

A query is parsed by rdflib's grammar into our algebra (`syntax`). Each basic graph pattern is read
as OWL (`patterns`) and joined over what is entailed (`facts`), by the OWL 2 Direct Semantics
regime. `expressions` compute with the values of `datatypes`.
"""
