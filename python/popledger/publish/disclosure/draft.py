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
        # For each column and row, the number of its reason, or 0 if it is shown.
        self._why: dict[str, Any] = {}
        self.allow(*keys)

    @property
    def suppressed(self) -> pd.DataFrame:
        return pd.DataFrame({column: self._why[column] > 0 for column in self.rows})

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
        """For each row and reason, the row's labels and the columns that are suppressed."""
        parts = []
        for code, why in enumerate(Why, 1):
            flags = np.column_stack([self._why[column] == code for column in self.rows])
            marked = np.flatnonzero(flags.any(axis=1))
            keys = self.rows.loc[marked, self.keys].astype(object).to_numpy()
            names = np.array(self.rows.columns)
            parts += [
                (row, self._label(values), " ".join(names[flags[row]]), why.value)
                for row, values in zip(marked, keys, strict=True)
            ]
        return pd.DataFrame(
            [part[1:] for part in sorted(parts)], columns=["row", "columns", "reason"], dtype="str"
        )

    def _label(self, values: Sequence[Any]) -> str:
        pairs = zip(self.keys, values, strict=True)
        return ", ".join(f"{key} {value}" for key, value in pairs if not pd.isna(value))

    def _flags(self, where: Any) -> Any:
        if isinstance(where, pd.Series):
            where = where.fillna(False)
        return np.broadcast_to(np.asarray(where, dtype=bool), len(self.rows))


def step_for(base: Any) -> Any:
    """The finest of 0.001, 0.002, 0.005, 0.01 ... that is safe for a rate on so many members."""
    members = np.maximum(np.nan_to_num(np.asarray(base, dtype=float)), 1)
    return _STEPS[np.searchsorted(_STEPS, np.maximum(MEMBERS_A_STEP / members, 0.001) - 1e-12)]
