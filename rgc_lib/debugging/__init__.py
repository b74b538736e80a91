"""One decoding held against the truth: scenarios, the errata, telling cases and the map."""
