models:
  - name: int_area_scores
    description: >
      Each area's score on the three factors, and whether it is among the top scorers. One row a
      census and area.
    config: {materialized: view}

  - name: int_area_weights
    description: >
      Each area's claim on an age group's adjustment. One row an adjusted census, area and age
      group.
    config: {materialized: view}

  - name: int_single_year_adjustment
    description: >
      The adjustment split in proportion to the area's men, or evenly if it has none. One row an
      adjusted census, area and age from 0.
    config: {materialized: view}

  - name: int_smoothed_adjustment
    description: >
      The same with the top slice moved, whether or not the settings use it. One row an adjusted
      census, area and age.

  - name: int_aged_adjustment
    description: >
      The adjustment that the settings choose, on census day and on 30 June. One row an adjusted
      census, area and age.
    config: {materialized: view}

  - name: int_rounded_adjustment
    description: The same with whole people. One row an adjusted census, area and age.

unit_tests:
  - name: areas_tied_for_the_last_place_are_all_chosen
    model: int_area_scores
    given:
      - input: source('raw', 'area_factors')
        format: csv
        rows: |
          census_year,area_code,lone_parent,other_non_family,born_outside_eu
          2001,A,0.5,0,0
          2001,B,0,0.25,0
          2001,C,0.25,0,1
      - input: source('raw', 'census')
        format: csv
        rows: |
          census_year,area_code
          2001,A
          2001,B
          2001,C
      - input: source('settings', 'local')
        rows:
          - top_areas: 1
            lone_parent_coefficient: 1
            other_non_family_coefficient: 2
            born_outside_eu_coefficient: 0
    expect:
      rows:
        - {area_code: A, is_chosen: true}
        - {area_code: B, is_chosen: true}
        - {area_code: C, is_chosen: false}
