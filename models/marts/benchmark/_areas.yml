models:
  - name: area_fit
    description: >
      Each area's cluster by age-sex structure, and whether it fits. A misfit may be real, as in a
      garrison town. One row a census and area that has every age group.
    config:
      meta:
        needs: [[census]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: area_code
        data_type: varchar
        description: '{{ doc("area_code") }}'
      - name: cluster
        data_type: integer
        description: The cluster's number, which means nothing across censuses.
      - name: cluster_areas
        data_type: integer
        description: The areas in the cluster.
      - name: young_men
        data_type: double
        description: Men in the census estimate at the ages checked, by default 20-34.
      - name: young_women
        data_type: double
        description: Women at those ages.
      - name: sex_ratio
        data_type: double
        description: Men per 100 women at those ages.
      - name: cluster_ratio
        data_type: double
        description: The median ratio of the cluster.
      - name: men_short
        data_type: double
        description: The men who would bring the area to its cluster's ratio; negative for a surplus.
      - name: sex_ratio_score
        data_type: double
        description: The gap from the cluster's ratio, in robust standard deviations.
      - name: structure_score
        data_type: double
        description: How unusually far the other ages lie from the cluster's, on the same scale.
      - name: finding
        data_type: varchar
        description: "`fits`, `too_few_young_men`, `too_many_young_men`, `unusual_age_structure`, or `too_few_areas` to judge."

  - name: area_target_sex_ratios
    description: >
      Each group of areas' earlier sex ratio, moved by the national change, and the undercount of
      men that it implies if women are right. One row a census, group and age group.
    config:
      meta:
        needs: [[census]]
    columns:
      - name: census_year
        data_type: integer
        description: '{{ doc("census_year") }}'
      - name: area_group
        data_type: varchar
        description: The group in `area_groups`, or else the census's cluster.
      - name: age_from
        data_type: integer
        description: '{{ doc("age_from") }}'
      - name: age_to
        data_type: integer
        description: '{{ doc("age_to") }}'
      - name: areas
        data_type: integer
        description: The group's areas at this census.
      - name: earlier_areas
        data_type: integer
        description: The fewest of them at an earlier census used.
      - name: men
        data_type: double
        description: Men in the census estimate.
      - name: women
        data_type: double
        description: Women in the census estimate.
      - name: sex_ratio
        data_type: double
        description: Men per 100 women.
      - name: earlier_ratio
        data_type: double
        description: The group's mean ratio at the earlier censuses; null if there is none.
      - name: target_ratio
        data_type: double
        description: "`earlier_ratio` times the national ratio now, after any adjustment, over its earlier mean."
      - name: implied_undercount
        data_type: double
        description: The men needed to reach the target; negative for a surplus.
      - name: percent_undercount
        data_type: double
        description: Those men as a percentage of the target.
