"""Load a folder of inputs, build every mart they allow, check and report."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from popledger.progress import Progress


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("input", type=Path, metavar="INPUT_DIR", help="the folder of input files")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="for the results")


def run(arguments: Namespace) -> None:
    run_and_summarise(arguments.input, arguments.out, Progress())


def run_and_summarise(input_folder: Path, out: Path, progress: Progress) -> None:
    from popledger import pipeline
    from popledger.publish.summary import summary

    finished = pipeline.run(input_folder, out, progress)
    progress.step("Done")
    print(f"\n{summary(out, finished.warnings, finished.skipped)}")
