"""The few lines that close a run."""

import textwrap
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from popledger import results, warehouse
from popledger.warehouse import Connection


def summary(out: Path, warnings: Sequence[str], skipped: Mapping[str, str]) -> str:
    lines = []
    with warehouse.open_finished(out / warehouse.FILE_NAME) as connection:
        if warehouse.is_synthetic(connection):
            lines += [warehouse.SYNTHETIC_NOTICE, ""]
        lines += _block("Headlines", list(_headlines(connection)))
    lines += _block("Warnings", warnings)
    marts_by_need = defaultdict(list)
    for mart, need in skipped.items():
        marts_by_need[need].append(mart)
    lines += _block(
        "Skipped", [f"for want of {need}: {_some(marts)}" for need, marts in marts_by_need.items()]
    )
    written = [str(out / name) for name in results.OUTPUTS if (out / name).exists()]
    return "\n".join([*lines, "Outputs", *(f"  {path}" for path in written)])


def _headlines(connection: Connection) -> Iterator[str]:
    for query, wording in _HEADLINES:
        rows = connection.execute(query).fetchall()
        if rows and None not in rows[0]:
            yield wording.format(*rows[0])


def _some(marts: Sequence[str]) -> str:
    more = f" and {len(marts) - 3} more (see run.json)" if len(marts) > 4 else ""
    return ", ".join(marts[:3] if more else marts) + more


def _block(title: str, items: Sequence[str]) -> list[str]:
    wrapper = textwrap.TextWrapper(100, "  - ", "    ", break_long_words=False)
    return [title, *map(wrapper.fill, items), ""] if items else []


_HEADLINES = (
    (
        """select opening_year, sum(members),
            100 * sum(members) filter (is_consistent) / sum(members)
        from marts.trajectory_totals group by 1 order by 1 desc""",
        "Decade from {}: {:,} residence histories, {:.1f}% consistent.",
    ),
    (
        """select year_from, year_to, tfr from marts.total_fertility_rates
        where sample = 'all_consistent' and period = 'decade' order by 1 desc""",
        "Total fertility rate of consistent members, {} to {}: {:.2f}.",
    ),
    (
        "select count(asfr), min(year), max(year) from marts.official_fertility_rates",
        "{:,} official fertility rates, {} to {}.",
    ),
    (
        """select census_year, estimated_ratio, ls_ratio from marts.sex_ratios
        where age_from = 25 and ls_ratio is not null order by 1 desc""",
        "{} Census, men per 100 women at 25-29: {:.1f} as estimated, {:.1f} by the LS.",
    ),
    (
        """select census_year, if(count(men_added) = count(*), sum(men_added), null), min(method)
        from marts.national_adjustment group by 1 order by 1 desc""",
        "{} Census, national adjustment: {:+,.0f} men ({}).",
    ),
)
