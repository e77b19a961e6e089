"""geardraft new KIND"""

import argparse

from drafting.kinds import KINDS, sample_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", help=", ".join(KINDS))


def run(args: argparse.Namespace) -> int:
    print(sample_text(args.kind), end="")
    return 0
