batches:
  - query: |
      select count(*) as members, avg(traced::integer) as traced_share
      from raw.members having count(*) > 0
    expectations:
      - name: most_members_are_traced
        severity: warning
        message: Under 90% of members are traced, and the untraced are left out of every result.
        type: expect_column_values_to_be_between
        kwargs: {column: traced_share, min_value: 0.9}

  - query: |
      select 'census_records' as table_name, count(*) as rows_without_a_member
      from raw.census_records anti join raw.members using (member_id)
      union all
      select 'events', count(*) from raw.events anti join raw.members using (member_id)
    expectations:
      - name: every_record_has_a_member
        severity: warning
        message: Rows whose member_id is not in members are left out. Check that the ids match.
        type: expect_column_values_to_be_in_set
        kwargs: {column: rows_without_a_member, value_set: [0]}

  - query: |
      select event_type, count(events.member_id) > 0 as is_present
      from unnest(['birth', 'immigration', 'embarkation', 're_entry', 'death', 'live_birth'])
          as types (event_type)
      left join raw.events using (event_type)
      where exists (from raw.members)
      group by all order by all
    expectations:
      - name: every_type_of_event_is_present
        severity: warning
        message: >
          The extract has no event of some type, and the results take it that none happened:
          missing exits look like attrition, and missing live births like no fertility.
        type: expect_column_values_to_be_in_set
        kwargs: {column: is_present, value_set: [true]}
