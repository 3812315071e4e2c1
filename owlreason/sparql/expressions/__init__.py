"""An expression and a solution in; a term out, or an error. Section 17 of SPARQL 1.1.

As among the built-ins of rules, ValueError and ArithmeticError are an expression's errors.
"""
