"""Write an invented study, with matching official tables and the truth."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from popledger.errors import InputError
from popledger.progress import Progress


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="for the files")
    parser.add_argument("--members", type=int, metavar="N", help="members ever in the study")
    parser.add_argument("--seed", type=int, metavar="S", help="one seed gives one study")
    parser.add_argument("--format", choices=("csv", "parquet", "stata", "spss"), default="csv")
    parser.add_argument(
        "--layout",
        choices=("tidy", "ls"),
        default="tidy",
        help="ls gives the real study's tables and variables, with its coarse dates",
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a condition of the study, such as areas=12 (may be repeated)",
    )


def run(arguments: Namespace) -> None:
    import yaml
    from pydantic import ValidationError

    from popledger.simulate import Scenario, write_study
    from popledger.warehouse import SYNTHETIC_NOTICE

    given = {name: getattr(arguments, name) for name in ("members", "seed")}
    try:
        for condition in arguments.set:
            name, _, text = condition.partition("=")
            given[name] = yaml.safe_load(text)
            if given[name] is None:
                raise InputError(f"--set {condition}: needs the form NAME=VALUE.")
        scenario = Scenario(**{name: value for name, value in given.items() if value is not None})
    except yaml.YAMLError as error:
        raise InputError(f"--set {condition}: the value cannot be read.") from error
    except ValidationError as error:
        faults = [f"{'.'.join(map(str, e['loc']))}: {e['msg']}." for e in error.errors()]
        raise InputError(*faults, f"The conditions: {', '.join(Scenario.model_fields)}.") from error
    write_study(arguments.out, scenario, arguments.format, Progress().step, arguments.layout)
    print(f"{SYNTHETIC_NOTICE}\nWrote {scenario.members:,} members to {arguments.out}.")
