"""The experiments of the paper's Appendix B, on Mondial."""
