data_tests:
  - name: response_rate_is_one_after_the_base_decade
    description: The chain does not return the members found at the close of the base decade.
    config: {meta: {quote_rows: true}}
