"""What each switch of `Options` is worth."""
