data_tests:
  - name: every_input_row_is_used_or_set_aside
    description: The rows used and those set aside do not add up to the rows read.
    config:
      meta: {quote_rows: true}
