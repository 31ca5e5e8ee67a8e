"""Failures that the command line reports in plain words, without a traceback."""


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
