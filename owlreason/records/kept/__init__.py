"""Records in; models that need no search out, and which answers an edit has outdated."""
