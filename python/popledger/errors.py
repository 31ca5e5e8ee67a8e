"""Failures that the command line reports in plain words, without a traceback."""

import errno
import os

# DuckDB and dbt pass on the system's words, but not its error numbers. The last two are Windows's.
_FULL_DISK = (
    *(os.strerror(number) for number in (errno.ENOSPC, errno.EFBIG)),
    "quota exceeded",
    "not enough space on the disk",
    "The disk is full",
)
FULL_DISK = "The disk is full, or a quota or a limit on file size was reached. Make room."
_NO_MEMORY = (
    "There is not enough memory, or disk to stand in for it. Close other programs, or set "
    "engine.memory and engine.spill_folder in popledger.yml."
)
# DuckDB's errors of these kinds quote the value that caused them.
_QUOTING = ("Conversion Error", "Invalid Input Error", "Out of Range Error", "Constraint Error")


class PopledgerError(Exception):
    """One or more faults, each a sentence that a user can act on."""

    exit_status = 1

    def __init__(self, *faults: str) -> None:
        super().__init__("\n".join(faults))
        self.faults = list(faults)


class InputError(PopledgerError):
    """Bad input or usage."""

    exit_status = 2


class BuildError(PopledgerError):
    """A model could not be built, or a check failed."""


def shortage(error: BaseException) -> str | None:
    """What the machine ran out of, in words, if that is what lies behind an error."""
    cause: BaseException | None = error
    while cause is not None:
        if any(words in str(cause) for words in (*_FULL_DISK, FULL_DISK)):
            return FULL_DISK
        if isinstance(cause, MemoryError) or "Out of Memory Error" in str(cause):
            return _NO_MEMORY
        cause = cause.__cause__ or cause.__context__
    return None


def without_values(message: str) -> str:
    """A message from DuckDB, cut short where it may go on to quote a member's value."""
    for kind in _QUOTING:
        if kind in message:
            message = f"{message.partition(kind)[0]}{kind} (the value is withheld)."
    return message
