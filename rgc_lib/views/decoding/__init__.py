"""The decoder's picture, a step to a row."""
