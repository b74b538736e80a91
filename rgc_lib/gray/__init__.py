"""Codes for integers. The robust Gray code has one module for each step of its construction."""
