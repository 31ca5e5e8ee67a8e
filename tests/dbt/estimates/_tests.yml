data_tests:
  - name: the_chain_changes_only_by_its_components
    description: A year's change in the rolled-forward population is not the sum of its components.
    config: {meta: {quote_rows: true}}
