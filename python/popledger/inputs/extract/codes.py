"""What a code or its label means, where the settings do not say."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from popledger.inputs.values.labels import BOOLEANS, SEXES
from popledger.inputs.words import code_key, folded


@dataclass(frozen=True)
class Vocabulary:
    # The meaning of each unlabelled code, and of words that are a whole label.
    codes: Mapping[str, str]
    # The meaning of a label that starts with each pattern. The first that fits is taken.
    labels: Mapping[str, str]

    @property
    def meanings(self) -> list[str]:
        return list(dict.fromkeys([*self.codes.values(), *self.labels.values()]))

    def meaning(self, text: str) -> str | None:
        fitting = (m for pattern, m in self.labels.items() if re.match(pattern, folded(text)))
        return self.codes.get(code_key(text)) or next(fitting, None)


def _flag(true: str, false: str) -> Vocabulary:
    negated = rf"(.*\b)?(not|no|never|non|un)[ -]?({true})"
    return Vocabulary(
        {code: str(answer).lower() for code, answer in BOOLEANS.items()},
        {rf"({true})": "true", rf"{negated}|({false})$": "false"},
    )


SEX = Vocabulary(SEXES, {})
PRESENT = _flag("present|found|enumerated", r"absent( (at|from|in) .*)?")
TRACED = _flag("(late[ -])?trace(?! not)", "trace not .*")
DELETED = _flag("(record |member )?deleted", "live|current|valid( record)?|retained")
BORN_ABROAD = _flag("(born )?abroad|foreign", "uk[ -]born|born in (the )?uk")
_TYPES = ("birth", "immigration", "embarkation", "re_entry", "death", "live_birth")
EVENT_TYPE = Vocabulary(
    {code_key(name): name for name in _TYPES},
    {"immigrant": "immigration", r"re[ -]?entrant": "re_entry"},
)
# The codes of IRCSAIR. Its 2, "not stated", leaves the event an immigration.
IMMIGRANT_TYPE = Vocabulary(
    {**EVENT_TYPE.codes, "0": "immigration", "1": "re_entry", "2": "immigration"},
    EVENT_TYPE.labels,
)
