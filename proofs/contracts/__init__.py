"""Contracts for CrossHair. Each function calls the shipped code, and returns whether it did right.

The `pre` lines of a docstring are the bounds within which CrossHair confirms the `post` line.
"""
