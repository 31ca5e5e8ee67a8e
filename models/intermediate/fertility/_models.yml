models:
  - name: int_residence_spells
    description: >
      When women with a consistent history were resident, from `start_date` up to, not including,
      `end_date`, cut to the calendar years that the decade supplies. A spell can have no days.
      One row a spell and decade.
    config: {tags: [person]}

  - name: int_fertility_years
    description: >
      The calendar years that each decade supplies: from its opening year to the year before its
      closing year. One row a year.

  - name: int_residence_changes
    description: >
      Starts of spells less their ends, with the sums of days that exposure needs, so that no spell
      is split year by year. `days_to_birthday` and `days_to_new_year` run from each change, within
      its year. One row a kind of history, decade, year of the change, and year and month of birth.
    config: {tags: [person, counts]}

  - name: int_exposure
    description: >
      Both denominators, at every age: women resident on 30 June, and days of residence.
      One row a kind of history, year and age.

  - name: int_live_births
    description: >
      Every live birth to a traced member, with the reason if it cannot be counted. One row a kind
      of history, year, mother's age and reason.
    config: {tags: [person, counts]}

  - name: int_fertility_counts
    description: >
      Numerators and denominators at the childbearing ages. One row a sample, year and age that
      has a birth or a day of residence.

  - name: int_fertility_cells
    description: >
      The counts by year and pooled over each decade, by single age and by five-year group.
      One row a sample, period, width and age group.

  - name: int_birth_intervals
    description: Exact Poisson limits for the births of each cell. One row a cell.

  - name: int_total_fertility
    description: >
      The sum of the single-age rates, null unless every age has a denominator. One row a sample
      and period.

  - name: int_total_fertility_intervals
    description: Gamma limits for each total fertility rate. One row a sample and period.

  - name: int_official_women
    description: >
      Registered births beside the women at risk, summed over all areas. `women` is null unless
      every area has every age of the band. One row a year and band, for years with a population.

unit_tests:
  - name: spells_run_from_each_entry_to_the_next_exit
    model: int_residence_spells
    given:
      - input: ref('stg_trajectories')
        format: csv
        rows: |
          member_id,sex,opening_year,found_at_opening,trajectory_type,is_consistent
          stays,female,1991,true,1,true
          new,female,1991,true,1,true
          trip,female,1991,true,5,true
          late,female,1991,false,10,true
          man,male,1991,true,1,true
          lost,female,1991,true,,false
      - input: ref('stg_decades')
        rows: [{opening_year: 1991, opening_day: 1991-04-21, closing_year: 2001}]
      - input: ref('stg_residence_events')
        format: csv
        rows: |
          member_id,event_date,letter,event_order
          new,1991-02-01,N,697922
          trip,1995-01-01,E,712223
          trip,1995-01-01,R,712224
          trip,1996-01-01,E,715873
          late,2001-02-01,N,734452
    expect:
      format: csv
      rows: |
        member_id,history,start_date,end_date
        stays,continuous,1991-01-01,2001-01-01
        new,continuous,1991-02-01,2001-01-01
        trip,non_continuous,1991-01-01,1995-01-01
        trip,non_continuous,1995-01-01,1996-01-01

  - name: a_spell_adds_a_woman_at_its_start_and_takes_her_away_at_its_end
    model: int_residence_changes
    given:
      - input: ref('int_residence_spells')
        format: csv
        rows: |
          history,opening_year,birth_date,start_date,end_date
          non_continuous,1991,1972-02-29,1991-02-27,1992-06-30
          continuous,1991,1961-06-30,1991-07-01,1993-01-01
      - &two_years
        input: ref('int_fertility_years')
        rows: [{opening_year: 1991, year: 1991}, {opening_year: 1991, year: 1992}]
    expect:
      format: csv
      rows: &changes |
        history,opening_year,year,birth_year,birth_month,women,women_by_mid_year,days_into_birth_month,days_to_new_year,days_to_birthday
        non_continuous,1991,1991,1972,2,1,1,28,308,2
        non_continuous,1991,1992,1972,2,-1,-1,-28,-185,0
        continuous,1991,1991,1961,6,1,0,29,184,0

  - name: exposure_is_split_at_birthdays_and_new_years
    model: int_exposure
    given:
      - input: ref('int_residence_changes')
        format: csv
        rows: *changes
      - *two_years
    expect:
      format: csv
      rows: |
        history,year,age,women,days
        non_continuous,1991,18,0,2
        non_continuous,1991,19,1,306
        non_continuous,1992,19,0,59
        non_continuous,1992,20,0,122
        continuous,1991,30,0,184
        continuous,1992,30,0,181
        continuous,1992,31,1,185

  - name: each_birth_counts_once_or_is_left_out_for_a_reason
    model: int_live_births
    given:
      - input: ref('stg_events')
        format: csv
        rows: |
          member_id,event_type,event_date,mother_age
          trip,live_birth,1995-01-01,
          trip,live_birth,1995-01-01,
          trip,live_birth,1995-12-01,40
          trip,live_birth,1995-12-02,
          trip,live_birth,2001-01-01,
          lost,live_birth,1995-01-01,
      - input: ref('stg_members')
        rows:
          - {member_id: trip, sex: female, birth_date: 1970-01-01}
          - {member_id: lost, sex: female, birth_date: 1970-01-02}
      - input: ref('int_fertility_years')
        rows: [{opening_year: 1991, year: 1995}]
      - input: ref('stg_trajectories')
        rows:
          - {member_id: trip, opening_year: 1991, is_consistent: true}
          - {member_id: lost, opening_year: 1991, is_consistent: false}
      - input: ref('int_residence_spells')
        format: csv
        rows: |
          member_id,opening_year,history,start_date,end_date
          trip,1991,non_continuous,1991-01-01,1995-01-01
          trip,1991,non_continuous,1995-01-01,1995-12-01
    expect:
      format: csv
      rows: |
        year,age,left_out_because,births
        1995,25,,2
        1995,40,,1
        1995,25,outside a spell,1
        2001,31,outside the years analysed,1
        1995,24,inconsistent mother,1

  - name: births_with_no_denominator_still_count_in_pooled_cells
    model: int_fertility_cells
    given:
      - input: ref('int_fertility_counts')
        format: csv
        rows: |
          sample_name,opening_year,closing_year,year,age,births,women,days
          continuous,1991,2001,1991,20,1,0,0
          continuous,1991,2001,1992,21,2,4,1461
      - input: source('settings', 'fertility')
        rows: [{youngest_age: 15, oldest_age: 49}]
    expect:
      format: csv
      rows: |
        year_from,year_to,age_from,age_to,births,women,person_years
        1991,1991,20,20,1,0,0
        1992,1992,21,21,2,4,4
        1991,1991,20,24,1,0,0
        1992,1992,20,24,2,4,4
        1991,2000,20,20,1,0,0
        1991,2000,21,21,2,4,4
        1991,2000,20,24,3,4,4

  - name: a_total_fertility_rate_needs_women_at_every_age
    model: int_total_fertility
    given:
      - input: ref('int_fertility_cells')
        format: csv
        rows: |
          year_from,age_width,births,women
          1991,1,1,4
          1991,1,1,2
          1991,5,2,6
          1992,1,1,4
      - input: source('settings', 'fertility')
        rows: [{youngest_age: 20, oldest_age: 21}]
    expect:
      rows:
        - {year_from: 1991, tfr: 0.75, ages_without_women: 0}
        - {year_from: 1992, tfr: null, ages_without_women: 1}

  - name: official_women_are_null_if_an_area_lacks_an_age
    model: int_official_women
    given:
      - input: ref('stg_registered_births')
        rows: [{year: 2000, age_from: 20, age_to: 21}, {year: 2000, age_from: 22, age_to: 23}]
      - input: source('raw', 'population')
        format: csv
        rows: |
          area_code,year,sex,age_from,age_to,population
          A,2000,female,20,21,10
          A,2000,male,20,21,99
          B,2000,female,20,20,1
          B,2000,female,21,21,2
          A,2000,female,22,23,10
          B,2000,female,22,22,1
    expect:
      rows: [{age_from: 20, women: 13}, {age_from: 22, women: null}]
