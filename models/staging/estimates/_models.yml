models:
  - name: stg_components
    description: >
      Components side by side, by age at the end of the period, with migration net. Null means not
      given. One row an area, year, period, sex and age.

  - name: stg_component_years
    description: What the components cover. One row an area, year, period, sex and working area.

  - name: stg_published_years
    description: What the published population covers. One row a working area, year and sex.

  - name: stg_component_totals
    description: >
      Components with no age or sex, side by side. One row a working area, year and period.
    config: {materialized: view}

  - name: stg_stock_periods
    description: >
      Consecutive dates of the address stocks, and the period that they stand for. One row a pair of
      dates.
    config: {tags: [person, counts]}

unit_tests:
  - name: a_net_figure_is_not_added_to_its_flows
    model: stg_component_totals
    given:
      - input: source('raw', 'component_totals')
        format: csv
        rows: |
          area_code,year,period,component,value
          A,2020,year,internal_in,30
          A,2020,year,internal_out,20
          A,2020,year,internal_net,10
          A,2020,year,international_net,-4
      - input: ref('stg_working_areas')
        rows: [{area_code: A, working_code: A, weight: 1}]
    expect:
      rows: [{internal: 10, international: -4, net_disagrees: false}]
