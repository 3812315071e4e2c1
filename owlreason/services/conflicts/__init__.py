"""An inconsistent ontology in; the conflicts among its assertions, and the rest of it, out."""
