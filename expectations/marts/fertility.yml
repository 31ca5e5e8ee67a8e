batches:
  - query: |
      select year, age_from, asfr from marts.official_fertility_rates order by all
    expectations:
      - name: official_births_have_their_women
        severity: warning
        message: The population does not cover these mothers' ages exactly, so the rate is empty.
        type: expect_column_values_to_not_be_null
        kwargs: {column: asfr}
      - name: official_fertility_rates_are_plausible
        severity: warning
        message: >
          An official rate is over 400 births per 1,000 women. Check that the population covers
          the same country as the births.
        type: expect_column_values_to_be_between
        kwargs: {column: asfr, max_value: 400}

  - query: |
      select year_from, tfr from marts.total_fertility_rates
      where sample = 'all_consistent' and period = 'decade' order by all
    expectations:
      - name: total_fertility_is_plausible
        severity: warning
        message: The study's total fertility rate over a decade is outside 1 to 3.5.
        type: expect_column_values_to_be_between
        kwargs: {column: tfr, min_value: 1, max_value: 3.5}

  - query: |
      with births as (
          select year, births, 0 as left_out from marts.fertility_rates
          where sample = 'all_consistent'
          union all
          select year, births, births from marts.births_left_out
          where reason != 'outside the years analysed'
      )
      select sum(left_out) / sum(births) as share_left_out from births having sum(births) >= 100
    expectations:
      - name: most_live_births_are_counted
        severity: warning
        message: Over half of the live births are left out of the rates. See births_left_out.
        type: expect_column_values_to_be_between
        kwargs: {column: share_left_out, max_value: 0.5}
