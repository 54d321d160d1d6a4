"""Edge lists and node tables in CSV or TSV, as spreadsheets save them."""
