models:
  - name: stg_members
    description: Traced members, the only ones analysed. One row a member.
    config: {materialized: view, tags: [person]}

  - name: stg_events
    description: Typed events. One row an event.
    config: {materialized: view, tags: [person]}

unit_tests:
  - name: untraced_members_are_left_out
    model: stg_members
    given:
      - input: source('raw', 'members')
        rows:
          - {member_id: a, traced: true}
          - {member_id: b, traced: false}
    expect:
      rows: [{member_id: a}]
