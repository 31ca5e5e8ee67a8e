-- A value holds from its date until the next, and one with no date from before all time at risk.
-- A member's profile is the sum of what their values add to it, and 0 while all are unknown.
{%- set given_columns %}
        given.member_id,
        amounts.profile_number,
        case
            when given.from_date is null then {{ dawn_of_time() }}
            when given.from_date_precision = 'day' then given.from_date
            else {{ day_at_fraction(
                'given.from_date', period_end('given.from_date', 'given.from_date_precision'),
                hashed_fraction(['given.member_id', 'given.attribute', 'given.from_date'])
            ) }}
        end as from_date,
        amounts.amount
{%- endset %}
with

attribute_values as (
    select * from {{ ref('int_attribute_values') }}
),

places as (
    select * from {{ ref('int_attribute_places') }}
),

amounts as (
    select
        attribute_values.attribute,
        attribute_values.value,
        attribute_values.can_change,
        places.profile_number,
        cast(
            dense_rank() over (order by places.profile_number, attribute_values.attribute)
            as integer
        ) as series,
        cast(sum(
            attribute_values.value_number * places.place_value
            * if(attribute_values.attribute = places.one, 1, places.values_of_one)
        ) as bigint) as amount
    from attribute_values
    inner join places on attribute_values.attribute in (places.one, places.other)
    group by
        attribute_values.attribute, attribute_values.value, attribute_values.can_change,
        places.profile_number
),

-- Sorting is slow, and an attribute with one date needs none. The source is read twice, since a
-- shared CTE would hold all of it in memory.
fixed as (
    select {{ given_columns }}
    from {{ source('raw', 'member_attributes') }} as given
    inner join amounts on given.attribute = amounts.attribute and given.value = amounts.value
    where not amounts.can_change
),

changing as (
    select
        amounts.series,
        given.from_date as given_date,
        {{- given_columns }}
    from {{ source('raw', 'member_attributes') }} as given
    inner join amounts
        on given.attribute = amounts.attribute and coalesce(given.value, 'unknown') = amounts.value
    where amounts.can_change
),

steps as (
    select * from fixed
    union all
    select
        member_id,
        profile_number,
        from_date,
        amount - lag(amount, 1, 0) over in_order as amount
    from changing
    window in_order as (partition by series, member_id order by from_date, given_date, amount)
),

days as (
    select
        member_id,
        profile_number,
        from_date,
        cast(sum(amount) as bigint) as net_amount
    from steps
    where amount != 0
    group by member_id, profile_number, from_date
    -- This also lowers DuckDB's estimate of the rows, so that it holds them rather than the spells.
    having sum(amount) != 0
),

periods as (
    select
        member_id,
        profile_number,
        from_date,
        lead(from_date, 1, {{ end_of_time() }}) over by_date as until_date,
        cast(sum(net_amount) over by_date as bigint) as profile,
        row_number() over by_date = 1 as is_first
    from days
    window by_date as (partition by profile_number, member_id order by from_date)
)

select
    member_id,
    profile_number,
    from_date,
    until_date,
    profile
from periods

union all

select
    member_id,
    profile_number,
    {{ dawn_of_time() }} as from_date,
    periods.from_date as until_date,
    0 as profile
from periods
where is_first and periods.from_date > {{ dawn_of_time() }}
