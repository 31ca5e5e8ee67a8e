seeds:
  - name: published_1991_estimates
    description: >
      Table 1 of "Demographic analyses in support of a One Number Census" (Office for National
      Statistics, 1997), as printed: England and Wales in 1991, with each figure's percentage
      difference from the official estimate. One row a series, sex and five-year age group.
    config:
      column_types:
        series: string
        sex: string
        age_from: integer
        people: double
        printed_percent_gap: double

  - name: published_ls_sex_ratios
    description: >
      Table 1 of "Sex ratios and Residual Bias adjustment for 2021 Census" (Office for National
      Statistics, 2021), as printed: the LS sex ratios used in 2011, and those of a later rerun.
      The last row is labelled 80-84 but looks like 80+. One row an age group.
    config:
      column_types:
        census_year: integer
        age_from: integer
        age_to: integer
        ls_ratio: double
        rerun_ratio: double
