{% set years = {
    'population': 'year', 'census': 'census_year', 'components': 'year',
    'census_components': 'census_year', 'component_totals': 'year',
    'special_populations': 'year', 'late_registrations': 'year'
} %}

{% for table, year in years.items() %}
    select distinct
        '{{ table }}' as series,
        {{ year }} as year,  -- noqa: AL09
        area_code
    from {{ source('raw', table) }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
