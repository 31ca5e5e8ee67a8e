models:
  - name: int_built_in_scenarios
    description: >
      The scenarios that every run tries. A null leaves the choice as set. One row a scenario.

  - name: int_scenarios
    description: >
      The run's own choices, the built-in scenarios and the user's, with every choice filled in
      except `weights`, which is JSON or null. One row a scenario.

  - name: int_resampling_units
    description: >
      The chosen base decade's patterns, merged where they play the same parts under both
      estimators. One row a unit, estimator and closing census at which it plays a part.

  - name: int_role_counts
    description: >
      Members by the part that they play. One row a base year, estimator, sex, cohort, closing
      census and part.

  - name: int_bootstrap
    description: >
      Each figure with its percentile interval, by both estimators. One row a measure, estimator
      and census, and method, sex and age group where the measure has them.

  - name: int_intervals
    description: The chosen estimator's rows of the bootstrap. One row a figure.

  - name: int_scenario_results
    description: >
      The method rerun under each scenario. One row a scenario, census with an LS ratio, and age
      group.

  - name: int_assumption_evidence
    description: >
      Ratios that test the chain's assumptions at ages 20-49. One row an assumption and census,
      and sex where it has one.

  - name: int_tfr_contrasts
    description: >
      A difference in total fertility, as the `rise` from one part's births less the `fall` from
      the other's. Each is a weighted sum of counts, with its variance and largest weight.
      One row a pair of samples and period.

  - name: int_tfr_difference_intervals
    description: The contrasts, with the reach of their intervals. One row a pair of samples and period.

unit_tests:
  - name: a_scenario_keeps_what_it_leaves_out_and_replaces_a_built_in_namesake
    model: int_scenarios
    given:
      - input: source('settings', 'sensitivity_scenarios')
        rows: [{name: mine, base_year: 1991}, {name: sexes_pooled, rate_scale: 2}]
      - input: ref('int_built_in_scenarios')
        rows: [{name: sexes_pooled, rate_scale: 1}, {name: other, estimator: published}]
      - input: source('settings', 'sensitivity')
        rows: [{built_in: true}]
      - input: source('settings', 'attrition')
        rows: [{estimator: found_again}]
      - input: source('settings', 'adjustment')
        rows: [{method: male_shortfall}]
      - input: source('settings', 'local')
        rows: [{top_slice: 0.25}]
      - input: ref('stg_decades')
        rows: [{opening_year: 1981}, {opening_year: 1991}]
    expect:
      format: csv
      rows: |
        scenario,base_year,estimator,rate_scale,method,top_slice
        as_set,1981,found_again,1,male_shortfall,0.25
        mine,1991,found_again,1,male_shortfall,0.25
        sexes_pooled,1981,found_again,2,male_shortfall,0.25
        other,1981,published,1,male_shortfall,0.25

  - name: births_that_two_samples_share_count_on_both_sides
    model: int_tfr_contrasts
    given:
      - input: ref('int_fertility_cells')
        format: csv
        rows: |
          sample_name,period,year_from,age_width,age_from,births,women
          continuous,year,2001,1,30,1,4
          non_continuous,year,2001,1,30,3,4
          all_consistent,year,2001,1,30,4,8
      - input: ref('int_total_fertility')
        format: csv
        rows: |
          sample_name,period,year_from
          continuous,year,2001
          non_continuous,year,2001
          all_consistent,year,2001
    expect:
      format: csv
      rows: |
        sample_name,compared_with,rise,fall,rise_variance
        continuous,all_consistent,0.125,0.375,0.015625
        non_continuous,all_consistent,0.375,0.125,0.046875
        non_continuous,continuous,0.75,0.25,0.1875
