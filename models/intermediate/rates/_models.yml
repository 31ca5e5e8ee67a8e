models:
  - name: int_rate_years
    description: >
      The calendar years that have rates. A decade supplies those from its opening year to the year
      before its closing year, and years after the last census have no `closing_year`. `year_from`
      and `year_to` span the years that are pooled. One row an event, year and kind of period.

  - name: int_residence_spells
    description: >
      Residence from `start_date` up to, not including, `end_date`, under the rule `consistent`.
      `ended_by` is E or D where an exit ends it. A spell can have no days. One row a spell and decade.
    config: {materialized: view, tags: [person]}

  - name: int_spells_until_exit
    description: >
      Time at risk under the rule `until_exit`, with the `lost_date` on which `until_lost` ends it
      instead. A spell with no exit runs to the year 9999. One row a spell.
    config: {materialized: view, tags: [person]}

  - name: int_follow_up_spells
    description: >
      Time at risk, with the rules that count it and the member's built-in attributes. `ended_by` is
      E or D where an exit ends it. One row a stretch of a member's time within a decade.
    config: {materialized: view, tags: [person]}

  - name: int_attribute_values
    description: >
      The values of the supplied attributes, `unknown` among them. `can_change` is true of an
      attribute that has several dates. One row an attribute and value.
    config: {tags: [person, counts]}

  - name: int_attribute_places
    description: >
      Where each digit stands in a profile: it is `profile // place_value % base`. For a cross it is
      the value number of `one`, plus `values_of_one` times that of `other`. Most studies need only
      one profile. One row a supplied attribute or cross of two, and one for `all`.
    config: {tags: [person, counts]}

  - name: int_attribute_profiles
    description: >
      A member's supplied attributes from `from_date` up to, not including, `until_date`. One row a
      member, profile number and stretch of time in which none of its attributes changes.
    config: {materialized: view, tags: [person]}

  - name: int_follow_up_pieces
    description: >
      Time at risk in which no attribute changes, with any delivery in it. One row a stretch of a
      member's time within a decade, and profile number.
    config: {materialized: view, tags: [person]}

  - name: int_follow_up_counts
    description: >
      Counts that are still numbered: int_exposure names them. A row with no `event_number` has what
      the starts and ends of spells add to the rest of their decade, where `days_before_birthday` is
      for a common year. The other rows have `events`. One row a group, kind of member, year and
      year of birth, and one more for each event and age.
    config: {tags: [person, counts]}

  - name: int_exposure
    description: >
      People at risk on 30 June, days at risk and events. One row a rule of follow-up, group, sex,
      year, year of birth and single age (several, for a value that has become `unknown`).

  - name: int_rate_cells
    description: >
      Events and person-years in five-year age groups, for the years that have rates. One row an
      event, rule of follow-up, group, sex, period and age group.

  - name: int_poisson_limits
    description: Exact Poisson limits. One row a number of events that some cell has.

  - name: int_standardised_rates
    description: >
      Total fertility rates, and rates of death and embarkation standardised to the European
      Standard Population. One row an event, rule of follow-up, group, sex and pooled period.

  - name: int_mortality_ratios
    description: >
      Deaths against those expected at official rates, over the years that have such rates. One row
      a rule of follow-up, group, sex and pooled period.

  - name: int_rate_ratios
    description: >
      Rates against those of the attribute's reference group, over the years and ages that both
      have. One row an event, rule of follow-up, other group, sex and pooled period.

  - name: int_life_expectancy
    description: >
      Life expectancy and its variance. One row a rule of follow-up, group, sex, pooled period and
      starting age.

  - name: int_completed_families
    description: >
      Children per woman, for cohorts whose childbearing years are all on record. One row a rule of
      follow-up, group and year of birth.

  - name: int_summary_intervals
    description: >
      The five summaries above, with their limits. `largest_weight` is the most that one event
      moves an estimate. One row a row of any of them.

unit_tests:
  - name: spells_run_from_each_entry_to_the_next_exit
    model: int_residence_spells
    given:
      - input: ref('stg_trajectories')
        format: csv
        rows: |
          member_id,opening_year,found_at_opening,is_consistent,birth_date
          stays,1991,true,true,1960-01-01
          baby,1991,true,true,1991-03-01
          new,1991,true,true,1960-01-01
          trip,1991,true,true,1960-01-01
          late,1991,false,true,1960-01-01
          lost,1991,true,false,1960-01-01
      - input: ref('stg_decades')
        rows: [{opening_year: 1991, opening_day: 1991-04-21, closing_year: 2001}]
      - input: ref('stg_residence_events')
        format: csv
        rows: |
          member_id,event_date,letter,event_order
          new,1991-02-01,N,697922
          trip,1995-01-01,E,712223
          trip,1995-01-01,R,712224
          trip,1996-01-01,D,715875
          late,2001-02-01,N,734452
    expect:
      format: csv
      rows: |
        member_id,start_date,end_date,ended_by
        stays,1991-01-01,2001-01-01,
        baby,1991-03-01,2001-01-01,
        new,1991-02-01,2001-01-01,
        trip,1991-01-01,1995-01-01,E
        trip,1995-01-01,1996-01-01,D

  - name: only_a_member_never_seen_again_is_lost_halfway_to_the_next_census
    model: int_spells_until_exit
    given:
      - input: ref('stg_member_milestones')
        format: csv
        rows: |
          member_id,first_found_day,last_found_day,last_event_day,death_day,has_embarked
          stays,1991-01-01,1991-01-21,,,false
          lost,1991-01-01,1991-01-01,,,false
          mother,1991-01-01,1991-01-01,1991-01-11,,false
          missed_then_dies,1991-01-01,1991-01-01,1995-01-01,1995-01-01,false
      - input: ref('stg_censuses')
        rows: [{census_day: 1991-01-01}, {census_day: 1991-01-21}]
      - input: ref('stg_residence_events')
        rows: []
    expect:
      format: csv
      rows: |
        member_id,start_date,ended_by,lost_date
        stays,1991-01-01,,
        lost,1991-01-01,,1991-01-11
        mother,1991-01-01,,1991-01-16
        missed_then_dies,1991-01-01,D,

  - name: a_value_holds_from_its_date_until_the_next_and_is_unknown_before
    model: int_attribute_profiles
    given:
      - input: ref('int_attribute_values')
        format: csv
        rows: |
          attribute,value,value_number,can_change
          tenure,unknown,0,true
          tenure,owner,1,true
          tenure,renter,2,true
          class,manual,1,false
      - input: ref('int_attribute_places')
        format: csv
        rows: |
          one,profile_number,place_value
          tenure,0,1
          class,0,10
      - input: source('raw', 'member_attributes')
        format: csv
        rows: |
          member_id,attribute,value,from_date,from_date_precision
          a,tenure,renter,1981-04-05,day
          a,tenure,renter,1991-04-21,day
          a,tenure,owner,2001-04-29,day
          b,class,manual,,
          b,tenure,owner,,
          b,tenure,,1991-04-21,day
    expect:
      format: csv
      rows: |
        member_id,from_date,until_date,profile
        a,1600-01-01,1981-04-05,0
        a,1981-04-05,2001-04-29,2
        a,2001-04-29,9999-01-01,1
        b,1600-01-01,1991-04-21,11
        b,1991-04-21,9999-01-01,10

  - name: a_part_year_has_no_rate_and_is_not_pooled
    model: int_rate_years
    given:
      - input: ref('stg_censuses')
        rows: [{census_year: 2001}, {census_year: 2003}]
      - input: ref('int_event_gaps')
        format: csv
        rows: |
          event_type,place,gap_from,gap_to
          live_birth,end,2002-04-01,9999-12-31
          death,throughout,0001-01-01,9999-12-31
          embarkation,throughout,0001-01-01,9999-12-31
    expect:
      format: csv
      rows: |
        event,period,year,year_from,year_to
        live_birth,year,2001,2001,2001
        live_birth,decade,2001,2001,2001
        live_birth,all,2001,2001,2001
