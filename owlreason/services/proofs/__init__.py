"""A conclusion and its justification in; a proof in small steps out.

The engines are left alone. The axioms are cut down to the `pieces` that matter, and a
`derivation` finds the conclusion again by `rules` that a person would use. Where those do not
reach, `prover` looks for lemmas and has the reasoner decide the rest.
"""
