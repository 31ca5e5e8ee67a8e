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
