sources:
  - name: raw
    tables:
      - name: components
        description: >
          Components of change in the year to 30 June. One row an area, year, sex, age and
          component.
        config:
          meta: {key: [area_code, year, sex, age, component]}
        columns:
          - &area_code
            name: area_code
            description: '{{ doc("area_code") }}'
            config: {meta: {kind: text}}
          - &year
            name: year
            description: '{{ doc("mid_year") }}'
            config: {meta: {kind: year}}
          - name: sex
            description: '{{ doc("sex") }}'
            config: {meta: {kind: code, codes: [male, female]}}
          - name: age
            description: '{{ doc("age_label") }}'
            config: {meta: {kind: age}}
          - name: component
            description: >
              Deaths and moves out are given as positive numbers. `_net` components and the
              changes from `special_change` on carry their own sign.
            config:
              meta:
                kind: code
                codes:
                  - births
                  - deaths
                  - internal_in
                  - internal_out
                  - internal_net
                  - international_in
                  - international_out
                  - international_net
                  - special_change
                  - unattributable
                  - other
          - &value
            name: value
            description: People.
            config: {meta: {kind: number}}

      - name: component_totals
        description: >
          Components of change with no age or sex, with the populations that open and close the
          period. One row an area, year, period and component.
        config:
          meta: {key: [area_code, year, period, component]}
        columns:
          - *area_code
          - *year
          - name: period
            description: "`year` runs from the previous 30 June; `census_to_mid_year` from census day."
            config:
              meta: {kind: code, codes: [year, census_to_mid_year], optional: true, default: year}
          - name: component
            description: As in `components`, or `opening` or `closing` for a population.
            config:
              meta:
                kind: code
                codes:
                  - opening
                  - births
                  - deaths
                  - internal_in
                  - internal_out
                  - internal_net
                  - international_in
                  - international_out
                  - international_net
                  - special_change
                  - unattributable
                  - other
                  - closing
          - *value
