"""What a run gives its reader: the summary, the report and the tables."""
