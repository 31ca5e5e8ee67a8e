data_tests:
  - name: women_are_never_adjusted
    description: The adjustment changed the number of women.
    config: {meta: {quote_rows: true}}

  - name: national_census_keeps_everyone
    description: The national age groups do not add up to the census supplied.
    config: {meta: {quote_rows: true}}
