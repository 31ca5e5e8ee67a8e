batches:
  - query: |
      with covered as (
          select census_year, area_code, sex,
              sum(coalesce(age_to, 199) - age_from + 1) as ages
          from raw.census group by all
      )
      select census_year, area_code,
          count(*) = 2 and min(ages) = max(max(ages)) over (partition by census_year) as is_whole
      from covered group by census_year, area_code order by all
    expectations:
      - name: census_areas_have_both_sexes_and_the_same_ages
        severity: warning
        message: An area lacks a sex or ages that others have, so national sums leave them out.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_whole, value_set: [true]}

  - query: |
      select distinct census_year, census_year in (select census_year from raw.census) as has_census
      from raw.target_sex_ratios order by all
    expectations:
      - name: target_ratios_have_a_census
        severity: warning
        message: target_sex_ratios has a year that census lacks, so those ratios are not used.
        type: expect_column_values_to_be_in_set
        kwargs: {column: has_census, value_set: [true]}

  # Whole tables are judged, since one small area or old age can have almost any ratio.
  - query: |
      with people as (
          select 'census' as table_name, census_year as year, sex, age_from, estimated as people
          from raw.census
          union all select 'population', year, sex, age_from, population from raw.population
      ), totals as (
          select table_name, year,
              coalesce(sum(people) filter (sex = 'male'), 0) as men,
              coalesce(sum(people) filter (sex = 'female'), 0) as women
          from people where age_from < 65 group by all
      )
      select table_name, year, 100 * men / greatest(women, 1) as sex_ratio from totals
      -- Women alone are enough for fertility rates.
      where men + women >= 10000 and (men > 0 or table_name = 'census') order by all
    expectations:
      - name: official_sex_ratios_are_plausible
        severity: warning
        message: >
          Under age 65, a table has fewer than 80 or more than 130 men per 100 women. Check that
          both sexes are whole, and that persons were not taken for one of them.
        type: expect_column_values_to_be_between
        kwargs: {column: sex_ratio, min_value: 80, max_value: 130}

  - query: |
      select year, 100 * coalesce(sum(births) filter (sex = 'male'), 0)
          / greatest(sum(births) filter (sex = 'female'), 1) as sex_ratio
      from raw.births_by_sex group by year having sum(births) >= 10000 order by all
    expectations:
      - name: sex_ratios_at_birth_are_plausible
        severity: warning
        message: >
          A year has fewer than 98 or more than 115 boys born per 100 girls. Check that the sexes
          are not swapped.
        type: expect_column_values_to_be_between
        kwargs: {column: sex_ratio, min_value: 98, max_value: 115}

  - query: |
      select census_year, age_from, sex_ratio from raw.target_sex_ratios
      where age_from < 65 order by all
    expectations:
      - name: target_sex_ratios_are_plausible
        severity: warning
        message: A target under age 65 is outside 80 to 130 men per 100 women.
        type: expect_column_values_to_be_between
        kwargs: {column: sex_ratio, min_value: 80, max_value: 130}

  - query: |
      select census_year, sex, sum(counted) / sum(estimated) as counted_share from raw.census
      where counted is not null group by all having sum(estimated) > 0 order by all
    expectations:
      - name: census_counts_are_near_their_estimates
        severity: warning
        message: >
          A census's count is under 70% of its estimate, or over it by more than 2%. Check that
          counted and estimated are not swapped, and are in the same units.
        type: expect_column_values_to_be_between
        kwargs: {column: counted_share, min_value: 0.7, max_value: 1.02}
