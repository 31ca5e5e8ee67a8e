models:
  - name: stg_national_census
    description: >
      The census summed over all its areas, which are taken to make up the nation. `counted` is
      null unless every area and age has it. One row a census, sex and age group.

  - name: stg_registered_births
    description: >
      Registered births, with the mothers' ages as given and, as `age_from` to `age_to`, the ages
      of the women that official rates divide by. One row a year and age band.

unit_tests:
  - name: the_nation_is_as_coarse_and_as_complete_as_its_areas
    model: stg_national_census
    given:
      - input: source('raw', 'census')
        format: csv
        rows: |
          area_code,census_year,sex,age_from,age_to,counted,estimated
          A,2011,male,20,20,9,10
          A,2011,male,21,24,38,40
          A,2011,male,80,84,4,4
          A,2011,male,85,,2,2
          B,2011,male,20,24,18,20
          B,2011,male,80,,,3
      - input: ref('stg_age_groups')
        rows: [{age_from: 20, age_to: 24}, {age_from: 80, age_to: 84}, {age_from: 85}]
      - input: source('settings', 'study')
        rows: [{oldest_age_group: 85}]
    expect:
      format: csv
      rows: |
        age_from,age_to,counted,estimated
        20,24,65,70
        80,,,9

  - name: open_bands_of_mothers_are_divided_by_five_years_of_women
    model: stg_registered_births
    given:
      - input: source('raw', 'registered_births')
        rows: [{age_from: 0, age_to: 19}, {age_from: 20, age_to: 24}, {age_from: 40}]
    expect:
      rows:
        - {age_from: 15, age_to: 19}
        - {age_from: 20, age_to: 24}
        - {age_from: 40, age_to: 44}
