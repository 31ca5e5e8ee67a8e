models:
  - name: stg_benchmark_coverage
    description: >
      The areas that each table has. A year is not whole if it has only some of another year's
      areas, and is then left out of the benchmark. One row an input table, year and sex.

  - name: stg_national_deaths
    description: >
      Deaths summed over areas and shared out to single ages, with 110 as the last. An age that
      any area lacks is absent, as are those of an open group below 100. One row a year, sex and
      age.

  - name: stg_migration_flows
    description: >
      The streams and the other sources, shared evenly over single ages. `variance` is null where
      the survey states no error. One row a source, year, direction, sex and age.

  - name: stg_benchmark_ages
    description: >
      The age bands in which sources are compared. One row a grouping and band.

  - name: stg_population_sources
    description: >
      Every source of a national population, in the ages that it was given. One row a source,
      year, sex and age band.

unit_tests:
  - name: a_boundary_change_is_whole_but_a_lost_area_is_not
    model: stg_benchmark_coverage
    given:
      - input: source('raw', 'deaths')
        format: csv
        rows: |
          area_code,year,sex
          A,2000,male
          B,2000,male
          A,2001,male
          AB,2002,male
      - input: source('raw', 'population')
        rows: []
      - input: source('raw', 'census')
        rows: []
    expect:
      rows:
        - {year: 2000, is_whole: true}
        - {year: 2001, is_whole: false}
        - {year: 2002, is_whole: true}
