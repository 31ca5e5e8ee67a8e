models:
  - name: consequential_adjustment
    description: >
      The national adjustment, less the men whom local studies have already added. One row an
      adjusted census and age group.
    config:
      meta:
        needs: [[census, target_sex_ratios], [census.counted, members, census_records, events]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: age_from
        data_type: integer
        description: '{{ doc("age_from") }}'
      - name: age_to
        data_type: integer
        description: '{{ doc("age_to") }}'
      - name: national_men_added
        data_type: double
        description: The national adjustment.
      - name: already_added
        data_type: double
        description: Men in `local_study_additions`; 0 if it has none.
      - name: men_added
        data_type: double
        description: What is left to share among areas.
      - name: percent_reduction
        data_type: double
        description: How far every area's figure for the group falls.

  - name: local_allocation
    description: >
      Each area's part of the adjustment, before it is split into single years and smoothed. One row
      an adjusted census, area and age group.
    config:
      meta:
        needs: [[census, target_sex_ratios], [census.counted, members, census_records, events]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: area_code
        data_type: varchar
        description: '{{ doc("area_code") }}'
      - name: age_from
        data_type: integer
        description: '{{ doc("age_from") }}'
      - name: age_to
        data_type: integer
        description: '{{ doc("age_to") }}'
      - name: allocation
        data_type: varchar
        description: >
          `shares`, `factors` or `population`.
      - name: men
        data_type: double
        description: The area's men of these ages in the census estimate.
      - name: share
        data_type: double
        description: The area's share of the group; null if no area has any.
      - name: men_before_reduction
        data_type: double
        description: Its share of the national adjustment.
      - name: men_added
        data_type: double
        description: The same after the consequential reduction.

  - name: local_adjustment
    description: >
      Men added to each area. A figure is null if the national figure behind it is, or if no area
      has a share of it. One row an adjusted census, area and single age; the last age is open if
      the census's is.
    config:
      meta:
        needs: [[census, target_sex_ratios], [census.counted, members, census_records, events]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: area_code
        data_type: varchar
        description: '{{ doc("area_code") }}'
      - name: age
        data_type: integer
        description: Age on census day, or on 30 June in the mid-year columns.
      - name: men_added
        data_type: double
        description: Men added on census day.
      - name: men_added_mid_year
        data_type: double
        description: The same men on 30 June; null if the census day is unknown.
      - name: men_added_rounded
        data_type: bigint
        description: Whole men on census day, by controlled rounding.
      - name: men_added_mid_year_rounded
        data_type: bigint
        description: Whole men on 30 June, with the same area totals.
      - name: is_smoothed
        data_type: boolean
        description: Whether the figures are smoothed by age.

  - name: single_year_sex_ratios
    description: >
      Men per 100 women on census day in all areas together, to show the steps that smoothing
      removes. Both versions are given, whichever the settings use. One row an adjusted census and
      single age.
    config:
      meta:
        needs: [[census, target_sex_ratios], [census.counted, members, census_records, events]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: age
        data_type: integer
        description: Age on census day.
      - name: unadjusted_ratio
        data_type: double
        description: In the census estimate.
      - name: unsmoothed_ratio
        data_type: double
        description: With the adjustment, unsmoothed.
      - name: smoothed_ratio
        data_type: double
        description: With the adjustment, smoothed.
      - name: is_spread
        data_type: boolean
        description: Whether the census gave only a group, spread evenly over its ages.
