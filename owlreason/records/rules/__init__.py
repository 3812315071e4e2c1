"""Facts about named individuals in; the matches of rules and keys out."""
