"""Building and searching synthetic graphs of the sizes in the paper's Table 1."""
