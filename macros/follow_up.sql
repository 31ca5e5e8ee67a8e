{#
    A spell runs from `start_date` up to, not including, `end_date`, and a period from `from_date`
    up to `until_date`. An exit belongs to the period that holds its day, even with no time in it.
#}
{% macro spell_meets(spell, period) -%}
    greatest({{ spell }}.start_date, {{ period }}.from_date) < least(
        if({{ spell }}.ended_by is null, {{ spell }}.end_date, {{ spell }}.end_date + 1),
        {{ period }}.until_date
    )
{%- endmacro %}

{# The part of a spell within a period; all of it, if an outer join found no period. #}
{% macro spell_within(spell, period) -%}
    greatest({{ spell }}.start_date, {{ period }}.from_date) as start_date,
    least({{ spell }}.end_date, {{ period }}.until_date) as end_date,
    case
        when {{ period }}.until_date <= {{ spell }}.end_date then null else {{ spell }}.ended_by
    end as ended_by
{%- endmacro %}

{% macro dawn_of_time() -%} date '1600-01-01' {%- endmacro %}

{% macro end_of_time() -%} date '9999-01-01' {%- endmacro %}

{# A member's value of the attribute that a column names, as text. #}
{% macro value_of(attribute) -%}
    coalesce(
        case {{ attribute }}
            when 'born_abroad' then cast(born_abroad as varchar)
            when 'trajectory_type' then coalesce(
                cast(trajectory_type as varchar),
                case is_consistent
                    when true then 'other consistent' when false then 'inconsistent'
                end
            )
            when 'births_so_far' then if(births_so_far = 4, '4+', cast(births_so_far as varchar))
            else value
        end,
        'unknown'
    )
{%- endmacro %}

{# The counts of a cell of int_rate_cells, and its rate per 1,000 with exact limits. #}
{% macro study_rate_columns() -%}
    cells.events,
    cells.person_years,
    1000 * {{ popledger.ratio('cells.events', 'cells.person_years') }} as rate,
    1000 * {{ popledger.ratio('limits.lower_limit', 'cells.person_years') }} as rate_lower,
    1000 * {{ popledger.ratio('limits.upper_limit', 'cells.person_years') }} as rate_upper
{%- endmacro %}

{# An event's order is ten times its day, plus its digit in the seed residence_event_types. #}
{% macro date_of_order(event_order) -%}
    (date '1800-01-01' + cast({{ popledger.whole_quotient(event_order, 10) }} as integer))
{%- endmacro %}

{% macro exit_of_order(event_order) -%}
    (case {{ event_order }} % 10 when 3 then 'E' when 5 then 'D' end)
{%- endmacro %}

{# The number under which an event is counted. #}
{% macro number_of(event) -%}
    {{ return({'live_birth': 1, 'death': 2, 'embarkation': 3}[event]) }}
{%- endmacro %}

{# The sums that int_follow_up_counts keeps of the starts and ends of spells. #}
{% macro measures_of_change() -%}
    {{ return([
        'people', 'born_by_june', 'born_after_february', 'days_before_birthday', 'missed_mid_year',
        'missed_mid_year_born_by_june', 'days_missed', 'days_missed_before_birthday',
    ]) }}
{%- endmacro %}

{# A spell's kind of member as two numbers, a digit a column, which are much quicker to count by. #}
{% macro kind_as_digits() -%}
    cast(
        cast(sex = 'female' as integer)
        + 10 * cast(in_consistent as integer)
        + 100 * cast(in_until_exit as integer)
        + 1000 * cast(in_until_lost as integer) as smallint
    ) as sex_and_rules,
    cast(
        coalesce(1 + cast(born_abroad as integer), 0)
        + 10 * coalesce(1 + births_so_far, 0)
        + 100 * coalesce(1 + cast(is_consistent as integer), 0)
        + 1000 * coalesce(trajectory_type, 0) as smallint
    ) as built_ins
{%- endmacro %}

{% macro kind_from_digits() -%}
    if({{ popledger.digit('sex_and_rules', 1) }} = 1, 'female', 'male') as sex,
    {{ popledger.digit('sex_and_rules', 10) }} = 1 as in_consistent,
    {{ popledger.digit('sex_and_rules', 100) }} = 1 as in_until_exit,
    {{ popledger.digit('sex_and_rules', 1000) }} = 1 as in_until_lost,
    nullif({{ popledger.digit('built_ins', 1) }}, 0) = 2 as born_abroad,
    nullif({{ popledger.digit('built_ins', 10) }}, 0) - 1 as births_so_far,
    nullif({{ popledger.digit('built_ins', 100) }}, 0) = 2 as is_consistent,
    nullif(cast({{ popledger.whole_quotient('built_ins', 1000) }} as integer), 0) as trajectory_type
{%- endmacro %}

{#
    A summary means nothing for groups that are defined by the event itself: a trajectory type says
    who died or left, and the number of births so far who gave birth.
#}
{% macro is_defined_by(attribute, built_in) -%}
    list_contains(string_split({{ attribute }}, ' x '), '{{ built_in }}')
{%- endmacro %}

{# Whether a cell's age is among those of the standardised rates and ratios. #}
{% macro in_summary_ages(age) -%}
    ({{ age }} between rates.youngest_age and coalesce(rates.oldest_age, {{ age }}))
{%- endmacro %}
