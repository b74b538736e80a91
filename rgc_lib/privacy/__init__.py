"""Counts released by randomized response (chapter 10)."""
