"""Shows answers and runs to people."""
