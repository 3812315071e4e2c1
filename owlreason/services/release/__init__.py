"""An ontology in; what a release adds to it, leaves out of it and checks in it out."""
