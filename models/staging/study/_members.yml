models:
  - name: stg_members
    description: >
      Traced members, the only ones analysed. `is_imputed` marks a birth date that was given as a
      year or a month. One row a member.
    config: {materialized: view, tags: [person]}

  - name: stg_events
    description: >
      Events, each on a day. `is_imputed` marks a date that was given as a year or a month; only
      traced members' are given a day. One row an event.
    config: {materialized: view, tags: [person]}

unit_tests:
  - name: untraced_members_are_left_out
    model: stg_members
    given:
      - input: source('raw', 'members')
        rows:
          - {member_id: a, traced: true, birth_date_precision: day}
          - {member_id: b, traced: false, birth_date_precision: day}
      - input: ref('stg_imputed_members')
        rows: []
    expect:
      rows: [{member_id: a}]
