"""Turn a folder of files into the typed tables of the `raw` schema."""
