"""XML: one guarded parser, and the reader of documents."""
