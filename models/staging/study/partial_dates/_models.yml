# The steps that give partial dates a day, in order. docs/partial-dates.md explains the rules.
# All are empty when every date is whole. `earliest` and `latest` are the days still possible.
models:
  - name: stg_birth_periods
    description: >
      When a member can have been born, by the finer of the birth date and the birth event. One
      row a traced member who has any partial date.
    config: &person {tags: [person]}

  - name: stg_event_periods
    description: >
      When each event of those members can have happened, and its run: the year, month or day
      whose residence events must be put in order together. An event `is_alone` if it is the
      member's only one in a year with no census. It then needs no ordering, and goes straight to
      `stg_residence_days`. One row a set of identical events.
    config: *person

  - name: stg_live_birth_periods
    description: >
      When a live birth can have happened, given the mother's registered age. One row a set of
      identical live births.
    config: *person

  - name: stg_event_runs
    description: >
      A run's entries and exits, with and without repeats, and what they alone show of residence
      before and after it. One row a run of a member with a residence event that is not alone.
    config: *person

  - name: stg_run_censuses
    description: >
      Whether each census found the member, and the run that holds census day, if any. One row a
      census and member whose runs leave residence in doubt.
    config: *person

  - name: stg_run_residence
    description: >
      How many entries and exits a run really has, and which comes first, judged from the nearest
      census or run on each side. One row a row of `stg_event_runs`.
    config: *person

  - name: stg_run_turns
    description: >
      Residence events in alternation, each with the input rows that it stands for. One row an
      event that counts and is not alone.
    config: *person

  - name: stg_ordered_events
    description: >
      Each event's place in its run, and the days that leave room for the others. One row an
      event that counts and is not alone.
    config: *person

  - name: stg_census_splits
    description: >
      How many of a run's events come before a census, so that the member is resident on census
      day exactly when found. One row a run that holds a census day and allows such a split.
    config: *person

  - name: stg_event_limits
    description: >
      The days left once censuses and live births are allowed for. One row an event that counts
      and is not alone.
    config: *person

  - name: stg_residence_days
    description: >
      The day chosen. A member's own birth takes its day later, from the birth date. One row an
      event that counts.
    config: *person

  - name: stg_live_birth_limits
    description: >
      The part of a live birth's period in which the mother was resident (the longest, if there
      are several), or all of it if she never was. One row a set of identical live births.
    config: *person

  - name: stg_birth_date_limits
    description: >
      The birth dates that come before every other record and agree with the censuses. One row a
      traced member who has any partial date.
    config: *person

  - name: stg_imputed_members
    description: >
      The birth date chosen, which gives a mother her registered ages where it can. One row a
      traced member who has any partial date.
    config: *person

  - name: stg_imputed_events
    description: >
      The day chosen for each partial date. Twins share a day, as do repeats that count once. One
      row an input row of a traced member with a partial date.
    config: *person

unit_tests:
  - name: the_finer_of_birth_date_and_birth_event_is_used_if_they_agree
    model: stg_birth_periods
    given:
      - input: source('raw', 'members')
        format: csv
        rows: |
          member_id,birth_date,birth_date_precision,traced
          finer,1990-01-01,year,true
          disagrees,1990-01-01,year,true
          whole,1990-05-05,day,true
      - input: source('raw', 'events')
        format: csv
        rows: |
          member_id,event_type,event_date,event_date_precision
          finer,birth,1990-02-01,month
          disagrees,birth,1991-02-01,month
    expect:
      format: csv
      rows: |
        member_id,earliest,latest
        finer,1990-02-01,1990-02-28
        disagrees,1990-01-01,1990-12-31
