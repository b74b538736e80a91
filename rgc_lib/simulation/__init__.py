"""simulate: random values through a code and a channel."""
