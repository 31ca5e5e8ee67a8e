batches:
  - query: |
      select census_year, age_from, men_added from marts.national_adjustment order by all
    expectations:
      - name: every_adjusted_group_has_a_ratio
        severity: warning
        message: >
          An age group needs an LS or target sex ratio and has none, so its adjustment is empty.
        type: expect_column_values_to_not_be_null
        kwargs: {column: men_added}

  # The close of the base decade has no non-response to find, and sampling alone turns small
  # figures negative. `is_negative` marks those too.
  - query: |
      select census_year, age_from, men_added from marts.national_adjustment
      where (men_added >= 0 or coalesce(men_added_upper, men_added) < 0)
          and census_year not in (
              select census_year from marts.attrition_chain where closes_base_decade
              except select census_year from raw.target_sex_ratios
          )
      order by all
    expectations:
      - name: the_adjustment_adds_men
        severity: warning
        message: The adjustment is negative in some age groups. It is kept, and takes men away.
        type: expect_column_values_to_be_between
        kwargs: {column: men_added, min_value: 0}

  - query: |
      select census_year, age_from, ls_ratio from marts.sex_ratios
      where age_from between 20 and 45 order by all
    expectations:
      - name: ls_sex_ratios_are_plausible
        severity: warning
        message: An LS sex ratio at ages 20-49 is outside 85 to 120 men per 100 women.
        type: expect_column_values_to_be_between
        kwargs: {column: ls_ratio, min_value: 85, max_value: 120}

  - query: |
      select census_year, sex, age_from, adjusted from marts.adjusted_estimates order by all
    expectations:
      - name: adjusted_estimates_are_not_negative
        severity: error
        message: The adjustment takes away more men than there are.
        type: expect_column_values_to_be_between
        kwargs: {column: adjusted, min_value: 0}
