"""Runs of a decoder held against the truth, or against another decoder. No drawing."""
