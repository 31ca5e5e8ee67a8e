sources:
  - name: raw
    tables:
      - name: census
        description: Usual residents on census day. One row an area, census, sex and age.
        config:
          meta: {key: [area_code, census_year, sex, age]}
        columns:
          - &area_code
            name: area_code
            description: '{{ doc("area_code") }}'
            config: {meta: {kind: text}}
          - &census_year
            name: census_year
            description: '{{ doc("census_year") }}'
            config: {meta: {kind: year}}
          - &sex
            name: sex
            description: '{{ doc("sex") }}'
            config: {meta: {kind: code, codes: [male, female]}}
          - &age
            name: age
            description: '{{ doc("age_label") }}'
            config: {meta: {kind: age}}
          - name: counted
            description: The count before any coverage estimation. The LS sex ratio needs it.
            config: {meta: {kind: number, optional: true, minimum: 0}}
          - name: estimated
            description: The census estimate, after coverage estimation.
            config: {meta: {kind: number, minimum: 0}}

      - name: target_sex_ratios
        description: >
          Sex ratios that take the place of the study's own for their census, for users without
          the study. One row a census and five-year age group.
        config:
          meta: {key: [census_year, age]}
        columns:
          - *census_year
          - *age
          - name: sex_ratio
            description: Men per 100 women.
            config: {meta: {kind: number, minimum: 5, maximum: 1000}}

      - name: population
        description: Official estimates for 30 June. One row an area, year, sex and age.
        config:
          meta: {key: [area_code, year, sex, age]}
        columns:
          - *area_code
          - name: year
            description: '{{ doc("mid_year") }}'
            config: {meta: {kind: year}}
          - *sex
          - *age
          - name: population
            description: Usual residents.
            config: {meta: {kind: number, minimum: 0}}

      - name: undated_population
        description: >
          Official estimates from a download that does not state its year. They are shown in
          `official_population`, and used for nothing else. One row an area, sex and age.
        config:
          meta: {key: [area_code, sex, age]}
        columns:
          - *area_code
          - *sex
          - *age
          - name: population
            description: Usual residents.
            config: {meta: {kind: number, minimum: 0}}

      - name: registered_births
        description: Live births in the whole country. One row a year and age of mother.
        config:
          meta: {key: [year, age]}
        columns:
          - &calendar_year
            name: year
            description: '{{ doc("calendar_year") }}'
            config: {meta: {kind: year}}
          - *age
          - &births
            name: births
            description: Live births.
            config: {meta: {kind: number, minimum: 0}}

      - name: births_by_sex
        description: Live births in the whole country. One row a year and sex of child.
        config:
          meta: {key: [year, sex]}
        columns: [*calendar_year, *sex, *births]

      - name: deaths
        description: Registered deaths. One row an area, year, sex and age at death.
        config:
          meta: {key: [area_code, year, sex, age]}
        columns:
          - *area_code
          - *calendar_year
          - *sex
          - *age
          - name: deaths
            description: Deaths.
            config: {meta: {kind: number, minimum: 0}}

      - name: life_tables
        description: Period life tables for the whole country. One row a year, sex and single age.
        config:
          meta: {key: [year, sex, age]}
        columns:
          - *calendar_year
          - *sex
          - *age
          - name: death_probability
            description: qx, the chance that someone of this exact age dies before their next birthday.
            config: {meta: {kind: number, minimum: 0, maximum: 1}}

  - name: settings
    tables:
      - name: adjustment
      - name: adjustment_weights
      - name: adjustment_control_totals
