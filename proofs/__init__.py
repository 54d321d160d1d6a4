"""Checks the shipped code exhaustively within bounds. docs/claims.md says what that proves."""
