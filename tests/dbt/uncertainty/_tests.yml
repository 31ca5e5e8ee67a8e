data_tests:
  - name: resampled_method_is_the_method
    description: >
      The code that reruns the method for intervals and scenarios does not give the main result.
    config: {meta: {quote_rows: true}}
