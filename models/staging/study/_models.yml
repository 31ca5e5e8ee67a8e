models:
  - name: stg_census_days
    description: Every known census day, with the settings laid over the seed. One row a census.

  - name: stg_censuses
    description: >
      The censuses analysed: those chosen in the settings, or else those at which the extract has
      a record. `place_value` (1, 10, 100 ...) is the census's column in a history pattern.
      One row a census.

  - name: stg_decades
    description: >
      The time from one analysed census day, exclusive, to the next, inclusive. One row a decade.

  - name: stg_age_groups
    description: Five-year age groups, the last open. One row a group.

unit_tests:
  - name: census_days_in_the_settings_replace_and_extend_the_seed
    model: stg_census_days
    given:
      - input: ref('census_days')
        rows:
          - {census_year: 2001, census_day: 2001-04-29}
          - {census_year: 2011, census_day: 2011-03-27}
      - input: source('settings', 'study_census_days')
        rows:
          - {census_year: 2011, census_day: 2011-04-01}
          - {census_year: 2022, census_day: 2022-03-20}
    expect:
      rows:
        - {census_year: 2001, census_day: 2001-04-29}
        - {census_year: 2011, census_day: 2011-04-01}
        - {census_year: 2022, census_day: 2022-03-20}

  - name: only_censuses_that_the_extract_covers_are_analysed
    model: stg_censuses
    given:
      - input: ref('stg_census_days')
        rows: [{census_year: 1981}, {census_year: 1991}, {census_year: 2001}]
      - input: source('raw', 'census_records')
        rows: [{census_year: 1991}, {census_year: 1991}, {census_year: 2001}]
      - input: source('settings', 'study_census_years')
        rows: []
    expect:
      rows:
        - {census_year: 1991, place_value: 1}
        - {census_year: 2001, place_value: 10}
