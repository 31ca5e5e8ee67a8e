"""A confidential table on its way to release."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any

import numpy as np
import pandas as pd

from popledger.publish.frames import to_step

# A rate whose terms are not shown exactly moves by one step for at least this many members.
MEMBERS_A_STEP = 5
_STEPS = np.array([digit * 10.0**power for power in range(-4, 2) for digit in (1, 2, 5)]).round(4)


class Why(StrEnum):
    SMALL = "count under the threshold"
    SECONDARY = "would give away a suppressed count"
    DERIVED = "built on a small or suppressed count"
    QUOTES = "may quote a small count"
    NO_RULE = "column has no rule"


class Draft:
    """A rule must deal with every column: one that it never names is suppressed whole."""

    def __init__(self, name: str, rows: pd.DataFrame, keys: Sequence[str], threshold: int) -> None:
        self.name, self.rows, self.keys, self.threshold = name, rows, list(keys), threshold
        self.notes: list[str] = []
        self._why: dict[str, Any] = {}
        self.allow(*keys)

    @property
    def reasons(self) -> pd.DataFrame:
        """Why each cell is suppressed, or an empty string."""
        labels = np.array(["", *Why], dtype=object)
        return pd.DataFrame(
            {column: pd.Categorical.from_codes(self._why[column], labels) for column in self.rows}
        )

    def allow(self, *columns: str) -> None:
        """Pass columns that say nothing of the people in the records."""
        for column in columns:
            self._why.setdefault(column, np.zeros(len(self.rows), np.int8))

    def hide(self, columns: Sequence[str], where: Any, why: Why = Why.DERIVED) -> None:
        where = self._flags(where)
        self.allow(*columns)
        for column in columns:
            self._why[column][where & (self._why[column] == 0)] = list(Why).index(why) + 1

    def hidden(self, *columns: str) -> Any:
        """The rows in which any of these columns is suppressed."""
        return np.any([self._why[column] > 0 for column in columns], axis=0)

    def derive(self, columns: Sequence[str], *terms: str) -> None:
        """Show figures only where all their terms are shown."""
        self.hide(columns, self.hidden(*terms))

    def round(self, columns: Sequence[str], step: Any, where: Any = True) -> None:
        for column in self.rows.columns.intersection(columns):
            values = self.rows[column]
            rounded = to_step(values.astype(float), step).astype(values.dtype)
            self.rows[column] = values.mask(self._flags(where), rounded)

    def round_counts(self, columns: Sequence[str], where: Any = True) -> None:
        """Suppress small counts and round the rest, so that no exact difference can be taken."""
        where = self._flags(where)
        for column in columns:
            self.hide([column], where & self.is_small(self.rows[column]), Why.SMALL)
        self.round(columns, self.threshold, where)
        self.add("counts_rounded_to", np.where(where, self.threshold, 1))
        self.notes.append(
            f"Counts from records of people are rounded to the nearest {self.threshold}, "
            "so they may not add up."
        )

    def round_rate(self, column: str, base: Any, per: int = 1) -> None:
        """Round a rate too coarsely to give back its terms, and say how coarsely."""
        step = per * step_for(base)
        self.round([column], step)
        self.add("rate_rounded_to", step)
        self.derive(["rate_rounded_to"], column)
        self.notes.append(
            f"`{column}` is worked out from unrounded counts, then rounded: "
            "the fewer the members, the more coarsely."
        )

    def is_small(self, counts: Any) -> Any:
        # A modelled count of exactly the threshold can fall a hair short.
        return self._flags(~(pd.Series(counts).astype(float).round(6) >= self.threshold))

    def add(self, column: str, values: Any) -> None:
        self.rows[column] = values
        self.allow(column)

    def leave_out(self, where: Any, what: str) -> None:
        """Drop rows, where there is no full list of rows to mark them in."""
        kept = ~self._flags(where)
        self.rows = self.rows[kept].reset_index(drop=True)
        self._why = {column: why[kept] for column, why in self._why.items()}
        self.notes.append(f"{what} under {self.threshold} are not listed: absent is not zero.")

    def close(self) -> None:
        self.hide([column for column in self.rows if column not in self._why], True, Why.NO_RULE)

    def suppressed_cells(self) -> pd.DataFrame:
        """One row for each suppressed cell: its row's labels, its column and the reason."""
        reasons = self.reasons
        row, column = np.nonzero((reasons != "").to_numpy())
        marked = np.unique(row)
        labels = np.empty(len(reasons), dtype=object)
        labels[marked] = [
            ", ".join(f"{key} {value}" for key, value in keys.items() if pd.notna(value))
            for keys in self.rows.loc[marked, self.keys].to_dict("records")
        ]
        return pd.DataFrame(
            {
                "row": labels[row],
                "column": reasons.columns[column],
                "reason": reasons.loc[marked].to_numpy()[np.searchsorted(marked, row), column],
            },
            dtype="str",
        )

    def _flags(self, where: Any) -> Any:
        if isinstance(where, pd.Series):
            where = where.fillna(False)
        return np.broadcast_to(np.asarray(where, dtype=bool), len(self.rows))


def step_for(base: Any) -> Any:
    """The finest of 0.001, 0.002, 0.005, 0.01 ... that is safe for a rate on so many members."""
    members = np.maximum(np.nan_to_num(np.asarray(base, dtype=float)), 1)
    return _STEPS[np.searchsorted(_STEPS, np.maximum(MEMBERS_A_STEP / members, 0.001) - 1e-12)]
