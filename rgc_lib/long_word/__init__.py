"""A robust Gray code on one long word, and the LDPC code that is its base."""
