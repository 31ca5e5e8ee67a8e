with

flows as (
    select * from {{ ref('int_account_flows') }}
),

stocks as (
    select * from {{ ref('int_account_stocks') }}
),

accounts as (
    select
        flows.* exclude (opening, other),
        coalesce(
            flows.opening,
            if(
                flows.period = 'year',
                coalesce(earlier.published, earlier.closing_total, earlier.rolled_forward),
                later.census
            )
        ) as opening,
        coalesce(flows.closing, later.published) as published,
        coalesce(flows.other, 0) as other,
        -- A stream of migration is expected everywhere once it is given anywhere.
        flows.lacks_a_direction
        or (flows.internal is null and count(flows.internal) over () > 0)
        or (flows.international is null and count(flows.international) over () > 0)
            as lacks_migration
    from flows
    left join stocks as earlier
        on flows.area_code = earlier.area_code and flows.year - 1 = earlier.year
    left join stocks as later on flows.area_code = later.area_code and flows.year = later.year
),

explained as (
    select
        *,
        if(lacks_migration, null, coalesce(internal, 0) + coalesce(international, 0))
            as net_migration,
        opening + births - deaths + net_migration + other as accounted_for
    from accounts
)

select
    area_code,
    year,
    period,
    opening,
    births,
    deaths,
    internal as internal_net,
    international as international_net,
    net_migration,
    other,
    published - accounted_for as unexplained,
    coalesce(published, accounted_for) as closing
from explained
