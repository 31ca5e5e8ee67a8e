data_tests:
  - name: cohorts_keep_every_migrant
    description: Sharing migrants among cohorts changed their number.
    config: {meta: {quote_rows: true}}

  - name: another_profile_keeps_net_migration
    description: Giving migrants another age-sex profile changed their number.
    config: {meta: {quote_rows: true}}
