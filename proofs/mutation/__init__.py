"""Mutation testing: each small change to the code must fail a test, or be listed as equivalent.

Mutants exist only in the memory of a forked process. No file is ever changed.
"""
