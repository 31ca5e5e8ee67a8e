models:
  - name: plausible_range
    description: >
      The range that migration errors put around the rolled-forward estimate, and where the census
      falls. The range is null unless the survey has errors for every year since the base. One row
      a census, sex, grouping and age band.
    config:
      meta:
        needs: [[population]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: base_year
        data_type: integer
        description: The year from whose 30 June errors build up.
      - name: sex
        data_type: varchar
        description: "`male`, `female` or `persons`."
      - name: age_grouping
        data_type: varchar
        description: '{{ doc("benchmark_age_grouping") }}'
      - name: age_from
        data_type: integer
        description: '{{ doc("age_from") }}'
      - name: age_to
        data_type: integer
        description: '{{ doc("age_to") }}'
      - name: rolled_forward
        data_type: double
        description: The official mid-year estimate, moved to census day. It is no check if rebased on that census.
      - name: is_on_census_day
        data_type: boolean
        description: False if it stays at 30 June, for want of a second year to move it by.
      - name: sampling_error
        data_type: double
        description: The part of each side of the range that is due to sampling.
      - name: non_sampling_error
        data_type: double
        description: The part that is due to the non-sampling allowance.
      - name: lower_bound
        data_type: double
        description: The bottom of the range.
      - name: upper_bound
        data_type: double
        description: The top of the range.
      - name: counted
        data_type: double
        description: The census count.
      - name: estimated
        data_type: double
        description: The census estimate.
      - name: percent_gap
        data_type: double
        description: The census estimate's excess over `rolled_forward`, in percent.
      - name: counted_position
        data_type: varchar
        description: "`below`, `inside` or `above` the range, for the count."
      - name: estimated_position
        data_type: varchar
        description: The same, for the estimate.

  - name: migration_source_comparison
    description: >
      The survey against each other source, over the years that both have, for judging a
      non-sampling allowance. One row a source, direction, sex and age band of that source.
    config:
      meta:
        needs: [[migration_streams, other_migration_sources]]
    columns:
      - name: source
        data_type: varchar
        description: The source in `other_migration_sources`.
      - name: direction
        data_type: varchar
        description: '{{ doc("migration_direction") }}'
      - name: sex
        data_type: varchar
        description: '{{ doc("sex") }}'
      - name: age_from
        data_type: integer
        description: '{{ doc("age_from") }}'
      - name: age_to
        data_type: integer
        description: '{{ doc("age_to") }}'
      - name: year_from
        data_type: integer
        description: '{{ doc("year_from") }}'
      - name: year_to
        data_type: integer
        description: '{{ doc("year_to") }}'
      - name: migrants
        data_type: double
        description: Migrants in the source.
      - name: survey_migrants
        data_type: double
        description: Migrants in the survey.
      - name: survey_standard_error
        data_type: double
        description: The survey's standard error, which is the gap to expect from sampling.
      - name: percent_gap
        data_type: double
        description: The source's excess over the survey, in percent.

  - name: census_verdict
    description: >
      The evidence on whether the census estimate needs adjusting, from whichever checks the
      inputs allow. It informs a judgement, and changes no figure. One row a census and age group.
    config:
      meta:
        needs: [[census]]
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
      - name: estimated_ratio
        data_type: double
        description: Men per 100 women in the census estimate.
      - name: ls_ratio
        data_type: double
        description: The same from the study, or as supplied.
      - name: ls_ratio_lower
        data_type: double
        description: The lower limit of its interval.
      - name: ls_ratio_upper
        data_type: double
        description: The upper limit of its interval.
      - name: natural_ratio
        data_type: double
        description: '{{ doc("natural_ratio") }}'
      - name: men
        data_type: double
        description: Men in the census estimate, where there is a rolled-forward estimate to compare.
      - name: men_lower
        data_type: double
        description: The bottom of their plausible range.
      - name: men_upper
        data_type: double
        description: The top of their plausible range.
      - name: women
        data_type: double
        description: Women in the census estimate, likewise.
      - name: women_lower
        data_type: double
        description: The bottom of their plausible range.
      - name: women_upper
        data_type: double
        description: The top of their plausible range.
      - name: verdict
        data_type: varchar
        description: >
          `plausible`; `too_few_` or `too_many_` with `men`, `women` or `people`; `conflicting`; or
          `too_little_evidence`.
      - name: points_to_adjustment
        data_type: boolean
        description: Null where the evidence conflicts or is too little.
      - name: reasons
        data_type: varchar
        description: What each check shows, in words.
      - name: lacking
        data_type: varchar
        description: The evidence that is absent, and the inputs that would give it; null if none is.

unit_tests:
  - name: the_verdict_follows_whichever_checks_are_present
    model: census_verdict
    given:
      - input: ref('int_verdict_reasons')
        format: csv
        rows: |
          age_from,ls_signal,men_signal,women_signal
          0,,,
          5,0,,
          10,-1,,
          15,,-1,0
          20,-1,0,0
          25,1,-1,0
          30,1,0,-1
          35,-1,0,-1
          40,0,-1,-1
          45,,,1
    expect:
      format: csv
      rows: |
        age_from,verdict,points_to_adjustment
        0,too_little_evidence,
        5,plausible,false
        10,too_few_men,true
        15,too_few_men,true
        20,too_few_men,true
        25,conflicting,
        30,too_few_women,true
        35,conflicting,
        40,too_few_people,true
        45,too_many_women,true
