"""The command line. Exit status: 0 done, 1 a check failed, 2 bad input or usage."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from popledger import __version__
from popledger.discovery import modules_of
from popledger.errors import InputError, PopledgerError

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    parsed = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Windows code page cannot print every name.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        parsed.run(parsed)
    except PopledgerError as error:
        return _report(error)
    except BrokenPipeError:
        # The reader, `head` perhaps, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _report(InputError(f"{place}{error.strerror or error}."))
    except KeyboardInterrupt:
        print("Stopped. Earlier results are unchanged.", file=sys.stderr)
        return _INTERRUPTED
    return 0


def _report(error: PopledgerError) -> int:
    for fault in error.faults:
        print(f"error: {fault}", file=sys.stderr)
    return error.exit_status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="popledger", description="Check a census and estimate a population."
    )
    parser.add_argument("--version", action="version", version=f"popledger {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    # Commands import their work when they run, so that --help is quick.
    for name, module in modules_of("popledger.commands").items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser
