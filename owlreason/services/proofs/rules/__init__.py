"""The inferences that have a name. Each reads one context, and concludes what it can.

The rules are sound, and make no claim to be complete.
"""
