"""Timings. `python3 run.py benchmark` runs them, and docs/performance.md has the results."""
