"""Classical error-correcting codes: the ingredients of a robust Gray code."""
