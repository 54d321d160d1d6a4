"""Runs ordinary Python code on unknown weights, once for each way its comparisons can go."""
