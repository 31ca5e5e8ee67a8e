from typing import Literal

from popledger.settings._section import Section


class Areas(Section):
    """Boundary changes."""

    lookup: Literal["auto", "complete", "changes_only"] = "auto"
    """What `area_changes` lists. If `complete`, a code that it lacks is an error. If
    `changes_only`, such a code is unchanged. `auto` judges from the codes, and names in a warning
    any that it takes as unchanged."""


SECTION = Areas
