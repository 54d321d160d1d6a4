"""Tests another implementation: vectors, generated cases, the runner and the shrinker."""
