# Each assumption has a batch of its own, so that each has its own advice.
batches:
  - query: |
      select census_year, round(gap, 1) as percent, is_failing is true as is_failing
      from marts.assumption_checks
      where assumption = 'losses_are_permanent' order by census_year desc
    expectations:
      - name: losses_are_permanent
        severity: warning
        message: >
          Members lost in the base decade are found again, which the published chain does not
          allow for, and this shifts its sex ratio at 20-49. Consider setting
          `attrition.estimator: found_again`.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_failing, value_set: [false]}

  - query: |
      select census_year, sex, round(gap, 1) as percent, is_failing is true as is_failing
      from marts.assumption_checks
      where assumption = 'response_is_possible' order by census_year desc, sex
    expectations:
      - name: response_is_possible
        severity: warning
        message: >
          More members aged 20-49 are found than the chain expects, so it overstates attrition.
          Its response rates are too high, and its alternative estimates too low.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_failing, value_set: [false]}

  - query: |
      select census_year, round(gap, 1) as percent, is_failing is true as is_failing
      from marts.assumption_checks
      where assumption = 'attrition_is_stable' order by census_year desc
    expectations:
      - name: attrition_is_stable
        severity: warning
        message: >
          The study and the census estimate disagree on the response of women aged 20-49.
          Emigration or linkage may have changed since the base decade, which neither estimator
          allows for. See how far the scenarios in the `sensitivity` mart move the result.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_failing, value_set: [false]}

  - query: |
      select census_year, round(gap, 1) as percent, is_failing is true as is_failing
      from marts.assumption_checks
      where assumption = 'base_census_is_complete'
    expectations:
      - name: base_census_is_complete
        severity: warning
        message: >
          The census that closes the base decade missed men and women aged 20-49 at different
          rates. The chain takes that for attrition, which biases every later sex ratio.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_failing, value_set: [false]}
