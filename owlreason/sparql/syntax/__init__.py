"""The text of a query in; its algebra out, or an error that names the fault."""
