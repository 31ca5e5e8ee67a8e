models:
  - name: stg_residence_events
    description: >
      Entries and exits, with identical ones counted once. `event_order` sorts by date, and on
      one day as birth, immigration, embarkation, re-entry, death. One row an event.
    config: {tags: [person]}

  - name: stg_decade_events
    description: >
      A member's residence events within a decade, as a sequence of letters. An event on census
      day comes before that census. One row for each member and decade with such an event.
    config: {tags: [person]}

  - name: stg_member_milestones
    description: >
      When a member was first on record, when they died, and which censuses found them.
      `found_digits` has a 1 at the place value of each such census. One row a traced member.
    config: {tags: [person]}

  - name: stg_residence_histories
    description: >
      What is on record for a decade. One row for each traced member and decade in which they
      were found at either census or had any event, a live birth too.
    config: {materialized: view, tags: [person]}

  - name: stg_trajectories
    description: >
      Each history with its type, or the first reason why it is inconsistent. An inconsistent
      history is a finding, never an input error. One row a member and decade.
    config: {tags: [person]}

unit_tests:
  - name: identical_residence_events_count_once
    model: stg_residence_events
    given:
      - input: ref('stg_events')
        rows:
          - {member_id: a, event_type: embarkation, event_date: 1995-01-01}
          - {member_id: a, event_type: embarkation, event_date: 1995-01-01}
          - {member_id: a, event_type: live_birth, event_date: 1994-01-01}
      - input: ref('residence_event_types')
    expect:
      rows: [{member_id: a, letter: E}]

  - name: an_event_on_census_day_comes_before_that_census
    model: stg_decade_events
    given:
      - input: ref('stg_residence_events')
        format: csv
        rows: |
          member_id,event_date,letter,event_digit,event_order
          a,2001-04-29,R,4,24
          a,2001-04-29,E,3,23
          a,1991-04-22,N,2,12
          a,1991-04-21,N,1,1
          a,2001-04-30,D,5,35
      - input: ref('stg_decades')
        rows: [{opening_year: 1991, opening_day: 1991-04-21, closing_day: 2001-04-29}]
    expect:
      rows: [{member_id: a, event_sequence: NER, first_entry_digit: 2, last_event_digit: 4}]

  - name: a_decade_needs_a_census_record_or_an_event
    model: stg_residence_histories
    given:
      - input: ref('stg_member_milestones')
        format: csv
        rows: |
          member_id,found_digits,first_record_day,death_day
          found,10,2001-04-29,
          mother,0,,
          nobody,100,2011-03-27,
          ghost,1,1991-04-21,1991-04-21
      - input: ref('stg_decades')
        format: csv
        rows: |
          opening_year,opening_day,opening_place,closing_day,closing_place
          1991,1991-04-21,1,2001-04-29,10
      - input: ref('stg_decade_events')
        rows: []
      - input: ref('stg_events')
        rows: [{member_id: mother, event_type: live_birth, event_date: 1995-01-01}]
    expect:
      format: csv
      rows: |
        member_id,found_at_opening,found_at_closing,known_at_opening,dead_at_opening,event_sequence
        found,false,true,false,false,none
        mother,false,false,false,false,none
        ghost,true,false,true,true,none

  - name: consistent_histories_take_their_types
    model: stg_trajectories
    given:
      - input: ref('stg_residence_histories')
        format: csv
        rows: |
          member_id,found_at_opening,event_sequence,found_at_closing,known_at_opening,dead_at_opening
          1,true,none,true,true,false
          2,true,D,false,true,false
          3,true,ERD,false,true,false
          4,true,E,false,true,false
          5,true,ERE,false,true,false
          6,true,ER,true,true,false
          7,false,R,true,false,false
          8,false,RD,false,true,false
          9,false,RE,false,true,false
          10,false,N,true,false,false
          11,false,ND,false,false,false
          12,false,NER,true,false,false
          13,false,NERD,false,false,false
          14,false,NERE,false,false,false
          15,false,NE,false,false,false
          long,true,ERER,true,true,false
      - input: ref('trajectory_types')
    expect:
      format: csv
      rows: |
        member_id,trajectory_type,is_consistent
        1,1,true
        2,2,true
        3,3,true
        4,4,true
        5,5,true
        6,6,true
        7,7,true
        8,8,true
        9,9,true
        10,10,true
        11,11,true
        12,12,true
        13,13,true
        14,14,true
        15,15,true
        long,,true

  - name: each_inconsistent_history_has_a_reason_and_no_type
    model: stg_trajectories
    given:
      - input: ref('stg_residence_histories')
        format: csv
        rows: |
          member_id,found_at_opening,event_sequence,found_at_closing,known_at_opening,dead_at_opening
          a,true,none,true,true,true
          b,true,DE,false,true,false
          c,true,D,true,true,false
          d,false,N,true,true,false
          e,false,REN,true,false,false
          f,true,R,true,true,false
          g,true,ED,false,true,false
          h,false,none,true,true,false
          i,false,none,false,false,false
          j,true,E,true,true,false
          k,true,none,false,true,false
      - input: ref('trajectory_types')
    expect:
      format: csv
      rows: |
        member_id,trajectory_type,inconsistency
        a,,record after death
        b,,record after death
        c,,record after death
        d,,new entry by an existing member
        e,,new entry by an existing member
        f,,re-entry while resident
        g,,exit while not resident
        h,,found without an entry
        i,,live birth without residence
        j,,found after leaving
        k,,lost without an exit
