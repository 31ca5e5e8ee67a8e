data_tests:
  - name: recoding_keeps_everyone
    description: The population on the latest codes does not add up to the population supplied.
    config: {meta: {quote_rows: true}}
