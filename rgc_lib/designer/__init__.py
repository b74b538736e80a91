"""Predicting how often a code fails, and searching for one that meets a request."""
