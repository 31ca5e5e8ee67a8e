{# An aggregate over rows of `component` and `value`: one component, or null if it is not given. #}
{% macro component(name) -%}
    sum(case when component = '{{ name }}' then value end)
{%- endmacro %}

{# The same for a stream of migration. In and out flows come before a net figure, never with it. #}
{% macro net_flow(stream) -%}
    coalesce(
        {{ component(stream ~ '_in') }} - {{ component(stream ~ '_out') }},
        {{ component(stream ~ '_net') }},
        {{ component(stream ~ '_in') }},
        -{{ component(stream ~ '_out') }}
    )
{%- endmacro %}

{% macro has_net_flow(stream) -%}
    coalesce(
        {{ component(stream ~ '_in') }} - {{ component(stream ~ '_out') }},
        {{ component(stream ~ '_net') }}
    ) is not null
{%- endmacro %}

{% macro net_flow_disagrees(stream) -%}
    coalesce(abs({{ net_flow(stream) }} - {{ component(stream ~ '_net') }}) > 0.5, false)
{%- endmacro %}

{# The columns that components by age and components in total both have. #}
{% macro component_columns() -%}
    {{ component('births') }} as births,
    sum(case when component in ('deaths', 'newborn_deaths') then value end) as deaths,
    {{ net_flow('internal') }} as internal,
    coalesce({{ net_flow('international') }}, {{ component('newborn_migration') }})
        as international,
    sum(case when component in ('special_change', 'unattributable', 'other') then value end)
        as other,
    {{ has_net_flow('internal') }} as has_internal,
    {{ has_net_flow('international') }} as has_international,
    {{ net_flow_disagrees('internal') }} or {{ net_flow_disagrees('international') }}
        as net_disagrees
{%- endmacro %}
