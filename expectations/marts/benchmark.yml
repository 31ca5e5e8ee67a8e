batches:
  - query: |
      select input_table, year, sex, is_whole from staging.stg_benchmark_coverage order by all
    expectations:
      - name: benchmark_years_have_all_their_areas
        severity: warning
        message: A year has only some of another year's areas, so the benchmark leaves it out.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_whole, value_set: [true]}

  - query: |
      with given as (
          select 'births_by_sex' as series, year from raw.births_by_sex
          group by year having count(*) = 2
          union select 'deaths or life_tables', year from intermediate.int_cohort_mortality
          where coalesce(deaths, survival) is not null and year - birth_year < 80
          group by year having count(*) = 2 * 80
          union select 'the survey and its back-cast', year from intermediate.int_migration_years
          union select stream, year from intermediate.int_cohort_migration where not is_survey
      )
      select series, year, coalesce(lead(year) over (partition by series order by year) - year - 1, 0)
          as years_missing_after
      from given order by all
    expectations:
      - name: benchmark_series_have_no_gaps
        severity: warning
        message: >
          A series lacks years, or a sex or ages within them. Cohorts that need them have no
          estimate, except that a stream other than the survey counts as zero.
        type: expect_column_values_to_be_between
        kwargs: {column: years_missing_after, max_value: 0}

  - query: |
      select sex, birth_year, count(*) = max(year) - birth_year + 1 as is_unbroken
      from intermediate.int_cohort_changes
      where stream is null and year - birth_year < 100
          and birth_year >= (select min(year) from intermediate.int_cohort_mortality)
      group by sex, birth_year order by all
    expectations:
      - name: cohorts_have_mortality_every_year
        severity: warning
        message: >
          Deaths or life tables lack a year or an age that these cohorts pass through, so their
          estimates stop there. Write zeros where they are meant.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_unbroken, value_set: [true]}

  - query: |
      select year, bool_and(coalesce(age_from = age_to, age_from >= 100)) as is_detailed
      from raw.deaths group by year order by all
    expectations:
      - name: deaths_are_by_single_age_to_100
        severity: warning
        message: >
          Deaths are in bands of ages. Closed bands are shared evenly, which makes cohort estimates
          rough, and an open group below 100 rules out extinct generations.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_detailed, value_set: [true]}

  - query: |
      select distinct census_year,
          census_year in (select census_year from staging.stg_census_days) as has_day
      from raw.census order by all
    expectations:
      - name: benchmarked_censuses_have_a_day
        severity: warning
        message: >
          A census has no known day, so it is not set against the benchmark. Give the day as
          study.census_days in popledger.yml.
        type: expect_column_values_to_be_in_set
        kwargs: {column: has_day, value_set: [true]}

  - query: |
      select source || ' against births' as compared, year, percent_gap from marts.cohort_comparison
      where variant = 'no_migration' and age_from = 0
      union all
      select 'census against population', census_year, percent_gap from marts.plausible_range
      where age_grouping = 'all_ages' and sex = 'persons'
      order by all
    expectations:
      - name: benchmark_inputs_cover_one_country
        severity: warning
        message: >
          Two inputs differ by over a quarter, so they may not cover the same country. The
          benchmark and its verdict assume that they do.
        type: expect_column_values_to_be_between
        kwargs: {column: percent_gap, min_value: -25, max_value: 25}

  - query: |
      select variant, sex, birth_year, min(estimate) as estimate from marts.cohort_variants
      group by all order by all
    expectations:
      - name: cohort_estimates_are_not_negative
        severity: warning
        message: >
          A cohort has lost more people than it had, and is kept negative. Registered deaths
          include those of immigrants, so use life tables for the oldest ages.
        type: expect_column_values_to_be_between
        kwargs: {column: estimate, min_value: -0.5}
